import type { RecordingClock } from './recording-clock.ts'
import type { DecisionTable, EventTable, HopTable } from './types.ts'

type Column = Float64Array | Float32Array | Uint32Array | Uint16Array | Uint8Array | Int8Array
type ColumnTypes<Table> = { [Name in Exclude<keyof Table, 'length'>]: new (length: number) => Table[Name] }

/** Columns of typed arrays that grow as rows are added. */
export class GrowingTable<Table extends { length: number }> {
  /** Replaced as the table grows, so read it after `addRow`. */
  columns: Omit<Table, 'length'>
  length = 0
  private capacity = 0

  constructor(
    private readonly types: ColumnTypes<Table>,
    private readonly clock: RecordingClock,
  ) {
    this.columns = this.build((Type) => new Type(0))
  }

  addRow(): number {
    if (this.length === this.capacity) this.grow()

    return this.length++
  }

  /** Shares the table's memory. */
  view(): Table {
    const { length } = this
    return { length, ...this.build((_, column) => column.subarray(0, length)) } as Table
  }

  private grow(): void {
    this.capacity = this.clock.nextCapacity(this.capacity)
    this.columns = this.build((Type, old) => {
      const column = new Type(this.capacity)
      column.set(old)
      return column
    })
  }

  private build(make: (Type: new (length: number) => Column, old: Column) => Column): Omit<Table, 'length'> {
    const old = (this.columns ?? {}) as unknown as Record<string, Column>
    const types = Object.entries(this.types) as [string, new (length: number) => Column][]
    return Object.fromEntries(types.map(([name, Type]) => [name, make(Type, old[name])])) as Omit<
      Table,
      'length'
    >
  }
}

export const HOP_COLUMNS: ColumnTypes<HopTable> = {
  enterSeconds: Float64Array,
  departSeconds: Float64Array,
  arriveSeconds: Float64Array,
  packetId: Uint32Array,
  channel: Uint16Array,
  flow: Uint8Array,
  path: Uint8Array,
  chunk: Uint8Array,
  tsn: Uint32Array,
  bytes: Uint16Array,
  attempt: Uint8Array,
  fate: Uint8Array,
}

export const EVENT_COLUMNS: ColumnTypes<EventTable> = {
  seconds: Float64Array,
  kind: Uint8Array,
  flow: Uint8Array,
  path: Uint8Array,
  chunk: Uint8Array,
  tsn: Uint32Array,
  bytes: Uint16Array,
  packetId: Uint32Array,
  a: Uint32Array,
  b: Uint16Array,
}

export const DECISION_COLUMNS: ColumnTypes<DecisionTable> = {
  seconds: Float64Array,
  kind: Uint8Array,
  flow: Uint8Array,
  path: Int8Array,
  tsn: Uint32Array,
  a: Float64Array,
  b: Float64Array,
  c: Float64Array,
  d: Float64Array,
}
