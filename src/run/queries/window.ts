import { Limit } from '../codes.ts'
import { valueAt } from '../series.ts'
import type { Run } from '../types.ts'
import { chunksWithin, type Slot, slotCapacity, slotsAt } from './buffer.ts'
import { layoutOf, perFlow } from './per-flow.ts'

/** The receive window as a row of places, one for each chunk. */
export interface WindowRow {
  slots: Slot[]
  /** How many slots are in each state. */
  counts: Record<Slot['state'], number>
  /** The places beyond the slots: those that the sender may fill, and those that it has not heard are free. */
  room: number
  unheard: number
  /** How many of the slots the window has no place for, as when a chunk probes a closed one. */
  excess: number
  /** The chunks of one message. */
  fragments: number
}

function rowAt(run: Run, flowIndex: number, seconds: number): WindowRow | null {
  const slots = slotsAt(run, flowIndex, seconds)
  if (!slots) return null
  const counts = { coming: 0, unsent: 0, held: 0, partial: 0, unread: 0 }
  for (const { state } of slots) counts[state]++
  const { paths, peerWindowBytes, nextTsn } = run.detail.series.flows[flowIndex]
  const spare = slotCapacity(run, flowIndex) - slots.length
  const free = Math.max(0, spare)
  const isOpen = valueAt(paths[0].limit, seconds) !== Limit.Closed
  const known = chunksWithin(run, flowIndex, valueAt(peerWindowBytes, seconds), valueAt(nextTsn, seconds, 1))
  const room = isOpen ? Math.max(0, Math.min(free, known - counts.unsent)) : free
  return {
    slots,
    counts,
    room,
    unheard: free - room,
    excess: free - spare,
    fragments: layoutOf(run, flowIndex).fragments,
  }
}

const latestRow = perFlow(() => ({ seconds: NaN, row: null as WindowRow | null }))

/** Null outside the detail. The picture and its words ask for the same moment, so the latest answer is kept. */
export function windowRowAt(run: Run, flowIndex: number, seconds: number): WindowRow | null {
  const latest = latestRow(run, flowIndex)
  if (latest.seconds !== seconds) Object.assign(latest, { seconds, row: rowAt(run, flowIndex, seconds) })
  return latest.row
}
