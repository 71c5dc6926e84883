import { bisector } from 'd3-array'
import { isTcp } from '../../scenario/flow-kinds.ts'
import { Chunk, DecisionKind, Fate, NO_ROW } from '../codes.ts'
import type { Run } from '../types.ts'
import { type Stall, stallsOf } from './idle.ts'
import { perFlow } from './per-flow.ts'
import { rejectionsOf } from './rejections.ts'

export type Topic =
  | 'resend'
  | 'cut'
  | 'timeout'
  | 'stall'
  | 'zone'
  | 'path'
  | 'drop'
  | 'discard'
  | 'event'
  | 'association'
  | 'tcp'

/** Something worth a sentence: a decision, a dropped packet's hop, a discarded chunk's event, or a scenario's. */
export interface Happening {
  seconds: number
  topic: Topic
  row: number
  /** In place of a row, the stall that starts or ends. */
  stall?: Stall
}

/** A closed window is no news while the links stay busy, so the stalls are taken from the links. */
const TOPIC_OF_KIND: Record<DecisionKind, Topic | null> = {
  [DecisionKind.Established]: 'association',
  [DecisionKind.Resend]: 'resend',
  [DecisionKind.WindowCut]: 'cut',
  [DecisionKind.Timeout]: 'timeout',
  [DecisionKind.ZoneChange]: 'zone',
  [DecisionKind.PivotMove]: 'zone',
  [DecisionKind.Stall]: null,
  [DecisionKind.StallEnd]: null,
  [DecisionKind.PathStateChange]: 'path',
  [DecisionKind.WindowProbe]: 'stall',
  [DecisionKind.LateButFastest]: 'resend',
  [DecisionKind.Completed]: 'association',
  [DecisionKind.Closed]: 'association',
  [DecisionKind.Aborted]: 'association',
  [DecisionKind.Stopped]: 'association',
}

export function isDrop(fate: Fate): boolean {
  return fate !== Fate.Arrived && fate !== Fate.Forwarded && fate !== Fate.OnItsWay
}

const listsByTopic = perFlow((run, flowIndex) => {
  const { scenario, detail } = run
  const { decisions, hops, fromSeconds, toSeconds } = detail
  const all: Happening[] = []
  scenario.events.forEach(({ atSeconds: seconds }, row) => {
    if (seconds >= fromSeconds && seconds <= toSeconds) all.push({ seconds, topic: 'event', row })
  })
  for (let row = 0; row < hops.length; row++) {
    // With no SCTP flow to follow, the losses are those of TCP.
    const isOwn = flowIndex < 0 ? hops.chunk[row] === Chunk.TCP_DATA : hops.flow[row] === flowIndex
    if (!isOwn || !isDrop(hops.fate[row])) continue
    if (hops.arriveSeconds[row] <= toSeconds)
      all.push({ seconds: hops.arriveSeconds[row], topic: 'drop', row })
  }
  for (const { seconds, row } of rejectionsOf(run, flowIndex)) all.push({ seconds, topic: 'discard', row })
  for (let row = 0; row < decisions.length; row++) {
    if (isTcp(scenario.flows[decisions.flow[row]]))
      all.push({ seconds: decisions.seconds[row], topic: 'tcp', row })
    if (decisions.flow[row] !== flowIndex) continue
    const topic = TOPIC_OF_KIND[decisions.kind[row] as keyof typeof TOPIC_OF_KIND]
    if (topic) all.push({ seconds: decisions.seconds[row], topic, row })
  }
  for (const stall of detail.series.flows[flowIndex] ? stallsOf(run, flowIndex).flat() : []) {
    for (const seconds of [stall.fromSeconds, stall.toSeconds])
      if (seconds > fromSeconds && seconds < toSeconds)
        all.push({ seconds, topic: 'stall', row: NO_ROW, stall })
  }
  return new Map<Topic | null, Happening[]>([[null, all.sort((a, b) => a.seconds - b.seconds)]])
})

/** In order of time: those of one topic, or with null all. */
export function happeningsOf(run: Run, flowIndex: number, topic: Topic | null): Happening[] {
  const lists = listsByTopic(run, flowIndex)
  const list = lists.get(topic) ?? (lists.get(null) ?? []).filter((happening) => happening.topic === topic)
  lists.set(topic, list)
  return list
}

const byTime = bisector((happening: Happening) => happening.seconds)

/** How many have happened by a moment, counting those at it. */
export function countUpTo(happenings: Happening[], seconds: number): number {
  return byTime.right(happenings, seconds)
}

/** The nearest strictly after a moment, or strictly before it. */
export function adjacentHappening(
  happenings: Happening[],
  seconds: number,
  direction: 1 | -1,
): Happening | undefined {
  return happenings[direction > 0 ? byTime.right(happenings, seconds) : byTime.left(happenings, seconds) - 1]
}
