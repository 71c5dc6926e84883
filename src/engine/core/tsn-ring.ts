/** One reused record for each TSN of a sliding window. */
export class TsnRing<Slot> {
  private slots: Slot[]

  constructor(private readonly createSlot: () => Slot) {
    this.slots = Array.from({ length: 32 }, createSlot)
  }

  at(tsn: number): Slot {
    return this.slots[tsn & (this.slots.length - 1)]
  }

  /** Makes room for the TSNs from `lowest` to `highest`, keeping the records from `lowest` on. */
  cover(lowest: number, highest: number): void {
    while (highest - lowest >= this.slots.length) {
      const kept = this.slots.length
      const mask = 2 * kept - 1
      this.slots = Array.from({ length: 2 * kept }, (_, index) =>
        ((index - lowest) & mask) < kept ? this.at(index) : this.createSlot(),
      )
    }
  }
}
