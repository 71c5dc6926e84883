import { mean, median } from 'd3-array'

export function wallSeconds(work: () => unknown): number {
  const startMs = performance.now()
  work()
  return (performance.now() - startMs) / 1000
}

/** Of all the process's threads, so the collector's too. Other programs hardly add to it. */
export function cpuSeconds(work: () => unknown): number {
  const before = process.cpuUsage()
  work()
  const { user, system } = process.cpuUsage(before)
  return (user + system) / 1e6
}

/** The rounds in which the compiler warms up come first, and are left out. */
function afterWarmUp<Result>(rounds: number, measure: () => Result): Result[] {
  return Array.from({ length: Math.ceil(1.2 * rounds) }, measure).slice(-rounds)
}

export function medianOf(measure: () => number, rounds = 7): number {
  return median(afterWarmUp(rounds, measure)) ?? NaN
}

/**
 * Two measurements take turns, so that a busy moment of the machine strikes both alike. The figures are means,
 * which unlike medians count the rounds that pay for a garbage collection.
 */
export function compareInTurn(
  measureBase: () => number,
  measureOther: () => number,
  rounds: number,
): Record<'base' | 'other' | 'ratio', number> {
  const results = afterWarmUp(rounds, () => [measureBase(), measureOther()])
  const [base, other] = [0, 1].map((side) => mean(results, (round) => round[side]) ?? NaN)
  return { base, other, ratio: other / base }
}

export function liveBytes(): number {
  if (!globalThis.gc) throw new Error('Run Node with --expose-gc, as `npm run bench` does')
  // The second collection waits for the first to free its array buffers.
  globalThis.gc()
  globalThis.gc()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}
