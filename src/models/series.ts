/**
 * Logarithms and exponentials from the four basic operations. Those of `Math` may differ in their last bit
 * between JavaScript engines, and a model's result can choose the window limits of a run.
 */

/** Sums the series for ln((1 + z) / (1 - z)), which is quick for |z| up to 1/3. */
function logOfRatio(z: number): number {
  let sum = 0
  for (let power = z, divisor = 1; sum + power / divisor !== sum; power *= z * z, divisor += 2) {
    sum += power / divisor
  }
  return 2 * sum
}

/** For a finite value of 1 or more. */
export function log2(value: number): number {
  let halvings = 0
  let rest = value
  for (; rest >= 2; rest /= 2) halvings++
  return halvings + logOfRatio((rest - 1) / (rest + 1)) / Math.LN2
}

/** 1 - (1 - loss)^packets, without cancellation, for a loss up to 1/2 and `loss * packets` up to about 1. */
export function chanceOfAnyLoss(loss: number, packets: number): number {
  const exponent = packets * logOfRatio(-loss / (2 - loss))
  let sum = 0
  for (let term = exponent, order = 2; sum - term !== sum; term *= exponent / order, order++) sum -= term
  return sum
}
