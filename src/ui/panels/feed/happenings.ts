import type { Happening } from '../../../run/queries/happenings.ts'
import { Fate } from '../../../run/codes.ts'
import type { Run } from '../../../run/types.ts'
import { linkName } from '../../../scenario/names.ts'
import { CHUNK_NAMES } from '../../../scenario/types.ts'
import { counted } from '../../kit/format.ts'
import { chunkLabel } from '../../kit/words.ts'
import { type Followed, pathNameOfHop } from '../../store/followed.ts'
import { explainDecision, type Explanation } from './decisions.ts'
import { describeEvent } from './events.ts'
import { linkOf } from '../../../run/queries/on-links.ts'

export function packetName({ detail: { hops } }: Run, row: number): string {
  const chunk = CHUNK_NAMES[hops.chunk[row]]
  return chunk === 'DATA' ? `TSN ${hops.tsn[row]}` : chunkLabel(chunk)
}

export function explainDrop(run: Run, row: number): Explanation {
  const { hops } = run.detail
  const { id, queuePackets } = linkOf(run.scenario, hops.channel[row])
  const link = linkName(run.scenario, id)
  const reasons: Record<number, string> = {
    [Fate.QueueFull]: `The queue of ${link} was full, with ${counted(queuePackets, 'packet')}.`,
    [Fate.Lost]: `The loss model of ${link} picked it.`,
    [Fate.LinkDown]: `${link} is cut.`,
    [Fate.DroppedByUser]: `An event dropped it on ${link}.`,
  }
  return [
    `${packetName(run, row)} lost on ${pathNameOfHop(run, row)}`,
    `${reasons[hops.fate[row]]} Neither end knows yet.`,
  ]
}

export function explain(followed: Followed, { topic, row }: Happening): Explanation {
  const { run } = followed
  if (topic === 'event')
    return [describeEvent(run.scenario, run.scenario.events[row]), 'This is one of the scenario’s events.']
  return topic === 'drop' ? explainDrop(run, row) : explainDecision(followed, row)
}

/** The chunk that a happening is about, or 0. */
export function tsnOf({ detail: { hops, decisions } }: Run, { topic, row }: Happening): number {
  if (topic === 'event') return 0
  return topic !== 'drop' ? decisions.tsn[row] : CHUNK_NAMES[hops.chunk[row]] === 'DATA' ? hops.tsn[row] : 0
}
