import { deviation, range } from 'd3-array'
import type { SctpFlow } from '../../scenario/types.ts'
import { formatSize } from '../../text/numbers.ts'
import { enlargeBuffers, LARGER_BUFFER_HELP } from '../ranking/candidates.ts'
import { OWN } from '../ranking/runs.ts'
import { flowOf } from '../variants.ts'
import type { Idea } from './advise.ts'
import type { Gains } from './gain.ts'

/** 1, 1.5, 2, 3, 4, 6 … KiB, up to 3 GiB. Two steps double the size. */
const ROUND_SIZES = range(10, 32).flatMap((power) => [2 ** power, 1.5 * 2 ** power])
/** Steps up from the user's size: 4 times and 64 times. The smaller is there because more is not always better. */
const FIRST_STEPS = [4, 12]
/** 16 times more, for as long as that still gains. */
const FURTHER_STEPS = 8

/** A size is enough once it gets this share of what larger buffers can gain. */
const ENOUGH_SHARE = 0.95
/** A shortfall that chance could explain is forgiven, down to this share. */
const LEAST_SHARE = 0.8

function withBuffers(flow: SctpFlow, bytes: number, base?: Idea): Idea {
  const changes = enlargeBuffers(flow, () => bytes)
  const kind = changes[0]?.path.endsWith('sendBufferBytes') ? 'send buffer' : 'buffer'
  const name =
    changes.length > 1 ? `both buffers at ${formatSize(bytes)}` : `a ${kind} of ${formatSize(bytes)}`
  if (!base) return { id: 'buffer', name, help: LARGER_BUFFER_HELP, changes }
  return {
    id: `${base.id}+buffer`,
    name: `${base.name} and ${name}`,
    help: `${base.help} ${LARGER_BUFFER_HELP}`,
    changes: [...base.changes, ...changes],
  }
}

/**
 * Larger buffers, on top of another change if one is given: first at the smallest round size that is enough, and
 * then at the size that gained most. Nothing, if none gains.
 */
export async function sizeBuffers(gains: Gains, base?: Idea): Promise<Idea[]> {
  const flow = flowOf(gains.runs.subject)
  const smallerBytes = Math.min(flow.receiveBufferBytes, flow.sendBufferBytes ?? Infinity)
  const ladder = ROUND_SIZES.filter((bytes) => bytes > smallerBytes).map((bytes) =>
    withBuffers(flow, bytes, base),
  )
  if (ladder.length === 0) return []
  const rung = (steps: number): Idea => ladder[Math.min(steps, ladder.length) - 1]

  const tried = FIRST_STEPS.map(rung)
  await gains.run([...new Set(tried)])
  for (let steps = FIRST_STEPS[1]; gains.beats(tried[tried.length - 1], tried[tried.length - 2]);) {
    tried.push(rung((steps += FURTHER_STEPS)))
    await gains.run(tried.slice(-1))
  }
  const [best] = gains.bestFirst(tried)
  if (!gains.beats(best) || !gains.beats(best, base)) return []

  const gain = gains.score(best) - gains.score(OWN)
  const scatter = deviation(await gains.ownScores()) ?? 0
  const enough = gains.score(OWN) + Math.max(ENOUGH_SHARE * gain - scatter, LEAST_SHARE * gain)
  // Every size in turn, as goodput need not rise with the buffer: it may fall again as queues overflow.
  for (const idea of ladder.slice(0, ladder.indexOf(best))) {
    await gains.run([idea])
    if (gains.score(idea) >= enough && gains.beats(idea) && gains.beats(idea, base)) return [idea, best]
  }
  return [best]
}
