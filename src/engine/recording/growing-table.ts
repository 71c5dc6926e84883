import type { RecordingClock } from './recording-clock.ts'

type Column = Float64Array | Float32Array | Uint32Array | Uint16Array | Uint8Array | Int8Array

/** Clearing rows just ahead of their use fetches them into the cache together, and not one slow miss at a time. */
const ROWS_CLEARED_AHEAD = 1024

/** Columns of typed arrays that grow as rows are added. A new row holds zeros. */
export class GrowingTable<Columns extends Record<keyof Columns, Column>> {
  /** Replaced as the table grows, so read it after `addRow`. */
  columns: Columns
  length = 0
  private cleared = 0
  private capacity = 0

  constructor(
    private readonly Type: new (rows: number) => Columns,
    private readonly clock: RecordingClock,
  ) {
    this.columns = new Type(0)
  }

  addRow(): number {
    if (this.length === this.cleared) this.clearAhead()
    return this.length++
  }

  /** Drops the rows from `length` on. A view still shows them until the next row is added. */
  truncate(length: number): void {
    this.length = this.cleared = length
  }

  /** Shares the table's memory. */
  view(): Columns & { length: number } {
    const { columns, length } = this
    const views = Object.entries<Column>(columns).map(([name, column]) => [name, column.subarray(0, length)])
    return { length, ...Object.fromEntries(views) }
  }

  private clearAhead(): void {
    if (this.length === this.capacity) this.grow()
    this.cleared = Math.min(this.capacity, this.length + ROWS_CLEARED_AHEAD)
    for (const column of Object.values<Column>(this.columns)) column.fill(0, this.length, this.cleared)
  }

  private grow(): void {
    const old = this.columns
    this.capacity = this.clock.nextCapacity(this.capacity)
    this.columns = new this.Type(this.capacity)
    for (const name in old) this.columns[name].set(old[name])
  }
}
