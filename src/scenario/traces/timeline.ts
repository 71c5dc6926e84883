import { cumsum, mean, median, pairs, sum } from 'd3-array'
import { counted, roundToFigures } from '../../text/numbers.ts'
import { ScenarioError } from '../error.ts'
import { quote } from '../quote.ts'
import { formatQuantity } from '../units.ts'
import { type Interview, refuseLine } from './interview.ts'
import type { Periods } from './periods.ts'

/** A rate of NaN is missing. */
export interface Row {
  line: number
  ms: number
  mbps: number
}

/** The longest wait for the next row that is no gap. With even times, one missing row makes a gap. */
function longestUsualMs(waitsMs: number[], usualMs: number): number {
  return 1.5 * usualMs + 10 * (median(waitsMs, (ms) => Math.abs(ms - usualMs)) ?? 0)
}

export function describeMs(ms: number): string {
  return ms < 1000
    ? formatQuantity(roundToFigures(ms, 4), 'ms')
    : formatQuantity(Math.round(ms / 100) / 10, 'seconds')
}

/** Gives each period without a rate one, and says so. */
function fillGaps({ edgesMs, mbps }: Periods, interview: Interview): Periods {
  const known = mbps.find((rate) => !Number.isNaN(rate))
  if (known === undefined) throw new ScenarioError('The column of rates is empty.')
  const gaps = mbps.filter((rate, at) => Number.isNaN(rate) && !Number.isNaN(mbps[at - 1] ?? 0)).length
  if (gaps === 0) return { edgesMs, mbps }
  const answer = interview.ask({
    key: 'gaps',
    text: 'What is the rate where the file has none?',
    choices: [
      { value: 'hold', label: 'The rate before' },
      { value: 'zero', label: '0, an outage' },
    ],
    answer: 'hold',
  })
  if (answer !== 'hold' && answer !== 'zero')
    throw new ScenarioError([{ field: 'gaps', message: `found ${quote(answer)}; allowed: hold, zero` }])
  const gapMs = sum(mbps, (rate, at) => (Number.isNaN(rate) ? edgesMs[at + 1] - edgesMs[at] : 0))
  const held = Number.isNaN(mbps[0])
    ? 'the rate before holds (at the start, the first one)'
    : 'the rate before holds'
  interview.note(
    `The file has ${counted(gaps, 'gap')}, ${describeMs(gapMs)} in all. There ${answer === 'hold' ? held : 'the rate is 0'}.`,
  )
  let latest = known
  const filled = mbps.map((rate) => (!Number.isNaN(rate) ? (latest = rate) : answer === 'hold' ? latest : 0))
  return { edgesMs, mbps: filled }
}

/** Each row's `ms` is how long it lasts. */
export function fromDurations(rows: Row[], interview: Interview): Periods {
  const bad = rows.find(({ ms }) => !(ms >= 0))
  if (bad) refuseLine(bad.line, 'expected a duration of 0 or more')
  const edgesMs = [0, ...cumsum(rows, ({ ms }) => ms)]
  if (edgesMs[rows.length] === 0) throw new ScenarioError('Every duration is 0.')
  return fillGaps({ edgesMs, mbps: rows.map(({ mbps }) => mbps) }, interview)
}

function inOrder(all: Row[], interview: Interview): Row[] {
  const rows = all.filter(({ ms }) => !Number.isNaN(ms))
  const timeless = all.find(({ ms }) => Number.isNaN(ms))
  if (timeless)
    interview.note(
      `Skipped ${counted(all.length - rows.length, 'row')} without a time, the first on line ${timeless.line}.`,
    )
  const back = rows.findIndex(({ ms }, at) => ms < rows[at - 1]?.ms)
  if (back < 0) return rows
  if (rows.some(({ ms }, at) => ms > rows[at - 1]?.ms))
    refuseLine(
      rows[back].line,
      `the time goes back from line ${rows[back - 1].line}; sort the rows by time, or keep one recording`,
    )
  interview.note('The latest row comes first, so the rows were read from the end.')
  return rows.reverse()
}

/** Each row's rate holds from its time until the next row's, and the last for as long as is usual. */
export function fromTimes(all: Row[], interview: Interview): Periods {
  const rows = inOrder(all, interview)
  const moments: { ms: number; rates: number[] }[] = []
  for (const { ms, mbps } of rows) {
    // To the microsecond, which rids differences of Unix times of their rounding.
    const sinceMs = Math.round(1000 * (ms - rows[0].ms)) / 1000
    if (moments.at(-1)?.ms !== sinceMs) moments.push({ ms: sinceMs, rates: [] })
    moments[moments.length - 1].rates.push(mbps)
  }
  if (moments.length < 2) throw new ScenarioError('A trace needs rows with at least two different times.')
  const isStaircase =
    moments.length > 2 &&
    moments.every(({ rates }, at) =>
      at === 0
        ? rates.length === 1
        : rates.length === (at < moments.length - 1 ? 2 : 1) && rates[0] === moments[at - 1].rates.at(-1),
    )
  if (isStaircase) {
    interview.note('Each rate has a row for its start and one for its end.')
    return { edgesMs: moments.map(({ ms }) => ms), mbps: moments.slice(1).map(({ rates }) => rates[0]) }
  }
  if (moments.length < rows.length)
    interview.note(
      `Rows with the same time were averaged: ${counted(rows.length, 'row')} have ${counted(moments.length, 'time')}.`,
    )
  const waitsMs = pairs(moments, (a, b) => b.ms - a.ms)
  const usualMs = waitsMs.toSorted((a, b) => a - b)[(waitsMs.length - 1) >> 1]
  const longestMs = longestUsualMs(waitsMs, usualMs)
  const periods: Periods = { edgesMs: [0], mbps: [] }
  const extend = (toMs: number, mbps: number): void => {
    periods.edgesMs.push(toMs)
    periods.mbps.push(mbps)
  }
  moments.forEach(({ ms, rates }, at) => {
    const nextMs = moments[at + 1]?.ms ?? ms + usualMs
    const hasGap = nextMs - ms > longestMs
    extend(hasGap ? ms + usualMs : nextMs, mean(rates) ?? NaN)
    if (hasGap) extend(nextMs, NaN)
  })
  return fillGaps(periods, interview)
}
