import { extent, least, median, pairs } from 'd3-array'
import { roundToFigures } from '../../text/numbers.ts'
import { ScenarioError } from '../error.ts'
import { LIMITS } from '../limits.ts'
import { quote } from '../quote.ts'
import { formatQuantity } from '../units.ts'
import { DAY_MS, type DecimalMark, isMissing, numberWith, sixtieths, splitNumber, stampMs } from './cells.ts'
import { holdsStamps } from './choose-columns.ts'
import { type Column, columnName, isMostly, sampleOf, type Sheet } from './columns.ts'
import { type Interview, plainChoices, refuseLine } from './interview.ts'
import {
  AMOUNT_UNITS,
  kilobitsPer,
  mbpsPer,
  msPer,
  RATE_UNITS,
  rateUnitIn,
  TIME_UNITS,
  timeUnitIn,
} from './unit-names.ts'

const MARKS: DecimalMark[] = ['point', 'comma']
/** Between 2001 and 2096, in seconds since 1970. */
const UNIX_TIMES = [1e9, 4e9]
/** The same years in a spreadsheet's days. */
const SERIAL_DAYS = [36_892, 71_590]

const UNITS = {
  unit: {
    per: (unit: string) => kilobitsPer(unit) ?? mbpsPer(unit),
    names: [...RATE_UNITS, ...AMOUNT_UNITS],
    what: 'rate',
  },
  timeUnit: { per: msPer, names: TIME_UNITS, what: 'time' },
}

/** A column's values, with NaN where one is missing, and the unit in which they were read. */
export interface Values {
  values: Float64Array
  source: string
  /** The values are kilobits, rather than Mbps. */
  isAmount?: boolean
}

/** The mark that some cell proves, as 0,5 and 1.25 do and 1,250 does not. */
function provenMark(cells: string[]): DecimalMark | undefined {
  for (const cell of cells) {
    const digits = /[.,]/.test(cell) && splitNumber(cell)?.digits
    const marks = MARKS.filter((mark) => digits && !Number.isNaN(numberWith(digits, mark)))
    if (marks.length === 1) return marks[0]
  }
  return undefined
}

function markOf(cells: string[], sheet: Sheet, interview: Interview): DecimalMark {
  const proven = provenMark(cells)
  if (proven) return proven
  const marked = cells.filter((cell) => /[.,]/.test(cell) && splitNumber(cell))
  if (marked.length === 0) return 'point'
  if (interview.answers.decimal === undefined) {
    // Files with semicolons come from where 1.250 may be a thousand and a quarter.
    const usual = sheet.delimiter === ';' || marked.some((cell) => cell.includes(',')) ? undefined : 'point'
    const evident = provenMark(sheet.columns.flatMap((column) => sampleOf(column.cells))) ?? usual
    if (evident) return evident
  }
  const shown = splitNumber(marked[0])?.digits as string
  const [asPoint, asComma] = MARKS.map((mark) => numberWith(shown, mark))
  return interview.choose({
    key: 'decimal',
    text: `${quote(shown)} is ${asPoint} with a decimal point, and ${asComma} with a decimal comma. Which has the file?`,
    choices: plainChoices(MARKS),
  }) as DecimalMark
}

/** Numbers as they are written, and the unit that each has beside it, if any. */
function numbersOf(
  column: Column,
  sheet: Sheet,
  interview: Interview,
): [Float64Array, (string | undefined)[]] {
  const mark = markOf(column.cells, sheet, interview)
  const units: (string | undefined)[] = []
  const numbers = new Float64Array(column.cells.length).map((_, row) => {
    const cell = splitNumber(column.cells[row])
    const number = cell ? numberWith(cell.digits, mark) : NaN
    if (cell?.unit) units[row] = cell.unit
    if (Number.isFinite(number) || isMissing(column.cells[row])) return number
    const expected = cell ? `a number with a decimal ${mark}, like the others` : 'a number, or - for none'
    return refuseLine(
      sheet.lines[row],
      `found ${quote(column.cells[row])} in ${columnName(column)}; expected ${expected}`,
    )
  })
  return [numbers, units]
}

/** Converts to Mbps, kilobits or ms. While the unit is an open question, all values are NaN. */
function inStoredUnit(
  [numbers, units]: ReturnType<typeof numbersOf>,
  key: keyof typeof UNITS,
  known: string | undefined,
  { column, sheet, interview }: { column: Column; sheet: Sheet; interview: Interview },
): Values {
  const { per, names, what } = UNITS[key]
  const bare = numbers.findIndex((number, row) => !units[row] && number > 0)
  const isOwn = units.some(Boolean) && numbers.every((number, row) => units[row] || !number)
  const isAmount = (unit = ''): boolean => kilobitsPer(unit) !== undefined
  const listed = names.find((name) => known && !isAmount(name) && per(name) === per(known)) ?? known
  const unit = isOwn
    ? undefined
    : interview.ask({
        key,
        text: `In which unit is the ${what} in ${columnName(column)}${bare < 0 ? '' : `, such as ${column.cells[bare]}`}?`,
        choices: [...new Set([...names, listed ?? names[0]])].map((value) => ({
          value,
          label: isAmount(value) ? `${value} in each row, not a rate` : value,
        })),
        answer: listed,
      })
  if (unit !== undefined && per(unit) === undefined)
    throw new ScenarioError([
      { field: key, message: `found ${quote(unit)}; expected a unit such as ${names.join(', ')}` },
    ])
  const holdsAmounts = isAmount(unit ?? units.find(Boolean))
  const factors = new Map([[undefined as string | undefined, isOwn ? 1 : (per(unit ?? '') ?? NaN)]])
  const values = numbers.map((number, row) => {
    const own = units[row]
    if (own !== undefined && !factors.has(own))
      factors.set(
        own,
        (isAmount(own) === holdsAmounts ? per(own) : undefined) ??
          refuseLine(
            sheet.lines[row],
            `found ${quote(column.cells[row])}; expected ${holdsAmounts ? 'an amount' : `a ${what}`}`,
          ),
      )
    return number * (factors.get(own) as number)
  })
  const source = `${columnName(column)}, in ${unit ?? 'the units beside its numbers'}`
  return { values, source, isAmount: holdsAmounts }
}

