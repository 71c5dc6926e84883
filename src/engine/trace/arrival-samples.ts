import { NS_PER_MS } from '../core/time.ts'
import type { Receiver } from '../sctp/receiver.ts'
import { GrowingTable } from './growing-table.ts'
import type { RecordingClock } from './recording-clock.ts'
import type { FlowGauge, Series } from './types.ts'

const VALUE_COLUMNS = {
  cumulativeTsn: Uint32Array,
  highestTsn: Uint32Array,
  heldBytes: Uint32Array,
  advertisedWindowBytes: Uint32Array,
  deliveredBytes: Float64Array,
  sacksSent: Uint32Array,
  outOfOrderOffset: Uint32Array,
  packetDelayMs: Float32Array,
  deliveryDelayMs: Float32Array,
} satisfies Partial<Record<FlowGauge, unknown>>

export type ArrivalGauge = keyof typeof VALUE_COLUMNS
type Table = Record<ArrivalGauge, Series['values']> & { length: number; seconds: Float64Array }

export function isArrivalGauge(name: string): name is ArrivalGauge {
  return name in VALUE_COLUMNS
}

/** The receiver's values that change with nearly every packet. One row for all costs less than a gauge for each. */
export class ArrivalSamples {
  private table: GrowingTable<Table>
  private sampledAt = -1

  constructor(private readonly clock: RecordingClock) {
    this.table = this.emptyTable()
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
    this.sampledAt = -1
    if (given) this.table = this.emptyTable()
    else this.table.length = 0
  }

  private emptyTable(): GrowingTable<Table> {
    return new GrowingTable<Table>({ seconds: Float64Array, ...VALUE_COLUMNS }, this.clock)
  }
}
