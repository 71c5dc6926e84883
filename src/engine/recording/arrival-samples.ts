import { NS_PER_MS } from '../core/time.ts'
import type { Receiver } from '../sctp/receiver.ts'
import { ArrivalColumns } from './columns.ts'
import { GrowingTable } from './growing-table.ts'
import type { RecordingClock } from './recording-clock.ts'
import type { Series } from '../../run/types.ts'

export type ArrivalGauge = Exclude<keyof ArrivalColumns, 'seconds'>

/** The receiver's values that change with nearly every packet. One row for all costs less than a gauge for each. */
export class ArrivalSamples {
  private table: GrowingTable<ArrivalColumns>
  private sampledAt = NaN

  constructor(private readonly clock: RecordingClock) {
    this.table = new GrowingTable(ArrivalColumns, clock)
  }

  sample({ tsns, buffer, reader, arrivals, advertisedWindowBytes, sacksSent }: Receiver): void {
    const { table } = this
    const { seconds } = this.clock
    const row = seconds === this.sampledAt ? table.length - 1 : table.addRow()
    const { columns } = table
    columns.seconds[row] = this.sampledAt = seconds
    columns.cumulativeTsn[row] = tsns.cumulativeTsn
    columns.highestTsn[row] = tsns.highestTsn
    columns.heldBytes[row] = buffer.heldBytes
    columns.advertisedWindowBytes[row] = advertisedWindowBytes
    columns.deliveredBytes[row] = reader.deliveredBytes
    columns.sacksSent[row] = sacksSent
    columns.outOfOrderOffset[row] = arrivals.lastOffset
    columns.packetDelayMs[row] = arrivals.lastDelayNs / NS_PER_MS
    columns.deliveryDelayMs[row] = reader.lastDelayNs / NS_PER_MS
  }

  /** Shares the table's memory. */
  view(): Record<ArrivalGauge, Series> {
    const { length, seconds, ...columns } = this.table.view()
    const series = Object.entries(columns).map(([name, values]) => [name, { seconds, values }])
    return Object.fromEntries(series)
  }

  /** As `Gauge.clear`. */
  clear(given: boolean): void {
    this.sampledAt = NaN
    if (given) this.table = new GrowingTable(ArrivalColumns, this.clock)
    else this.table.truncate(0)
  }
}
