import { sum } from 'd3-array'

// Sizes are V8's on 64 bits, as in Node. Chromium's pointers are half as wide.
const OBJECT_BYTES = 24
/** A pointer, and a box for the one field in five that holds a large or fractional number. */
const FIELD_BYTES = 11
const ARRAY_BYTES = 48
export const ELEMENT_BYTES = 8
const TYPED_ARRAY_BYTES = 200

/** A part of the state that grows with the packets in flight. Whatever grows must be one, or lie in one. */
export interface Growing {
  readonly grownBytes: number
}

/** Each object that fields and elements lead to from `root`, itself included, other than through those in `shared`. */
export function reachableFrom(root: object, shared: object[]): object[] {
  const seen = new Set([root, ...shared])
  const found = [root]
  for (const part of found) {
    if (ArrayBuffer.isView(part)) continue
    for (const field of Object.values(part)) {
      if (typeof field !== 'object' || field === null || seen.has(field)) continue
      seen.add(field)
      found.push(field)
    }
  }
  return found
}

function ownBytes(value: object): number {
  if (ArrayBuffer.isView(value)) return TYPED_ARRAY_BYTES + value.byteLength
  if (Array.isArray(value)) return ARRAY_BYTES + ELEMENT_BYTES * value.length
  return OBJECT_BYTES + FIELD_BYTES * Object.keys(value).length
}

/** Counts records of one shape as they are made, for an owner that keeps them all. */
export class RecordCount {
  bytes = 0
  private bytesEach = 0

  add<Made extends object>(record: Made): Made {
    this.bytesEach ||= Object.values(record)
      .filter((field) => Array.isArray(field) || ArrayBuffer.isView(field))
      .reduce((bytes: number, field) => bytes + ownBytes(field), ownBytes(record))
    this.bytes += this.bytesEach
    return record
  }
}

/** The memory that a simulation holds. It is weighed once, while it is small, and then only its growing parts are asked. */
export class Footprint {
  private readonly growing: Growing[]
  private readonly fixedBytes: number

  /** Objects in `shared` do not count. */
  constructor(root: object, shared: object[]) {
    const parts = reachableFrom(root, shared)
    this.growing = parts.filter((part): part is Growing => 'grownBytes' in part)
    this.fixedBytes = sum(parts, ownBytes) - this.grownBytes
  }

  get bytes(): number {
    return this.fixedBytes + this.grownBytes
  }

  private get grownBytes(): number {
    return this.growing.reduce((bytes, part) => bytes + part.grownBytes, 0)
  }
}
