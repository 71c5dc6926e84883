const FIRST_SIZE = 32

/** One reused record for each TSN of a sliding window. */
export class TsnRing<Slot> {
  private slots: Slot[] = []
  private mask = FIRST_SIZE - 1

  constructor(private readonly createSlot: () => Slot) {
    while (this.slots.length < FIRST_SIZE) this.slots.push(createSlot())
  }

  at(tsn: number): Slot {
    return this.slots[tsn & this.mask]
  }

  /** Makes room for the TSNs from `lowest` to `highest`, keeping the records from `lowest` on. */
  cover(lowest: number, highest: number): void {
    while (highest - lowest > this.mask) this.grow(lowest)
  }

  private grow(lowest: number): void {
    const mask = 2 * this.mask + 1
    const slots: Slot[] = []
    for (let index = 0; index <= mask; index++) {
      slots.push(((index - lowest) & mask) <= this.mask ? this.at(index) : this.createSlot())
    }
    this.slots = slots
    this.mask = mask
  }
}

/** A number for each TSN of a sliding window, 0 at first. Side by side, a wide window's stay in the cache. */
export class TsnNumbers {
  private numbers = new Int32Array(FIRST_SIZE)
  private mask = FIRST_SIZE - 1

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
