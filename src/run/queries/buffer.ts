import { bisectRight } from 'd3-array'
import { streamOf } from '../sizes.ts'
import { Discard, EventKind, isTakenIn, NO_PATH, NO_ROW } from '../codes.ts'
import { hasDetail, seriesCovering, valueAt } from '../series.ts'
import type { EventTable, Run } from '../types.ts'
import { perFlow, sctpFlowOf, settingsOf } from './per-flow.ts'
import { eventsByTsn, type RowsByTsn } from './tsn-index.ts'

export interface Slot {
  tsn: number
  /** Only `held` and `unread` take room. A `released` chunk went to the application ahead of a hole. */
  state: 'hole' | 'held' | 'unread' | 'released'
  /** The path that brought it; for a hole, the one it was last sent on, or `NO_PATH` if none is known. */
  path: number
  payloadBytes: number
}

/** When each TSN was delivered, and by when all up to it were. */
const deliveries = perFlow((run, flowIndex) => {
  const { events, series, fromSeconds } = run.detail
  const index = eventsByTsn(run, flowIndex)
  const startTsn = valueAt(series.flows[flowIndex].cumulativeTsn, fromSeconds)
  const firstTsn = Math.min(startTsn + 1, index.highestTsn > 0 ? index.lowestTsn : Infinity)
  const each = new Float64Array(Math.max(0, index.highestTsn + 1 - firstTsn))
  const upTo = new Float64Array(each.length)
  for (let at = 0; at < each.length; at++) {
    each[at] = firstTsn + at <= startTsn ? -Infinity : Infinity
    for (let row = index.first(firstTsn + at); row !== NO_ROW; row = index.next[row]) {
      if (events.kind[row] === EventKind.Ready) each[at] = Infinity
      else if (events.kind[row] === EventKind.Delivered) each[at] = events.seconds[row]
    }
    upTo[at] = at > 0 ? Math.max(upTo[at - 1], each[at]) : each[at]
  }
  return { firstTsn, each, upTo }
})

function slotOf(events: EventTable, index: RowsByTsn, tsn: number, seconds: number): Slot {
  const slot: Slot = { tsn, state: 'hole', path: NO_PATH, payloadBytes: 0 }
  for (let row = index.first(tsn); row !== NO_ROW && events.seconds[row] <= seconds; row = index.next[row]) {
    const kind = events.kind[row]
    if (kind === EventKind.Send && slot.state === 'hole') slot.path = events.path[row]
    else if (kind === EventKind.Discarded && events.a[row] === Discard.Evicted) slot.state = 'hole'
    else if (isTakenIn(kind)) {
      slot.state = kind === EventKind.Held ? 'held' : kind === EventKind.Ready ? 'unread' : 'released'
      slot.path = events.path[row]
      slot.payloadBytes = events.a[row]
    }
  }
  return slot
}

/** How many full chunks the buffer takes. */
export function slotCapacity(run: Run, flowIndex: number): number {
  const flow = sctpFlowOf(run, flowIndex)
  return Math.max(1, Math.floor(flow.receiveBufferBytes / settingsOf(run, flowIndex).chunkBytes))
}

/**
 * The receive buffer by rising TSN, from the lowest that is undelivered to the highest that has arrived; null
 * outside the detail. Released chunks are listed only while the whole stays within `roomForSlots`.
 */
export function slotsAt(run: Run, flowIndex: number, seconds: number, roomForSlots = 0): Slot[] | null {
  if (!hasDetail(run, seconds)) return null
  const { events, series } = run.detail
  const index = eventsByTsn(run, flowIndex)
  const { firstTsn, each, upTo } = deliveries(run, flowIndex)
  const lowestTsn = firstTsn + bisectRight(upTo, seconds)
  const highestTsn = valueAt(series.flows[flowIndex].highestTsn, seconds)
  const isReleased = (tsn: number): boolean => each[tsn - firstTsn] <= seconds
  let spare = roomForSlots
  for (let tsn = lowestTsn; tsn <= highestTsn; tsn++) if (!isReleased(tsn)) spare--
  const slots: Slot[] = []
  for (let tsn = lowestTsn; tsn <= highestTsn; tsn++) {
    if (!isReleased(tsn) || spare-- > 0) slots.push(slotOf(events, index, tsn, seconds))
  }
  return slots
}

export interface BufferLevels {
  heldBytes: number
  unreadBytes: number
  freeBytes: number
  /** The part of the free space that the sender keeps for data in flight. */
  promisedBytes: number
  /** What the sender believes it may still send. */
  usableBytes: number
}

export function bufferLevelsAt(run: Run, flowIndex: number, seconds: number): BufferLevels {
  const series = seriesCovering(run, seconds).flows[flowIndex]
  const heldBytes = valueAt(series.heldBytes, seconds)
  const unreadBytes = valueAt(series.unreadBytes, seconds)
  const freeBytes = Math.max(0, sctpFlowOf(run, flowIndex).receiveBufferBytes - heldBytes - unreadBytes)
  const usableBytes = valueAt(series.peerWindowBytes, seconds)
  const flightBytes = series.paths.reduce((sum, path) => sum + valueAt(path.flightBytes, seconds), 0)
  // Chunks that have arrived but are not yet acked are in flight to the sender, and already held here.
  const promisedBytes = Math.max(0, Math.min(flightBytes, freeBytes - usableBytes))
  return { heldBytes, unreadBytes, freeBytes, promisedBytes, usableBytes }
}

export interface StreamState {
  stream: number
  /** The hole that its chunks wait for. */
  missingTsn: number
  waitingChunks: number
}

/** The streams in which chunks wait. Every other stream releases what arrives. */
export function waitingStreams(slots: Slot[], streams: number): StreamState[] {
  const states = new Map<number, StreamState>()
  for (const { tsn, state } of slots) {
    const stream = streamOf(tsn, streams)
    const known = states.get(stream)
    if (state === 'hole' && !known) states.set(stream, { stream, missingTsn: tsn, waitingChunks: 0 })
    else if (state === 'held' && known) known.waitingChunks++
  }
  return [...states.values()].filter((state) => state.waitingChunks > 0).sort((a, b) => a.stream - b.stream)
}
