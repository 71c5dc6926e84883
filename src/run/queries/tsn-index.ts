import { Chunk, NO_ROW } from '../codes.ts'
import type { EventTable, HopTable } from '../types.ts'
import { perFlow } from './per-flow.ts'

/** The rows of each TSN of a flow, as linked lists in the table's order. `NO_ROW` ends a list. */
export class RowsByTsn {
  readonly lowestTsn: number
  readonly highestTsn: number
  readonly next: Int32Array
  private readonly heads: Int32Array

  constructor({ length, flow, chunk, tsn }: EventTable | HopTable, flowIndex: number) {
    let lowest = Infinity
    let highest = 0
    for (let row = 0; row < length; row++) {
      if (flow[row] !== flowIndex || chunk[row] !== Chunk.DATA) continue
      if (tsn[row] < lowest) lowest = tsn[row]
      if (tsn[row] > highest) highest = tsn[row]
    }
    this.lowestTsn = Math.min(lowest, highest + 1)
    this.highestTsn = highest
    this.heads = new Int32Array(highest + 1 - this.lowestTsn).fill(NO_ROW)
    this.next = new Int32Array(length)
    for (let row = length - 1; row >= 0; row--) {
      if (flow[row] !== flowIndex || chunk[row] !== Chunk.DATA) continue
      this.next[row] = this.heads[tsn[row] - this.lowestTsn]
      this.heads[tsn[row] - this.lowestTsn] = row
    }
  }

  first(tsn: number): number {
    return this.heads[tsn - this.lowestTsn] ?? NO_ROW
  }

  rows(tsn: number): number[] {
    const rows = []
    for (let row = this.first(tsn); row !== NO_ROW; row = this.next[row]) rows.push(row)
    return rows
  }
}

export const eventsByTsn = perFlow((run, flowIndex) => new RowsByTsn(run.detail.events, flowIndex))
export const hopsByTsn = perFlow((run, flowIndex) => new RowsByTsn(run.detail.hops, flowIndex))
