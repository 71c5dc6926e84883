import { type ReactElement, useState } from 'react'
import { addEvent, eventSeconds } from '../../../scenario/edits/events.ts'
import { nodeName } from '../../../scenario/names.ts'
import type { Flow, Scenario } from '../../../scenario/types.ts'
import { formatMbps, formatSeconds } from '../../../text/numbers.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { SelectField } from '../../kit/controls/Field.tsx'
import { edit } from '../../store/document.ts'
import { select } from '../../store/focus.ts'
import { useFollowedFlow } from '../../store/followed.ts'
import { showDialog } from '../../store/layout.ts'
import { usePlayback } from '../../store/playback.ts'
import { useRun } from '../../store/run.ts'
import { startFlow } from '../editor/actions.ts'
import { describeEvent } from '../feed/events.ts'
import { isTransfer } from '../../../scenario/flow-kinds.ts'

const EVENTS_LISTED = 30

export const FLOW_KIND_LABELS: Record<Flow['kind'], string> = {
  sctp: 'Multipath',
  tcp: 'TCP',
  cbr: 'Cross traffic',
  pareto: 'Bursty cross traffic',
}

export const FLOW_KINDS = Object.entries(FLOW_KIND_LABELS).map(([value, label]) => ({
  value: value as Flow['kind'],
  label,
}))

export function NewFlow({ scenario: { nodes } }: { scenario: Scenario }): ReactElement {
  const [kind, setKind] = useState<Flow['kind']>('sctp')
  const [picked, setPicked] = useState<{ from?: string; to?: string }>({})
  const options = nodes
    .filter((node) => !isTransfer({ kind }) || node.kind === 'host')
    .map((node) => ({ value: node.id, label: nodeName(node) }))
  const [from, to] = [picked.from, picked.to].map(
    (id, index) => (options.find(({ value }) => value === id) ?? options[index])?.value,
  )
  return (
    <>
      <SelectField label="New flow" options={FLOW_KINDS} value={kind} onChange={setKind} />
      <SelectField
        label="From"
        options={options}
        value={from}
        onChange={(id) => setPicked({ from: id, to })}
      />
      <SelectField label="To" options={options} value={to} onChange={(id) => setPicked({ from, to: id })} />
      <Button disabled={to === undefined} onClick={() => startFlow(from, to, kind)}>
        Add this flow
      </Button>
    </>
  )
}

function changeReading(flow: string): void {
  const atSeconds = eventSeconds(usePlayback.getState().seconds)
  const scenario = edit((now) => addEvent(now, { atSeconds, flow, set: { readRateMbps: 0 } }))
  if (scenario) select({ kind: 'event', index: scenario.events.length - 1 })
}

export default function Lists({ scenario }: { scenario: Scenario }): ReactElement {
  const results = useRun(({ run }) => run?.summary.flows)
  const followed = useFollowedFlow(scenario)
  const events = [...scenario.events.entries()].sort(([, a], [, b]) => a.atSeconds - b.atSeconds)
  return (
    <>
      <ul>
        {scenario.flows.map(({ id, kind }) => (
          <li key={id}>
            <button type="button" className="link-button" onClick={() => select({ kind: 'flow', id })}>
              {`${FLOW_KIND_LABELS[kind]}: ${id}`}
            </button>{' '}
            <span className="muted">
              {formatMbps(results?.find((result) => result.id === id)?.goodputMbps ?? 0)}
            </span>
          </li>
        ))}
        {events.slice(0, EVENTS_LISTED).map(([index, event]) => (
          <li key={index}>
            <button type="button" className="link-button" onClick={() => select({ kind: 'event', index })}>
              {`${formatSeconds(event.atSeconds)} · ${describeEvent(scenario, event)}`}
            </button>
          </li>
        ))}
      </ul>
      {events.length > EVENTS_LISTED && (
        <Button onClick={() => showDialog('table')}>{`All ${events.length} events…`}</Button>
      )}
      {followed && <Button onClick={() => changeReading(followed.id)}>Stop or slow the reader now</Button>}
      {scenario.nodes.length > 1 && <NewFlow scenario={scenario} />}
    </>
  )
}
