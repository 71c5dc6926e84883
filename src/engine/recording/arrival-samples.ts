import type { ArrivalWriter } from '../network/world.ts'
import { ArrivalColumns } from './columns.ts'
import { GrowingTable } from './growing-table.ts'
import type { RecordingClock } from './recording-clock.ts'
import type { ArrivalGauge, Series } from '../../run/types.ts'

export class ArrivalSamples implements ArrivalWriter {
  private table: GrowingTable<ArrivalColumns>
  private sampledAt = NaN

  constructor(private readonly clock: RecordingClock) {
    this.table = new GrowingTable(ArrivalColumns, clock)
  }

  get columns(): ArrivalColumns {
    return this.table.columns
  }

  /** Of several samples at one time, the last counts. */
  rowNow(): number {
    const { table } = this
    const { seconds } = this.clock
    const row = seconds === this.sampledAt ? table.length - 1 : table.addRow()
    table.columns.seconds[row] = this.sampledAt = seconds
    return row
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
