import type { ReactElement } from 'react'
import { outrunMbps, writtenMbps } from '../../../run/pace.ts'
import { resultOf } from '../../../run/queries/per-flow.ts'
import { type CapacityParts, PART_NAMES, type PartName, partsOf } from '../../../run/shares.ts'
import type { SctpFlowSummary } from '../../../run/summary.ts'
import type { SctpFlow } from '../../../scenario/types.ts'
import { counted, formatMbps, formatPercent } from '../../../text/numbers.ts'
import { wordingOf } from '../../kit/charts/bar-wording.ts'
import { CapacityBar, CapacityKey, LEAST_NAMED } from '../../kit/charts/CapacityBar.tsx'
import { SaveButton } from '../../kit/controls/SaveButton.tsx'
import { flowOf, type Followed } from '../../store/followed.ts'
import { useHidesAnswers } from '../../store/quiz.ts'

/** From this share on, the bar has room to name these parts, so the key names the data instead. */
const NAMED_IN_BAR = 0.45
const BRIEFLY_NAMED: PartName[] = ['otherIdle', 'otherFlows']

/** Each of these takes most of a line. */
const LONG_NAMED: PartName[] = ['receiveWindow', 'congestionWindow']

/** The largest that fit one line, so the sliders below stay where they are while they are dragged. */
function partsToName(parts: CapacityParts): PartName[] {
  const plain = BRIEFLY_NAMED.find((name) => parts[name] >= NAMED_IN_BAR) ?? 'delivered'
  const largest = PART_NAMES.filter((name) => name !== plain)
    .sort((a, b) => parts[b] - parts[a])
    .slice(0, 2)
  return largest.some((name) => LONG_NAMED.includes(name)) ? largest.slice(0, 1) : largest
}

/** A flow keeps up if it delivers this much of what is written; the rest may be the handshake, or under way. */
const KEEPING_UP = 0.9
/** With shorter waits, a low goodput may only mean a short run. */
const BACKLOG_MS = 1000

/** Whether timed messages get through. Null if that is unclear, or if blocking is what must be explained. */
export function describePace(flow: SctpFlow, result: SctpFlowSummary): string | null {
  const mbps = writtenMbps(flow)
  if (mbps === null || !result.messages) return null
  const writes = `The application writes ${formatMbps(mbps)}`
  const blocking = result.capacityShares.receiveWindow
  const mostMbps = outrunMbps(flow, result)
  if (mostMbps !== null) {
    const cost = blocking >= LEAST_NAMED ? ` Blocking costs ${formatPercent(blocking)} of the capacity.` : ''
    return `${writes}, but its working paths carry at most ${formatMbps(mostMbps)}.${cost}`
  }
  if (blocking >= LEAST_NAMED) return null
  const { count, undelivered, p95DelayMs } = result.messages
  if (result.goodputMbps >= KEEPING_UP * mbps)
    return `The application writes only ${formatMbps(mbps)}, and it gets through.`
  if (count < KEEPING_UP * (count + undelivered))
    return `${writes}, and by the end ${counted(undelivered, 'message')} had not arrived.`
  return (p95DelayMs ?? 0) >= BACKLOG_MS
    ? `${writes}, but its messages get through at only ${formatMbps(result.goodputMbps)}.`
    : null
}

/** The bar, and whether timed messages get through. */
export function WhereCapacityWent(followed: Followed): ReactElement {
  const result = resultOf(followed.run, followed.flowIndex)
  const hidesAnswers = useHidesAnswers()
  const parts = partsOf(result)
  const wording = wordingOf(followed)
  return (
    <div className="capacity">
      <div className="savable">
        <CapacityBar parts={parts} wording={wording} />
        <CapacityKey bars={[parts]} names={partsToName(parts)} wording={wording} />
        <SaveButton name="Where the capacity went" />
      </div>
      {result.messages && <p>{hidesAnswers ? '' : describePace(flowOf(followed), result)}</p>}
    </div>
  )
}
