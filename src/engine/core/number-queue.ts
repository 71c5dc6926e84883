import type { Growing } from './footprint.ts'

/** A first-in, first-out ring of numbers, addressed by position: the nth number ever pushed is at n, from 0. */
export class NumberQueue implements Growing {
  start = 0
  end = 0
  private ring = new Float64Array(16)

  get isEmpty(): boolean {
    return this.start === this.end
  }

  get grownBytes(): number {
    return this.ring.byteLength
  }

  at(position: number): number {
    return this.ring[position & (this.ring.length - 1)]
  }

  push(value: number): void {
    if (this.end - this.start === this.ring.length) this.grow()
    this.ring[this.end++ & (this.ring.length - 1)] = value
  }

  shift(): number {
    return this.at(this.start++)
  }

  private grow(): void {
    const ring = new Float64Array(2 * this.ring.length)
    for (let position = this.start; position < this.end; position++) {
      ring[position & (ring.length - 1)] = this.at(position)
    }
    this.ring = ring
  }
}
