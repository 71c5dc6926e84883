import { deviation, mean } from 'd3-array'

/** A mean of independent runs. */
export interface Estimate {
  count: number
  mean: number
  /** Half the width of the 95% confidence interval, by Student's t; null for a single value. */
  margin: number | null
}

const CONFIDENCE = 0.95

/** For one value or more. */
export function estimateMean(values: number[]): Estimate {
  const count = values.length
  const spread = deviation(values)
  const margin = spread === undefined ? null : (criticalT(count - 1) * spread) / Math.sqrt(count)
  return { count, mean: mean(values) ?? NaN, margin }
}

/** The two-sided 95% point of Student's t, found by bisection on the angle atan(t / √freedom). */
export function criticalT(freedom: number): number {
  let low = 0
  let high = Math.PI / 2
  while (high - low > 1e-13) {
    const angle = (low + high) / 2
    if (chanceWithin(angle, freedom) < CONFIDENCE) low = angle
    else high = angle
  }
  return Math.sqrt(freedom) * Math.tan(low)
}

/** The chance that |T| is below √freedom × tan(angle): a finite series for whole degrees of freedom. */
function chanceWithin(angle: number, freedom: number): number {
  const cosine = Math.cos(angle)
  const odd = freedom % 2
  let term = odd ? cosine : 1
  let sum = 0
  for (let power = odd; power <= freedom - 2; power += 2) {
    sum += term
    term *= (cosine * cosine * (power + 1)) / (power + 2)
  }
  return odd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum
}
