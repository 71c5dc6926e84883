/** Where stepping stops: at moments when the thing that the feed names is plain to see in the picture. */
import { DecisionKind } from '../codes.ts'
import type { Run } from '../types.ts'
import { countUpTo, type Happening, happeningsOf, type Topic } from './happenings.ts'
import { channelAt, indexOfRow, sendingsOf } from './link-use.ts'
import { hopsByTsn } from './tsn-index.ts'

/** A stop comes at least this long before the next happening, so that the feed still leads with the right one. */
const MARGIN_SECONDS = 1e-6
/** The weightiest first. */
const KEY_TOPICS: Topic[] = ['stall', 'event', 'resend', 'path', 'timeout', 'drop', 'zone', 'cut']
const MOST_KEY_MOMENTS = 5

/** A copy that need not queue has no length as it sets out, so it is shown once it has entered its pipe. */
function plainSecondsOf(run: Run, flowIndex: number, { topic, row, seconds }: Happening): number {
  const { decisions, hops } = run.detail
  if (topic !== 'resend' || decisions.kind[row] !== DecisionKind.Resend) return seconds
  const hop = hopsByTsn(run, flowIndex)
    .rows(decisions.tsn[row])
    .find((each) => hops.departSeconds[each] === seconds && hops.arriveSeconds[each] > seconds)
  if (hop === undefined) return seconds
  const sendings = sendingsOf(run, hops.channel[hop])
  const sendingSeconds = sendings.ends[indexOfRow(sendings, hop)] - seconds
  return seconds + (sendingSeconds + channelAt(run.scenario, hops.channel[hop], seconds).delaySeconds) / 2
}

/** Where stepping stops for a happening. Those of one instant share their stop. */
export function stopOf(run: Run, flowIndex: number, { seconds }: Happening): number {
  const all = happeningsOf(run, flowIndex, null)
  const end = countUpTo(all, seconds)
  let stop = seconds
  for (let index = end - 1; all[index]?.seconds === seconds; index--)
    stop = Math.max(stop, plainSecondsOf(run, flowIndex, all[index]))
  return Math.max(seconds, Math.min(stop, (all[end]?.seconds ?? run.detail.toSeconds) - MARGIN_SECONDS))
}

/** The nearest stop strictly after a moment, or strictly before it, for the happenings of one topic or of all. */
export function adjacentStop(
  run: Run,
  flowIndex: number,
  topic: Topic | null,
  seconds: number,
  direction: 1 | -1,
): number | undefined {
  const happenings = happeningsOf(run, flowIndex, topic)
  for (let index = Math.max(0, countUpTo(happenings, seconds) - 1); happenings[index]; index += direction) {
    const stop = stopOf(run, flowIndex, happenings[index])
    if ((stop - seconds) * direction > 0) return stop
  }
  return undefined
}

/** A few moments that tell a run's story, in order: the first happening of each of the weightiest topics. */
export function keyMoments(run: Run, flowIndex: number): number[] {
  const firsts = KEY_TOPICS.flatMap((topic) => happeningsOf(run, flowIndex, topic).slice(0, 1))
  const stops = new Set(firsts.map((happening) => stopOf(run, flowIndex, happening)))
  return [...stops].slice(0, MOST_KEY_MOMENTS).sort((a, b) => a - b)
}
