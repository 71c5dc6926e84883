import { ELEMENT_BYTES, type Growing, RecordCount } from './footprint.ts'

const FIRST_SIZE = 32

/** One reused record for each TSN of a sliding window. Each is made at its first use, so memory grows without leaps. */
export class TsnRing<Slot extends object> implements Growing {
  private slots = new Array<Slot | undefined>(FIRST_SIZE).fill(undefined)
  private mask = FIRST_SIZE - 1
  private readonly made = new RecordCount()

  constructor(private readonly createSlot: () => Slot) {}

  get grownBytes(): number {
    return this.made.bytes + ELEMENT_BYTES * this.slots.length
  }

  at(tsn: number): Slot {
    const slot = this.slots[tsn & this.mask]
    return slot !== undefined ? slot : this.make(tsn)
  }

  /** Makes room for the TSNs from `lowest` to `highest`, keeping the records from `lowest` on. */
  cover(lowest: number, highest: number): void {
    while (highest - lowest > this.mask) this.grow(lowest)
  }

  private make(tsn: number): Slot {
    return (this.slots[tsn & this.mask] = this.made.add(this.createSlot()))
  }

  private grow(lowest: number): void {
    const mask = 2 * this.mask + 1
    const slots = new Array<Slot | undefined>(mask + 1).fill(undefined)
    for (let tsn = lowest; tsn <= lowest + this.mask; tsn++) slots[tsn & mask] = this.slots[tsn & this.mask]
    this.slots = slots
    this.mask = mask
  }
}

/** A number for each TSN of a sliding window, 0 at first. Side by side, a wide window's stay in the cache. */
export class TsnNumbers implements Growing {
  private numbers = new Int32Array(FIRST_SIZE)
  private mask = FIRST_SIZE - 1

  get grownBytes(): number {
    return this.numbers.byteLength
  }

  at(tsn: number): number {
    return this.numbers[tsn & this.mask]
  }

  set(tsn: number, value: number): void {
    this.numbers[tsn & this.mask] = value
  }

  /** As `TsnRing.cover`. */
  cover(lowest: number, highest: number): void {
    while (highest - lowest > this.mask) this.grow(lowest)
  }

  private grow(lowest: number): void {
    const mask = 2 * this.mask + 1
    const numbers = new Int32Array(mask + 1)
    for (let tsn = lowest; tsn <= lowest + this.mask; tsn++) numbers[tsn & mask] = this.at(tsn)
    this.numbers = numbers
    this.mask = mask
  }
}
