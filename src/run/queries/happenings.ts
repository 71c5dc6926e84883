import { bisector, greatest, range } from 'd3-array'
import { isTcp, isTransfer } from '../../scenario/flow-kinds.ts'
import { Chunk, DecisionKind, NO_ROW } from '../codes.ts'
import { pointsUpTo } from '../series.ts'
import type { Run } from '../types.ts'
import { narrowestAt } from './link-use.ts'
import { isDrop } from './on-links.ts'
import { perFlow } from './per-flow.ts'
import { type Phase, phasesOf } from './phases.ts'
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
  | 'log'

/** Something worth a sentence: a decision, a dropped packet's hop, a discarded chunk's event, a scenario's event, or a line that a scheduler's code logged. */
export interface Happening {
  seconds: number
  topic: Topic
  row: number
  /** In place of a row, a stretch of blocking. It is told of once, in the middle of one of its first stalls. */
  blocked?: Phase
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

/** The stall that shows a stretch of blocking is sought in this share of it, from its start. */
const EARLY_SHARE = 0.2
/** A gap that takes this much of its pipe is plain to see, so no longer one is sought. */
const PLAIN_SHARE = 0.9

/** When a long gap of a stretch of blocking lies in the middle of its pipe, or has just filled it. */
function plainMomentOf(run: Run, flowIndex: number, { fromSeconds, toSeconds }: Phase): number | undefined {
  const untilSeconds = fromSeconds + EARLY_SHARE * (toSeconds - fromSeconds)
  const gaps = run.detail.series.flows[flowIndex].paths.flatMap(({ windowIdleSeconds: total }, path) => {
    const { delaySeconds } = narrowestAt(run, flowIndex, path, fromSeconds)
    const [first, last] = [fromSeconds, untilSeconds].map((seconds) =>
      Math.max(1, pointsUpTo(total, seconds)),
    )
    return range(first, Math.min(total.seconds.length, last + 1)).map((point) => {
      const idleSeconds = total.values[point] - total.values[point - 1]
      const startSeconds = Math.max(fromSeconds, total.seconds[point] - idleSeconds)
      const seconds = (startSeconds + total.seconds[point] + delaySeconds) / 2
      return { seconds, idleSeconds, isPlain: delaySeconds > 0 && idleSeconds >= PLAIN_SHARE * delaySeconds }
    })
  })
  const within = gaps.filter(({ seconds }) => seconds < toSeconds)
  const plain = within.filter(({ isPlain }) => isPlain)
  return (greatest(plain, ({ seconds }) => -seconds) ?? greatest(within, ({ idleSeconds }) => idleSeconds))
    ?.seconds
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
  run.schedulerOutput?.[flowIndex]?.logs.forEach(({ seconds }, row) => {
    if (seconds >= fromSeconds && seconds <= toSeconds) all.push({ seconds, topic: 'log', row })
  })
  for (const phase of isTransfer(scenario.flows[flowIndex]) ? phasesOf(run, flowIndex) : []) {
    const seconds =
      phase.kind === 'blocked' && phase.fromSeconds >= fromSeconds
        ? plainMomentOf(run, flowIndex, phase)
        : undefined
    if (seconds !== undefined && seconds <= toSeconds)
      all.push({ seconds, topic: 'stall', row: NO_ROW, blocked: phase })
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
