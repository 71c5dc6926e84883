import { cumsum, mean, median, pairs, sum } from 'd3-array'
import { counted, formatMs } from '../../text/numbers.ts'
import { ScenarioError } from '../error.ts'
import { type Interview, refuseLine } from './interview.ts'
import type { Periods } from './periods.ts'

/** A file's rows, as a list for each field. A value of NaN is missing. */
export interface Rows {
  lines: ArrayLike<number>
  ms: Float64Array
  /** Mbps, or kilobits if `isAmount`. */
  values: Float64Array
  isAmount: boolean
}

/** The longest wait for the next row that is no gap. With even times, one missing row makes a gap. */
function longestUsualMs(waitsMs: number[], usualMs: number): number {
  return 1.5 * usualMs + 10 * (median(waitsMs, (ms) => Math.abs(ms - usualMs)) ?? 0)
}

/** Gives each period without a rate one, and says so. */
export function fillGaps({ edgesMs, mbps }: Periods, interview: Interview): Periods {
  const known = mbps.find((rate) => !Number.isNaN(rate))
  if (known === undefined) throw new ScenarioError('The column of rates is empty.')
  const gaps = mbps.filter((rate, at) => Number.isNaN(rate) && !Number.isNaN(mbps[at - 1] ?? 0)).length
  if (gaps === 0) return { edgesMs, mbps }
  const answer = interview.choose({
    key: 'gaps',
    text: 'What is the rate where the file has none?',
    choices: [
      { value: 'hold', label: 'The rate before' },
      { value: 'zero', label: '0, an outage' },
    ],
    answer: 'hold',
  })
  const gapMs = sum(mbps, (rate, at) => (Number.isNaN(rate) ? edgesMs[at + 1] - edgesMs[at] : 0))
  const held = Number.isNaN(mbps[0])
    ? 'the rate before holds (at the start, the first one)'
    : 'the rate before holds'
  interview.note(
    `The file has ${counted(gaps, 'gap')}, ${formatMs(gapMs)} in all. There ${answer === 'hold' ? held : 'the rate is 0'}.`,
  )
  let latest = known
  const filled = mbps.map((rate) => (!Number.isNaN(rate) ? (latest = rate) : answer === 'hold' ? latest : 0))
  return { edgesMs, mbps: filled }
}

/** Each row's `ms` is how long it lasts. */
export function fromDurations({ lines, ms, values, isAmount }: Rows, interview: Interview): Periods {
  const bad = ms.findIndex((each) => !(each >= 0))
  if (bad >= 0) refuseLine(lines[bad], 'expected a duration of 0 or more')
  const edgesMs = [0].concat(Array.from(cumsum(ms)))
  if (edgesMs[ms.length] === 0) throw new ScenarioError('Every duration is 0.')
  // An amount that took no time joins the next.
  let carried = 0
  const rateOf = (kilobits: number, row: number): number => {
    const all = carried + kilobits
    carried = ms[row] > 0 ? 0 : all || 0
    return ms[row] > 0 ? all / ms[row] : 0
  }
  return fillGaps({ edgesMs, mbps: Array.from(isAmount ? values.map(rateOf) : values) }, interview)
}

/** The indices of the rows that have a time, earliest first. */
function inOrder({ lines, ms }: Rows, interview: Interview): Int32Array {
  const rows = new Int32Array(ms.length).map((_, row) => row).filter((row) => !Number.isNaN(ms[row]))
  if (rows.length < ms.length)
    interview.note(
      `Skipped ${counted(ms.length - rows.length, 'row')} without a time, the first on line ${lines[ms.findIndex(Number.isNaN)]}.`,
    )
  const back = rows.findIndex((row, at) => ms[row] < ms[rows[at - 1]])
  if (back < 0) return rows
  if (rows.some((row, at) => ms[row] > ms[rows[at - 1]]))
    refuseLine(
      lines[rows[back]],
      `the time goes back from line ${lines[rows[back - 1]]}; sort the rows by time, or keep one recording`,
    )
  interview.note('The latest row comes first, so the rows were read from the end.')
  return rows.reverse()
}

/** Each row holds from its time until the next row's, and the last for as long as is usual. */
export function fromTimes(all: Rows, interview: Interview): Periods {
  const rows = inOrder(all, interview)
  const values = new Float64Array(rows).map((row) => all.values[row])
  // To the microsecond, which rids differences of Unix times of their rounding.
  const sinceMs = new Float64Array(rows).map(
    (row) => Math.round(1000 * (all.ms[row] - all.ms[rows[0]])) / 1000,
  )
  const firsts = rows.map((_, at) => at).filter((at) => sinceMs[at] !== sinceMs[at - 1])
  const timesMs = Array.from(firsts, (at) => sinceMs[at])
  const valuesAt = (time: number): Float64Array => values.subarray(firsts[time], firsts[time + 1])
  const last = timesMs.length - 1
  if (last < 1) throw new ScenarioError('A trace needs rows with at least two different times.')
  const isStaircase =
    !all.isAmount &&
    last > 1 &&
    values.length === 2 * last &&
    firsts.every((at, time) => time === 0 || (at === 2 * time - 1 && values[at] === values[at - 1]))
  if (isStaircase) {
    interview.note('Each rate has a row for its start and one for its end.')
    return { edgesMs: timesMs, mbps: Array.from(firsts.subarray(1), (at) => values[at]) }
  }
  if (timesMs.length < rows.length)
    interview.note(
      `Rows with the same time were ${all.isAmount ? 'added up' : 'averaged'}: ${counted(rows.length, 'row')} have ${counted(timesMs.length, 'time')}.`,
    )
  const waitsMs = pairs(timesMs, (a, b) => b - a)
  const usualMs = new Float64Array(waitsMs).sort()[(waitsMs.length - 1) >> 1]
  // An amount is spread over the whole wait, so that no data is made up or lost.
  const longestMs = all.isAmount ? Infinity : longestUsualMs(waitsMs, usualMs)
  const periods: Periods = { edgesMs: [0], mbps: [] }
  const extend = (toMs: number, mbps: number): void => {
    periods.edgesMs.push(toMs)
    periods.mbps.push(mbps)
  }
  timesMs.forEach((ms, time) => {
    const nextMs = timesMs[time + 1] ?? ms + usualMs
    const hasGap = nextMs - ms > longestMs
    const usual = mean(valuesAt(time)) ?? NaN
    extend(
      hasGap ? ms + usualMs : nextMs,
      all.isAmount && usual ? sum(valuesAt(time)) / (nextMs - ms) : usual,
    )
    if (hasGap) extend(nextMs, NaN)
  })
  return fillGaps(periods, interview)
}
