import { bisectRight } from 'd3-array'
import type { FlowOptions } from '../../scenario/types.ts'
import type { MessageLayout } from '../message-layout.ts'
import { Discard, EventKind, isTakenIn, NO_PATH, NO_ROW } from '../codes.ts'
import { hasDetail, seriesCovering, valueAt } from '../series.ts'
import type { EventTable, Run } from '../types.ts'
import { layoutOf, perFlow, sctpFlowOf, settingsOf } from './per-flow.ts'
import { eventsByTsn, type RowsByTsn } from './tsn-index.ts'

export interface Slot {
  tsn: number
  /**
   * `coming` has been sent, and is on its way or lost. `unsent` was skipped by a scheduler that sends ahead. `held`
   * waits for an earlier chunk, `partial` for the later fragments of its message, and `unread` for the application.
   */
  state: 'coming' | 'unsent' | 'held' | 'partial' | 'unread'
  /** The path that brought it, or that it was last sent on; `NO_PATH` if none is known. */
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
      if (events.kind[row] === EventKind.Ready || events.kind[row] === EventKind.Held) each[at] = Infinity
      else if (events.kind[row] === EventKind.Delivered) each[at] = events.seconds[row]
    }
    upTo[at] = at > 0 ? Math.max(upTo[at - 1], each[at]) : each[at]
  }
  return { firstTsn, each, upTo }
})

function slotOf(
  events: EventTable,
  index: RowsByTsn,
  tsn: number,
  seconds: number,
  sentBefore: boolean,
): Slot {
  const slot: Slot = { tsn, state: sentBefore ? 'coming' : 'unsent', path: NO_PATH, payloadBytes: 0 }
  for (let row = index.first(tsn); row !== NO_ROW && events.seconds[row] <= seconds; row = index.next[row]) {
    const kind = events.kind[row]
    if (kind === EventKind.Send && slot.state !== 'held' && slot.state !== 'unread') {
      slot.state = 'coming'
      slot.path = events.path[row]
    } else if (kind === EventKind.Discarded && events.a[row] === Discard.Evicted) slot.state = 'coming'
    else if (isTakenIn(kind)) {
      slot.state = kind === EventKind.Held ? 'held' : 'unread'
      slot.path = events.path[row]
      slot.payloadBytes = events.a[row]
    }
  }
  return slot
}

export const isMissing = ({ state }: Slot): boolean => state === 'coming' || state === 'unsent'

/** A fragment that has no hole before it in its stream, or if unordered in its message, is not out of order. */
function markPartial(slots: Slot[], layout: MessageLayout, { streams, unordered }: FlowOptions): void {
  const gapped = new Set<number>()
  for (const slot of slots) {
    const lane = unordered ? layout.messageOf(slot.tsn) : layout.streamOf(slot.tsn, streams)
    if (isMissing(slot)) gapped.add(lane)
    else if (slot.state === 'held' && !gapped.has(lane)) slot.state = 'partial'
  }
}

/** How many chunks, from this TSN on, fit so much of the receive window. */
export function chunksWithin(run: Run, flowIndex: number, roomBytes: number, fromTsn = 1): number {
  const { messageBytes, fragments, fullPayloadBytes } = layoutOf(run, flowIndex)
  const { chunkBytes } = settingsOf(run, flowIndex)
  const wholeBytes = messageBytes + fragments * (chunkBytes - fullPayloadBytes)
  const passed = (fromTsn - 1) % fragments
  const bytes = roomBytes + passed * chunkBytes
  return Math.floor(bytes / wholeBytes) * fragments + Math.floor((bytes % wholeBytes) / chunkBytes) - passed
}

/** How many chunks the buffer takes. */
export function slotCapacity(run: Run, flowIndex: number): number {
  return Math.max(1, chunksWithin(run, flowIndex, sctpFlowOf(run, flowIndex).receiveBufferBytes))
}

/**
 * The chunks that take up the receive window, by rising TSN: all up to the highest that has been sent, but for those
 * that the application has. Null outside the detail.
 */
export function slotsAt(run: Run, flowIndex: number, seconds: number): Slot[] | null {
  if (!hasDetail(run, seconds)) return null
  const { events, series, fromSeconds } = run.detail
  const index = eventsByTsn(run, flowIndex)
  const { firstTsn, each, upTo } = deliveries(run, flowIndex)
  const [nextAtStart, nextTsn] = [fromSeconds, seconds].map((at) =>
    valueAt(series.flows[flowIndex].nextTsn, at),
  )
  const slots: Slot[] = []
  for (let tsn = firstTsn + bisectRight(upTo, seconds); tsn < nextTsn; tsn++) {
    const isDelivered = each[tsn - firstTsn] <= seconds
    if (!isDelivered) slots.push(slotOf(events, index, tsn, seconds, tsn < nextAtStart))
  }
  const layout = layoutOf(run, flowIndex)
  if (layout.fragments > 1) markPartial(slots, layout, settingsOf(run, flowIndex).options)
  return slots
}

export interface BufferLevels {
  heldBytes: number
  partialBytes: number
  unreadBytes: number
  freeBytes: number
}

export function bufferLevelsAt(run: Run, flowIndex: number, seconds: number): BufferLevels {
  const series = seriesCovering(run, seconds).flows[flowIndex]
  const heldBytes = valueAt(series.heldBytes, seconds)
  const unreadBytes = valueAt(series.unreadBytes, seconds)
  const partialBytes = valueAt(series.partialBytes, seconds)
  const usedBytes = heldBytes + partialBytes + unreadBytes
  const freeBytes = Math.max(0, sctpFlowOf(run, flowIndex).receiveBufferBytes - usedBytes)
  return { heldBytes, partialBytes, unreadBytes, freeBytes }
}

export interface StreamState {
  stream: number
  /** The hole that its chunks wait for. */
  missingTsn: number
  waitingChunks: number
}

/** The streams in which chunks wait. Every other stream releases what arrives. */
export function waitingStreams(slots: Slot[], layout: MessageLayout, streams: number): StreamState[] {
  const states = new Map<number, StreamState>()
  for (const { tsn, state } of slots) {
    const stream = layout.streamOf(tsn, streams)
    const known = states.get(stream)
    if ((state === 'coming' || state === 'unsent') && !known)
      states.set(stream, { stream, missingTsn: tsn, waitingChunks: 0 })
    else if (state === 'held' && known) known.waitingChunks++
  }
  return [...states.values()].filter((state) => state.waitingChunks > 0).sort((a, b) => a.stream - b.stream)
}
