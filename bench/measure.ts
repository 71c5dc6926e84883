import { median, transpose } from 'd3-array'

/** The CPU time of all this process's threads, so the garbage collector's counts too. */
export function cpuSeconds(work: () => unknown): number {
  const before = process.cpuUsage()
  work()
  const { user, system } = process.cpuUsage(before)
  return (user + system) / 1e6
}

export function wallSeconds(work: () => unknown): number {
  const startMs = performance.now()
  work()
  return (performance.now() - startMs) / 1000
}

/**
 * The median of each measurement. They take turns, so that a busy moment of the machine strikes all alike, and
 * the first round, in which the compiler warms up, is left out.
 */
export function mediansInTurn(measurements: (() => number)[], rounds = 7): number[] {
  const results = Array.from({ length: rounds + 1 }, () => measurements.map((measure) => measure()))
  return transpose<number>(results.slice(1)).map((values) => median(values) ?? NaN)
}
