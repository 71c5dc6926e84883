import { bisectRight } from 'd3-array'
import { eventSeconds } from '../../scenario/edits/events.ts'
import { CHUNK_NAMES, type Link, type PacketDrop, type Scenario } from '../../scenario/types.ts'
import { Fate } from '../codes.ts'
import type { HopTable, Run } from '../types.ts'

export function isDrop(fate: Fate): boolean {
  return fate !== Fate.Arrived && fate !== Fate.Forwarded && fate !== Fate.OnItsWay
}

/** The link that a channel is one direction of. */
export function linkOf({ links }: Scenario, channel: number): Link {
  return links[Math.floor(channel / 2)]
}

export function isReverse(channel: number): boolean {
  return channel % 2 === 1
}

const earliestEntries = new WeakMap<HopTable, Float64Array>()

/** For each row, the earliest entry from there on, so that a search knows where to stop. */
function earliestEntryFrom(hops: HopTable): Float64Array {
  let earliest = earliestEntries.get(hops)
  if (!earliest) {
    earliest = hops.enterSeconds.slice(0, hops.length)
    for (let row = hops.length - 2; row >= 0; row--)
      earliest[row] = Math.min(earliest[row], earliest[row + 1])
    earliestEntries.set(hops, earliest)
  }
  return earliest
}

/** The rows of the packets that are queued or travelling at a moment; on each channel, oldest first. */
export function hopsAt(hops: HopTable, seconds: number): number[] {
  const earliest = earliestEntryFrom(hops)
  const rows: number[] = []
  for (let row = bisectRight(hops.arriveSeconds, seconds); earliest[row] <= seconds; row++) {
    if (hops.enterSeconds[row] <= seconds) rows.push(row)
  }
  return rows
}

/** The rows of the packets dropped after one moment and up to another; of many, the latest. */
export function dropsBetween(hops: HopTable, fromSeconds: number, toSeconds: number, most: number): number[] {
  const rows: number[] = []
  let row = bisectRight(hops.arriveSeconds, toSeconds) - 1
  for (; row >= 0 && hops.arriveSeconds[row] > fromSeconds && rows.length < most; row--) {
    if (isDrop(hops.fate[row])) rows.push(row)
  }
  return rows
}

/** The event that drops exactly this packet, which is on its link at the playhead. */
export function dropEventFor(
  { scenario, detail: { hops } }: Run,
  row: number,
  playheadSeconds: number,
): PacketDrop {
  const atSeconds = eventSeconds(playheadSeconds)
  const chunk = CHUNK_NAMES[hops.chunk[row]]
  const isAlike = (other: number): boolean =>
    (['channel', 'flow', 'chunk', 'tsn'] as const).every(
      (column) => hops[column][other] === hops[column][row],
    )
  // An event comes before whatever else happens at its time, so a packet that arrives just then still counts.
  let skip = 0
  for (let older = row - 1; older >= 0 && hops.arriveSeconds[older] >= atSeconds; older--) {
    if (isAlike(older) && hops.arriveSeconds[older] > hops.enterSeconds[older]) skip++
  }
  return {
    atSeconds,
    link: linkOf(scenario, hops.channel[row]).id,
    drop: {
      flow: scenario.flows[hops.flow[row]].id,
      chunk,
      ...(['DATA', 'SACK', 'TCP_DATA', 'TCP_ACK'].includes(chunk) && { tsn: hops.tsn[row] }),
      ...(isReverse(hops.channel[row]) && { reverse: true }),
      ...(skip > 0 && { skip }),
    },
  }
}
