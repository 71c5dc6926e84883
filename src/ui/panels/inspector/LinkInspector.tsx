import { type ReactElement, useState } from 'react'
import { eventSeconds, mergeEvent } from '../../../scenario/edits/events.ts'
import { labelLink } from '../../../scenario/edits/labels.ts'
import { linksAtTime } from '../../../scenario/edits/link-state.ts'
import { updateLink } from '../../../scenario/edits/links.ts'
import { rateAt, traceOf } from '../../../scenario/link-ways.ts'
import { endsName, linkName } from '../../../scenario/names.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import { withTrace } from '../../../scenario/traces/on-link.ts'
import type { Link, LinkChange, Scenario } from '../../../scenario/types.ts'
import { formatSeconds } from '../../../text/numbers.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { SwitchField } from '../../kit/controls/Field.tsx'
import { NameField } from '../../kit/controls/NameField.tsx'
import { ParameterFields } from '../../kit/controls/ParameterField.tsx'
import { Section } from '../../kit/controls/Section.tsx'
import { edit } from '../../store/document.ts'
import { useFollowedFlow } from '../../store/followed.ts'
import { setPlaying, usePlayback, usePlayheadSeconds } from '../../store/playback.ts'
import { showTraceDialog } from '../../store/trace-request.ts'
import { BackupSwitch } from '../side/ApplicationSections.tsx'
import { CutButton, LinkBasics, RateField } from '../side/LinkBasics.tsx'
import { LossFields, QueueFields } from './DropFields.tsx'
import { Sheet } from './Sheet.tsx'
import { chooseTraceFile } from './trace-files.ts'

/** The ways to give one direction of a link a rate that varies, and to take it away. */
function TraceButtons({ link, reverse }: { link: Link; reverse: boolean }): ReactElement {
  const place = { linkId: link.id, reverse }
  const hasTrace = traceOf(link, reverse) !== undefined
  const remove = (): unknown => edit((now) => withTrace(now, link.id, reverse, undefined))
  return (
    <div className="row wrap" role="group" aria-label={reverse ? 'Trace back' : 'Trace'}>
      <Button onClick={() => showTraceDialog(place)}>{hasTrace ? 'Edit trace…' : 'Sketch a rate…'}</Button>
      <Button onClick={hasTrace ? remove : () => chooseTraceFile(place)}>
        {hasTrace ? 'Remove trace' : 'Load a trace…'}
      </Button>
    </div>
  )
}

interface Props {
  scenario: Scenario
  link: Link
}

/** The link as it is at the playhead. A change becomes an event there. */
function FromNowOn({ scenario, link: { id } }: Props): ReactElement {
  const seconds = usePlayheadSeconds()
  const link = linksAtTime(scenario, seconds).find((each) => each.id === id) as Link
  const change = (set: LinkChange['set'], gesture?: string): void => {
    setPlaying(false)
    edit(
      (now) => mergeEvent(now, { atSeconds: eventSeconds(usePlayback.getState().seconds), link: id, set }),
      gesture,
    )
  }
  return (
    <>
      <p className="muted small">{`Everything before ${formatSeconds(seconds)} stays as it is.`}</p>
      {link.trace && <p className="muted small">A change of bandwidth ends the trace here.</p>}
      <LinkBasics
        link={{ ...link, bandwidthMbps: rateAt(link, false, seconds), trace: undefined }}
        onChange={change}
      />
    </>
  )
}

/** The switch of the followed flow's path, if the link belongs to just one of several. */
function Backup({ scenario, link }: Props): ReactElement | null {
  const flow = useFollowedFlow(scenario)
  if (!flow || flow.paths.length < 2) return null
  const over = [...flow.paths.keys()].filter((index) => flow.paths[index].includes(link.id))
  return over.length === 1 ? <BackupSwitch {...{ scenario, flow }} index={over[0]} /> : null
}

function changerOf({ id }: Link): (changes: Partial<Link>, gesture?: string) => unknown {
  return (changes, gesture) => edit((now) => updateLink(now, id, changes), gesture)
}

/** All that a link has besides its bandwidth, delay and queue. */
export function FurtherLinkFields({ link }: { link: Link }): ReactElement {
  const change = changerOf(link)
  return (
    <>
      <TraceButtons link={link} reverse={false} />
      <ParameterFields parameters={PARAMETERS.link} keys={['jitterMs']} values={link} onChange={change} />
      <LossFields loss={link.loss} onChange={(loss, gesture) => change({ loss }, gesture)} />
      <QueueFields link={link} onChange={(queue, gesture) => change({ queue }, gesture)} />
      <Section title="The way back" startsOpen={Object.keys(link).some((key) => key.startsWith('reverse'))}>
        <RateField side="reverse" link={link} onChange={change} />
        <TraceButtons link={link} reverse />
        <ParameterFields
          parameters={PARAMETERS.reverse}
          keys={['reverseDelayMs']}
          values={link}
          onChange={change}
        />
        <LossFields
          loss={link.reverseLoss}
          onChange={(reverseLoss, gesture) => change({ reverseLoss }, gesture)}
        />
      </Section>
    </>
  )
}

export function LinkInspector({ scenario, link }: Props): ReactElement {
  const [isFromNow, setFromNow] = useState(false)
  const change = changerOf(link)
  return (
    <Sheet title={linkName(scenario, link.id)} of={{ kind: 'link', id: link.id }}>
      <p className="muted small">
        The link <code>{link.id}</code>
        <span>{`, ${endsName(scenario, link)}`}</span>
      </p>
      <NameField
        value={link.label}
        shown={linkName(scenario, link.id)}
        onChange={(label) => edit((now) => labelLink(now, link.id, label))}
      />
      <Backup {...{ scenario, link }} />
      <CutButton linkId={link.id} />
      <SwitchField
        label="Change from now on"
        help="A change becomes an event at the playhead, and the past stays the same."
        value={isFromNow}
        onChange={setFromNow}
      />
      {isFromNow ? (
        <FromNowOn {...{ scenario, link }} />
      ) : (
        <>
          <RateField side="forward" link={link} onChange={change} />
          <ParameterFields
            parameters={PARAMETERS.link}
            keys={['delayMs', 'queuePackets']}
            values={link}
            onChange={change}
          />
          <FurtherLinkFields link={link} />
        </>
      )}
    </Sheet>
  )
}
