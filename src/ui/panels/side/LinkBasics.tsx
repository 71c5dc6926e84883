import type { ReactElement } from 'react'
import { formatNumber, roundToFigures } from '../../../text/numbers.ts'
import { linksAtTime, setLinkUp } from '../../../scenario/edits/link-state.ts'
import { updateLink } from '../../../scenario/edits/links.ts'
import { scaleTrace, traceMeanMbps } from '../../../scenario/link-ways.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import { TRACE_MEAN } from '../../../scenario/parameters/network.ts'
import { meanLossRate } from '../../../scenario/path-figures.ts'
import type { Link, LinkChange } from '../../../scenario/types.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { ParameterField, ParameterFields } from '../../kit/controls/ParameterField.tsx'
import { edit, useDocument } from '../../store/document.ts'
import { select } from '../../store/focus.ts'
import { usePlayback } from '../../store/playback.ts'

const SIDES = {
  forward: ['trace', 'bandwidthMbps', PARAMETERS.link.bandwidthMbps],
  reverse: ['reverseTrace', 'reverseBandwidthMbps', PARAMETERS.reverse.reverseBandwidthMbps],
} as const

interface RateProps {
  link: Link
  side: keyof typeof SIDES
  onChange: (changes: Partial<Link>, gesture?: string) => void
}

/** The bandwidth of one direction, or the mean of the trace that replaces it. */
export function RateField({ link, side, onChange }: RateProps): ReactElement {
  const [traceKey, key, parameter] = SIDES[side]
  const trace = link[traceKey]
  // The way back does not follow a forward trace, so "as forwards" would mislead.
  const steadyMbps = link[key] ?? (link.trace && link.bandwidthMbps)
  return (
    <ParameterField
      parameter={trace ? TRACE_MEAN : parameter}
      value={trace ? roundToFigures(traceMeanMbps(trace), 3) : steadyMbps}
      onChange={(mbps: number, gesture) =>
        onChange(trace ? { [traceKey]: scaleTrace(trace, mbps) } : { [key]: mbps }, gesture)
      }
    />
  )
}

interface Props {
  link: Link
  /** By default a change holds for the whole run. */
  onChange?: (changes: Omit<LinkChange['set'], 'up'>, gesture?: string) => void
}

/** Bandwidth, delay and random loss. */
export function LinkBasics({
  link,
  onChange = (changes, gesture) => edit((now) => updateLink(now, link.id, changes), gesture),
}: Props): ReactElement {
  const { loss } = link
  return (
    <>
      <RateField side="forward" {...{ link, onChange }} />
      <ParameterFields parameters={PARAMETERS.link} keys={['delayMs']} values={link} onChange={onChange} />
      {!loss || loss.model === 'uniform' ? (
        <ParameterField
          parameter={PARAMETERS.loss.rate}
          value={meanLossRate(loss)}
          onChange={(rate, gesture) => onChange({ loss: { model: 'uniform', rate } }, gesture)}
        />
      ) : (
        <button type="button" className="link-button" onClick={() => select({ kind: 'link', id: link.id })}>
          Loss:{' '}
          <span>
            {loss.model === 'list'
              ? 'listed packets'
              : `${formatNumber(100 * meanLossRate(loss), 2)}%, in bursts`}
          </span>
        </button>
      )}
    </>
  )
}

export function CutButton({ linkId }: { linkId: string }): ReactElement {
  const scenario = useDocument((state) => state.scenario)
  const isUp = usePlayback(
    ({ seconds }) => linksAtTime(scenario, seconds).find(({ id }) => id === linkId)?.up,
  )
  return (
    <Button onClick={() => edit((now) => setLinkUp(now, linkId, usePlayback.getState().seconds, !isUp))}>
      {isUp ? 'Cut now' : 'Restore now'}
    </Button>
  )
}