function noteOverruled(key: keyof typeof UNITS, named: string | undefined, interview: Interview): void {
  const given = interview.answers[key]
  if (named && given && UNITS[key].per(named) !== UNITS[key].per(given))
    interview.note(`The header says ${named}, but ${given} was asked for.`)
}

export function ratesOf(column: Column, sheet: Sheet, interview: Interview): Values {
  const named = rateUnitIn(column.name)
  noteOverruled('unit', named, interview)
  const rates = inStoredUnit(numbersOf(column, sheet, interview), 'unit', named, { column, sheet, interview })
  const row = rates.values.findIndex((mbps) => mbps < 0 || (mbps > LIMITS.maxMbps && !rates.isAmount))
  if (row < 0) return rates
  const found = `found ${quote(column.cells[row])}`
  return refuseLine(
    sheet.lines[row],
    rates.values[row] < 0
      ? `${found}; a rate is 0 or more, or - for none`
      : `${found}, which is ${formatQuantity(rates.values[row], 'mbps')}; a link has at most ${LIMITS.maxMbps}. Is the unit right?`,
  )
}

/** The unit that bare times can hardly fail to have, and why. */
function evidentUnit(times: Float64Array): { unit: string; reason: string } | undefined {
  const [first = 0] = extent(times)
  const isWithin = (value: number, [from, to]: number[]): boolean => value >= from && value <= to
  const unix = ['s', 'ms', 'us', 'ns'].find((unit) =>
    isWithin((first * (msPer(unit) as number)) / 1000, UNIX_TIMES),
  )
  if (unix) return { unit: unix, reason: 'they look like Unix times' }
  const known = times.filter(Number.isFinite)
  const usual = median(pairs(known, (a, b) => Math.abs(b - a)).filter(Boolean)) ?? 0
  if (usual < 0.001 || usual >= 10 || (usual < 0.1 && isWithin(first, SERIAL_DAYS))) return undefined
  return { unit: 's', reason: `rows are about ${roundToFigures(usual, 2)} apart` }
}

function stampsOf(column: Column, sheet: Sheet, interview: Interview): Float64Array {
  const readings = [true, false].map(
    (isDayFirst) => new Float64Array(column.cells.map((cell) => stampMs(cell, isDayFirst))),
  )
  const faultIn = (times: Float64Array): number =>
    times.findIndex((ms, row) => Number.isNaN(ms) && !isMissing(column.cells[row]))
  const spanOf = (times: Float64Array): number => (extent(times) as number[]).reduce((from, to) => to - from)
  const valid = readings.filter((times) => faultIn(times) < 0)
  const times = least(valid, spanOf)
  if (!times) {
    const row = Math.max(...readings.map(faultIn))
    refuseLine(
      sheet.lines[row],
      `found ${quote(column.cells[row])}; expected a time such as 2024-01-31 12:00:05`,
    )
  }
  if (valid.some((other) => spanOf(other) !== spanOf(times)))
    interview.note(
      `Dates were read with the ${times === readings[0] ? 'day' : 'month'} first, which makes the shorter trace.`,
    )
  // A time of day starts again at midnight.
  let [days, before] = [0, NaN]
  return times.map((ms) => {
    if (before < DAY_MS && before >= 0 && before - ms > 0.9 * DAY_MS) days++
    if (!Number.isNaN(ms)) before = ms
    return ms + days * DAY_MS
  })
}

export function timesOf(column: Column, isDuration: boolean, sheet: Sheet, interview: Interview): Values {
  if (holdsStamps(column)) return { values: stampsOf(column, sheet, interview), source: columnName(column) }
  const place = { column, sheet, interview }
  if (isMostly(sampleOf(column.cells), (cell) => sixtieths(cell) !== undefined)) {
    const cells = column.cells.map((cell) => String(sixtieths(cell) ?? cell))
    const numbers = numbersOf(
      { ...column, cells },
      { ...sheet, columns: [], delimiter: undefined },
      interview,
    )
    return inStoredUnit(numbers, 'timeUnit', /mm:ss/i.test(column.name) ? 's' : undefined, place)
  }
  const numbers = numbersOf(column, sheet, interview)
  const named = timeUnitIn(column.name)
  noteOverruled('timeUnit', named, interview)
  const isSaid = named ?? interview.answers.timeUnit ?? numbers[1].find(Boolean)
  const evident = isSaid || isDuration ? undefined : evidentUnit(numbers[0])
  if (evident)
    interview.note(
      `The times have no unit. They were taken to be in ${evident.unit}, because ${evident.reason}.`,
    )
  return inStoredUnit(numbers, 'timeUnit', named ?? evident?.unit, place)
}
