import type { LossModel } from '../path.ts'

/** A fast retransmit needs this many packets of a round to arrive. */
const REPORTS_NEEDED = 4
/** Loss counts this much rarer than a single loss vanish in rounding, and are left out. */
const NEGLIGIBLE_SHARE = 1e-18

/** How many of a round's packets are lost (Wallace and Shami 2014, eqs. 6 and 7). */
export interface Losses {
  /** The chance that all of `sent` packets arrive. */
  none(sent: number): number
  /** The chance of each number of losses, from 0. The array is the caller's to read, not to change. */
  byCount(sent: number): Float64Array
  meanDelivered(sent: number): number
  /**
   * One recovering round. `byShortfall[s]` is the chance of sending `window - s` packets, for s from 1.
   * Returns the chance of losing 0, 1, … `half - 1` of them with enough left for a fast retransmit.
   */
  repairable(byShortfall: Float64Array, window: number, half: number): Float64Array
}

export function tabulateLosses(model: LossModel, loss: number, largestWindow: number): Losses {
  const allArrive = new Float64Array(largestWindow + 1).fill(1)
  for (let sent = 1; sent <= largestWindow; sent++) allArrive[sent] = allArrive[sent - 1] * (1 - loss)
  return model === 'correlated' ? correlatedLosses(loss, allArrive) : independentLosses(loss, allArrive)
}

function independentLosses(loss: number, allArrive: Float64Array): Losses {
  const rows = Array.from(allArrive, (none, sent) => binomialRow(sent, loss, none))
  return {
    none: (sent) => allArrive[sent],
    byCount: (sent) => rows[sent],
    meanDelivered: (sent) => sent * (1 - loss),
    repairable(byShortfall, window, half) {
      const byCount = new Float64Array(Math.min(half, rows[window].length))
      for (let shortfall = 1; shortfall < byShortfall.length; shortfall++) {
        const sent = window - shortfall
        const row = rows[sent]
        const counts = Math.min(byCount.length, row.length, sent - REPORTS_NEEDED + 1)
        for (let lost = 0; lost < counts; lost++) byCount[lost] += byShortfall[shortfall] * row[lost]
      }
      return byCount
    },
  }
}

function binomialRow(sent: number, loss: number, none: number): Float64Array {
  const row = [none]
  for (let lost = 1; lost <= sent; lost++) {
    const chance = (row[lost - 1] * (sent - lost + 1) * loss) / (lost * (1 - loss))
    if (lost > 1 && chance < NEGLIGIBLE_SHARE * row[1]) break
    row.push(chance)
  }
  return Float64Array.from(row)
}

function correlatedLosses(loss: number, allArrive: Float64Array): Losses {
  const delivered = new Float64Array(allArrive.length)
  for (let sent = 1; sent < delivered.length; sent++) delivered[sent] = delivered[sent - 1] + allArrive[sent]
  return {
    none: (sent) => allArrive[sent],
    byCount(sent) {
      const row = new Float64Array(sent + 1)
      row[0] = allArrive[sent]
      for (let lost = 1; lost <= sent; lost++) row[lost] = loss * allArrive[sent - lost]
      return row
    },
    meanDelivered: (sent) => delivered[sent],
    // The chances are geometric, so Horner's rule gives every count's sum in one pass.
    repairable(byShortfall, window, half) {
      const byCount = new Float64Array(half)
      let sum = 0
      for (let sent = window - 1; sent >= REPORTS_NEEDED; sent--) {
        const shortfall = window - sent
        sum = sum * (1 - loss) + (shortfall < byShortfall.length ? byShortfall[shortfall] : 0)
        const lost = sent - REPORTS_NEEDED
        if (lost < half) byCount[lost] = sum * allArrive[REPORTS_NEEDED] * (lost === 0 ? 1 : loss)
      }
      return byCount
    },
  }
}
