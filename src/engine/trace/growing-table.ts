import type { RecordingClock } from './recording-clock.ts'

type Column = Float64Array | Float32Array | Uint32Array | Uint16Array | Uint8Array | Int8Array

/** Columns of typed arrays that grow as rows are added. A new row holds zeros. */
export class GrowingTable<Columns extends Record<keyof Columns, Column>> {
  /** Replaced as the table grows, so read it after `addRow`. */
  columns: Columns
  length = 0
  private capacity = 0

  constructor(
    private readonly Type: new (rows: number) => Columns,
    private readonly clock: RecordingClock,
  ) {
    this.columns = new Type(0)
  }

  addRow(): number {
    if (this.length === this.capacity) this.grow()
    return this.length++
  }

  /** Shares the table's memory. */
  view(): Columns & { length: number } {
    const { columns, length } = this
    const views = Object.entries<Column>(columns).map(([name, column]) => [name, column.subarray(0, length)])
    return { length, ...Object.fromEntries(views) }
  }

  private grow(): void {
    const old = this.columns
    this.capacity = this.clock.nextCapacity(this.capacity)
    this.columns = new this.Type(this.capacity)
    for (const name in old) this.columns[name].set(old[name])
  }
}
