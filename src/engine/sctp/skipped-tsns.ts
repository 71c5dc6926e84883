import { bisector } from 'd3-array'

/** Consecutive TSNs, both ends included. */
interface Run {
  first: number
  last: number
}

const byLast = bisector((run: Run) => run.last)

/**
 * The TSNs that a scheduler passed over. There may be tens of thousands, but each run of them costs a SACK one gap
 * block, so the sender keeps the runs few, and no operation here costs more than they are many.
 */
export class SkippedTsns {
  count = 0
  /** Rising, and never touching. */
  private readonly runs: Run[] = []

  get runCount(): number {
    return this.runs.length
  }

  /** Adds a run above all others, with a sent TSN between. */
  addRun(first: number, last: number): void {
    this.runs.push({ first, last })
    this.count += last - first + 1
  }

  remove(tsn: number): void {
    const index = byLast.left(this.runs, tsn)
    const run = this.runs[index]
    this.count--
    if (run.first === run.last) this.runs.splice(index, 1)
    else if (tsn === run.first) run.first++
    else if (tsn === run.last) run.last--
    else {
      this.runs.splice(index + 1, 0, { first: tsn + 1, last: run.last })
      run.last = tsn - 1
    }
  }

  /** The TSN that has so many below it. */
  at(rank: number): number | undefined {
    if (rank >= this.count) return undefined
    for (let index = 0; ; index++) {
      const { first, last } = this.runs[index]
      if (first + rank <= last) return first + rank
      rank -= last - first + 1
    }
  }

  lowestAbove(tsn: number): number | undefined {
    const index = byLast.right(this.runs, tsn)
    return index < this.runs.length ? Math.max(this.runs[index].first, tsn + 1) : undefined
  }

  /** There must be one. */
  highestUpTo(tsn: number): number {
    const index = byLast.left(this.runs, tsn)
    return index < this.runs.length && this.runs[index].first <= tsn ? tsn : this.runs[index - 1].last
  }

  *[Symbol.iterator](): Iterator<number> {
    for (const { first, last } of this.runs) for (let tsn = first; tsn <= last; tsn++) yield tsn
  }
}
