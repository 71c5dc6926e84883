import type { ReactElement } from 'react'
import { formatNumber } from '../../../text/numbers.ts'
import { RateField } from './RateField.tsx'
import { linksAtTime, setLinkUp } from '../../../scenario/edits/link-state.ts'
import { updateLink } from '../../../scenario/edits/links.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import { meanLossRate } from '../../../scenario/path-figures.ts'
import type { Link, LinkChange } from '../../../scenario/types.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { ParameterField, ParameterFields } from '../../kit/controls/ParameterField.tsx'
import { edit, useDocument } from '../../store/document.ts'
import { select } from '../../store/focus.ts'
import { usePlayback } from '../../store/playback.ts'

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
