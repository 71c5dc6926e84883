import type { DecisionTable, EventTable, HopTable } from '../../run/types.ts'

// Classes and not object literals: V8 then knows each column's type, and need not check it at every row.

type Columns<Table> = Omit<Table, 'length'>

export class HopColumns implements Columns<HopTable> {
  constructor(
    rows: number,
    readonly enterSeconds = new Float64Array(rows),
    readonly departSeconds = new Float64Array(rows),
    readonly arriveSeconds = new Float64Array(rows),
    readonly packetId = new Uint32Array(rows),
    readonly channel = new Uint16Array(rows),
    readonly flow = new Uint8Array(rows),
    readonly path = new Uint8Array(rows),
    readonly chunk = new Uint8Array(rows),
    readonly tsn = new Uint32Array(rows),
    readonly bytes = new Uint16Array(rows),
    readonly attempt = new Uint8Array(rows),
    readonly fate = new Uint8Array(rows),
  ) {}
}

export class EventColumns implements Columns<EventTable> {
  constructor(
    rows: number,
    readonly seconds = new Float64Array(rows),
    readonly kind = new Uint8Array(rows),
    readonly flow = new Uint8Array(rows),
    readonly path = new Uint8Array(rows),
    readonly chunk = new Uint8Array(rows),
    readonly tsn = new Uint32Array(rows),
    readonly bytes = new Uint16Array(rows),
    readonly packetId = new Uint32Array(rows),
    readonly a = new Uint32Array(rows),
    readonly b = new Uint16Array(rows),
  ) {}
}

export class DecisionColumns implements Columns<DecisionTable> {
  constructor(
    rows: number,
    readonly seconds = new Float64Array(rows),
    readonly kind = new Uint8Array(rows),
    readonly flow = new Uint8Array(rows),
    readonly path = new Int8Array(rows),
    readonly tsn = new Uint32Array(rows),
    readonly a = new Float64Array(rows),
    readonly b = new Float64Array(rows),
    readonly c = new Float64Array(rows),
    readonly d = new Float64Array(rows),
  ) {}
}

export class ArrivalColumns {
  constructor(
    rows: number,
    readonly seconds = new Float64Array(rows),
    readonly cumulativeTsn = new Uint32Array(rows),
    readonly highestTsn = new Uint32Array(rows),
    readonly heldBytes = new Uint32Array(rows),
    readonly advertisedWindowBytes = new Uint32Array(rows),
    readonly deliveredBytes = new Float64Array(rows),
    readonly sacksSent = new Uint32Array(rows),
    readonly outOfOrderOffset = new Uint32Array(rows),
    readonly packetDelayMs = new Float32Array(rows),
    readonly deliveryDelayMs = new Float32Array(rows),
  ) {}
}
