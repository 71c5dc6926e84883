import { Scissors, X } from 'lucide-react'
import { type ReactElement, useId } from 'react'
import { firstOutage } from '../../../scenario/edits/link-state.ts'
import { updateLink } from '../../../scenario/edits/links.ts'
import {
  makeTypical,
  type Technology,
  TYPICAL_LINKS,
  typicalFigures,
} from '../../../scenario/edits/typical-links.ts'
import { scaleTrace, traceMeanMbps } from '../../../scenario/link-ways.ts'
import { type NumberParameter, PARAMETERS } from '../../../scenario/parameters.ts'
import { TRACE_MEAN } from '../../../scenario/parameters/network.ts'
import { meanLossRate } from '../../../scenario/path-figures.ts'
import type { Link, Scenario } from '../../../scenario/types.ts'
import { formatMbps, formatMs, formatNumber, roundToFigures } from '../../../text/numbers.ts'
import { Button, IconButton } from '../../kit/controls/Button.tsx'
import { Field } from '../../kit/controls/Field.tsx'
import { NumberInput, type NumberProps } from '../../kit/controls/NumberField.tsx'
import { Section } from '../../kit/controls/Section.tsx'
import { FurtherLinkFields } from '../../panels/inspector/LinkInspector.tsx'
import { edit } from '../../store/document.ts'
import { addAsPath, setOutage, usualCutSeconds } from './commands.ts'
import { type LinkLook, OFFER_TEXT } from './looks.ts'

interface Figure {
  parameter: NumberParameter
  valueOf: (link: Link) => number
  changesFor: (value: number, link: Link) => Partial<Link>
}

const FIGURES: Figure[] = [
  {
    parameter: PARAMETERS.link.bandwidthMbps,
    valueOf: ({ trace, bandwidthMbps }) => (trace ? roundToFigures(traceMeanMbps(trace), 3) : bandwidthMbps),
    changesFor: (mbps, { trace }) => (trace ? { trace: scaleTrace(trace, mbps) } : { bandwidthMbps: mbps }),
  },
  {
    parameter: PARAMETERS.link.delayMs,
    valueOf: ({ delayMs }) => delayMs,
    changesFor: (delayMs) => ({ delayMs }),
  },
  {
    parameter: PARAMETERS.loss.rate,
    valueOf: ({ loss }) => meanLossRate(loss),
    changesFor: (rate) => ({ loss: rate > 0 ? { model: 'uniform', rate } : undefined }),
  },
  {
    parameter: PARAMETERS.link.queuePackets,
    valueOf: ({ queuePackets }) => queuePackets,
    changesFor: (queuePackets) => ({ queuePackets }),
  },
]

function SmallField({
  label,
  ...number
}: NumberProps & { label: string; placeholder?: string }): ReactElement {
  const id = useId()
  return (
    <Field id={id} label={label} help={number.parameter.help}>
      <NumberInput id={id} {...number} />
    </Field>
  )
}

const CUT_TIME = { ...PARAMETERS.event.atSeconds, help: 'From this moment on, the link loses every packet.' }
const RESTORE_TIME = { ...CUT_TIME, help: 'When the link works again.', whenAbsent: 'never' }

function Cut({ scenario, ids }: { scenario: Scenario; ids: string[] }): ReactElement {
  const outages = ids.map((id) => firstOutage(scenario, id))
  const [outage] = outages
  if (!outage || new Set(outages.map((each) => JSON.stringify(each))).size > 1) {
    const cutSeconds = usualCutSeconds(scenario)
    return (
      <Button onClick={() => setOutage(ids, { cutSeconds })}>
        <Scissors aria-hidden />
        <span>{`Cut at ${formatNumber(cutSeconds)} s`}</span>
      </Button>
    )
  }
  return (
    <div className="link-figures with-button">
      <SmallField
        label="Cut at"
        parameter={CUT_TIME}
        value={outage.cutSeconds}
        onChange={(cutSeconds) => setOutage(ids, { ...outage, cutSeconds })}
      />
      <SmallField
        label="Restored at"
        parameter={RESTORE_TIME}
        value={outage.restoreSeconds}
        onChange={(restoreSeconds) => setOutage(ids, { ...outage, restoreSeconds })}
      />
      <IconButton label="Remove the cut" icon={X} onClick={() => setOutage(ids, undefined)} />
    </div>
  )
}

interface Props {
  scenario: Scenario
  looks: LinkLook[]
  /** Folds the figures away too. */
  isBrief: boolean
}

/** For one link or several. A figure in which they differ is left empty until it is set for all. */
export function LinkFields({ scenario, looks, isBrief }: Props): ReactElement {
  const links = looks.map(({ link }) => link)
  const only = looks.length === 1 ? looks[0] : undefined
  const offeredTo = only?.unused?.offeredTo
  const changeAll = (change: (scenario: Scenario, link: Link) => Scenario): unknown =>
    edit((now) => links.reduce(change, now))
  const startingPoint = (technology: Technology): ReactElement => {
    const { bandwidthMbps, delayMs } = typicalFigures(scenario, links[0], technology)
    return (
      <Button
        key={technology}
        className="choice"
        title={`${formatMbps(bandwidthMbps)}, ${formatMs(delayMs)}`}
        aria-pressed={links.every(
          (link) => !link.trace && link.bandwidthMbps === bandwidthMbps && link.delayMs === delayMs,
        )}
        onClick={() => changeAll((edited, { id }) => makeTypical(edited, id, technology))}
      >
        {technology}
      </Button>
    )
  }
  const figures = (
    <div className="link-figures">
      {FIGURES.map(({ parameter, valueOf, changesFor }) => (
        <SmallField
          key={parameter.label}
          label={parameter.quantity === 'mbps' && only?.link.trace ? TRACE_MEAN.label : parameter.label}
          parameter={parameter}
          value={new Set(links.map(valueOf)).size === 1 ? valueOf(links[0]) : undefined}
          placeholder="mixed"
          onChange={(value) =>
            changeAll((edited, link) => updateLink(edited, link.id, changesFor(value, link)))
          }
        />
      ))}
    </div>
  )
  return (
    <>
      {only?.unused && <p className="small">{only.unused.reason}</p>}
      {offeredTo !== undefined && (
        <Button className="primary" onClick={() => addAsPath(offeredTo, links[0].id)}>
          {OFFER_TEXT}
        </Button>
      )}
      <fieldset className="starting-points">
        <legend className="muted small">Start from our typical values</legend>
        {(Object.keys(TYPICAL_LINKS) as Technology[]).map(startingPoint)}
      </fieldset>
      {!isBrief && figures}
      <Cut scenario={scenario} ids={links.map(({ id }) => id)} />
      {(only || isBrief) && (
        <Section title={isBrief ? 'Bandwidth, delay and more' : 'More settings'}>
          {isBrief && figures}
          {only && <FurtherLinkFields link={only.link} />}
        </Section>
      )}
    </>
  )
}
