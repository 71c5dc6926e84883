import { bisectLeft, bisectRight } from 'd3-array'
import { CHUNK_NAMES, type ChunkName } from '../../scenario/types.ts'
import { EventKind, NO_ROW } from '../codes.ts'
import type { Run } from '../types.ts'
import { isDrop } from './on-links.ts'
import { perFlow } from './per-flow.ts'

/** A packet from one end of the association to the other. */
export interface Journey {
  chunk: ChunkName
  tsn: number
  path: number
  fromSender: boolean
  resent: boolean
  sentSeconds: number
  /** When it arrived or was dropped. */
  endSeconds: number
  dropped: boolean
}

export const FROM_RECEIVER = new Set<ChunkName>([
  'SACK',
  'INIT_ACK',
  'COOKIE_ACK',
  'HEARTBEAT_ACK',
  'SHUTDOWN_ACK',
])

/** Each packet's last hop, by its id, and the longest time that any took. */
const lastHops = perFlow(({ detail: { hops, events } }, flowIndex) => {
  let [lowestId, highestId] = [Infinity, -Infinity]
  for (let row = 0; row < hops.length; row++) {
    if (hops.flow[row] !== flowIndex) continue
    lowestId = Math.min(lowestId, hops.packetId[row])
    highestId = Math.max(highestId, hops.packetId[row])
  }
  const rows = new Int32Array(Math.max(0, highestId + 1 - lowestId)).fill(NO_ROW)
  for (let row = 0; row < hops.length; row++)
    if (hops.flow[row] === flowIndex) rows[hops.packetId[row] - lowestId] = row
  const rowOf = (packetId: number): number => rows[packetId - lowestId] ?? NO_ROW
  let longestSeconds = 0
  for (let row = 0; row < events.length; row++) {
    if (events.kind[row] !== EventKind.Send || events.flow[row] !== flowIndex) continue
    const hop = rowOf(events.packetId[row])
    if (hop !== NO_ROW)
      longestSeconds = Math.max(longestSeconds, hops.arriveSeconds[hop] - events.seconds[row])
  }
  return { rowOf, longestSeconds }
})

/** The packets under way at some time in an interval, in the order they were sent. */
export function journeysWithin(
  run: Run,
  flowIndex: number,
  fromSeconds: number,
  toSeconds: number,
): Journey[] {
  const { events, hops } = run.detail
  const { rowOf, longestSeconds } = lastHops(run, flowIndex)
  const journeys: Journey[] = []
  const end = bisectRight(events.seconds, toSeconds)
  for (let row = bisectLeft(events.seconds, fromSeconds - longestSeconds); row < end; row++) {
    if (events.kind[row] !== EventKind.Send || events.flow[row] !== flowIndex) continue
    const hop = rowOf(events.packetId[row])
    if (hop === NO_ROW || hops.arriveSeconds[hop] < fromSeconds) continue
    const chunk = CHUNK_NAMES[events.chunk[row]]
    journeys.push({
      chunk,
      tsn: events.tsn[row],
      path: events.path[row],
      fromSender: !FROM_RECEIVER.has(chunk),
      resent: hops.attempt[hop] > 0,
      sentSeconds: events.seconds[row],
      endSeconds: hops.arriveSeconds[hop],
      dropped: isDrop(hops.fate[hop]),
    })
  }
  return journeys
}
