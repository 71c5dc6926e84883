/** A smaller gain is rounding, and does not earn a path more of the buffer. */
const LEAST_GAIN = 1e-9

/**
 * Shares out at most `units`, at least one to each path, for the greatest sum. `gains[path][n - 1]` is what a
 * path makes of n units. The sum is separable, so dynamic programming finds the exact optimum.
 */
export function allocate(gains: number[][], units: number): number[] {
  const wanted = gains.reduce((sum, row) => sum + row.length, 0)
  const available = Math.min(units, wanted)
  const choices: Int32Array[] = []
  let best = new Float64Array(available + 1)
  let wantedSoFar = 0
  for (const row of gains) {
    wantedSoFar += row.length
    const next = new Float64Array(available + 1).fill(-Infinity)
    const choice = new Int32Array(available + 1)
    // The later paths cannot leave fewer units than this, and these paths cannot use more than they want.
    const fewest = Math.max(1, available - (wanted - wantedSoFar))
    const most = Math.min(available, wantedSoFar)
    for (let total = fewest; total <= most; total++) {
      for (let own = 1, last = Math.min(total, row.length); own <= last; own++) {
        const sum = best[total - own] + row[own - 1]
        if (sum > next[total] + LEAST_GAIN) {
          next[total] = sum
          choice[total] = own
        }
      }
    }
    best = next.fill(next[most], most)
    choices.push(choice.fill(choice[most], most))
  }

  const shares = gains.map(() => 0)
  let left = available
  for (let path = gains.length - 1; path >= 0; path--) {
    shares[path] = choices[path][left]
    left -= shares[path]
  }
  return shares
}
