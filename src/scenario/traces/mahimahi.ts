import type { Periods } from './periods.ts'

const KILOBITS_PER_CHANCE = (8 * 1500) / 1000
/** Ten minutes of silence at the start: numbers as large as that are something else. */
const LATEST_START_MS = 600_000

/** Single packets are too fine to show as a rate. */
export const MAHIMAHI_STEP_MS = 100

/** The index of the first cell that a Mahimahi trace could not have, or -1. */
export function mahimahiFault(cells: string[]): number {
  const times = cells.map((cell) => (/^\d{1,12}$/.test(cell) ? Number(cell) : NaN))
  const fault = times.findIndex((ms, row) => !(row === 0 ? ms <= LATEST_START_MS : ms >= times[row - 1]))
  return fault < 0 && times.at(-1) === 0 ? times.length - 1 : fault
}

/** Each line is the millisecond of a chance to send 1500 bytes. The last is also the 0 of the next repeat. */
export function mahimahiPeriods(cells: string[]): Periods {
  const times = cells.map(Number)
  const totalMs = times[times.length - 1]
  const firstOfLast = times.indexOf(totalMs)
  const edgesMs = [0, 1]
  const mbps = [(times.length - firstOfLast) * KILOBITS_PER_CHANCE]
  const extend = (toMs: number): void => {
    if (toMs <= edgesMs[mbps.length]) return
    edgesMs.push(toMs)
    mbps.push(0)
  }
  for (const ms of times.slice(0, firstOfLast)) {
    extend(ms)
    extend(ms + 1)
    mbps[mbps.length - 1] += KILOBITS_PER_CHANCE
  }
  extend(totalMs)
  return { edgesMs, mbps }
}
