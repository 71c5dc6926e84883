import { pairs } from 'd3-array'
import { ScenarioError } from '../error.ts'
import { quote, shorten } from '../quote.ts'
import { isStamp, numberWith, sixtieths, splitNumber } from './cells.ts'
import { type Column, columnName, isMostly, isNumber, sampleOf, type Sheet } from './columns.ts'
import type { Interview } from './interview.ts'
import { mbpsPer, msPer, rateUnitIn, timeUnitIn, wordsOf } from './unit-names.ts'

const RATE = /(bit)?rate|bandwidth|throughput|goodput|capacity|\b(bw|tput|thr)\b/
const TIME = /time(?!out)|stamp|date|elapsed|epoch|\b(t|ts|start)\b/
const DURATION = /duration|\b(dur|dt|length)\b/
const NEITHER = /latency|delay|jitter|loss|error|frame|\b(rtt|ping|index|row|id)\b/
const LISTED_NAMES = 6

function plainName({ name }: Column): string {
  return wordsOf(name).join(' ').toLowerCase()
}

function isSomethingElse(column: Column): boolean {
  return NEITHER.test(plainName(column))
}

function isCalled(column: Column, pattern: RegExp): boolean {
  return pattern.test(plainName(column)) && !isSomethingElse(column)
}

function hasCellUnits({ cells }: Column, per: (unit: string) => number | undefined): boolean {
  return isMostly(sampleOf(cells), (cell) => isNumber(cell) && per(splitNumber(cell)?.unit ?? ''))
}

export function holdsStamps({ cells }: Column): boolean {
  return isMostly(sampleOf(cells), isStamp)
}

export function holdsDurations(column: Column): boolean {
  return isCalled(column, DURATION)
}

function saysRate(column: Column): boolean {
  return rateUnitIn(column.name) !== undefined || isCalled(column, RATE) || hasCellUnits(column, mbpsPer)
}

function saysTime(column: Column): boolean {
  const isUnitAlone = wordsOf(column.name).length === 1 && timeUnitIn(column.name) !== undefined
  const isClock = isMostly(sampleOf(column.cells), (cell) => isStamp(cell) || sixtieths(cell) !== undefined)
  return isClock || (!saysRate(column) && (isUnitAlone || isCalled(column, TIME)) && isNumeric(column))
}

function isNumeric({ cells }: Column): boolean {
  return isMostly(sampleOf(cells), isNumber)
}

/** The share of the changes that go up, with whichever decimal mark makes it the larger. */
function risingShare({ cells }: Column): number {
  const digits = sampleOf(cells).map((cell) => splitNumber(cell)?.digits ?? 'x')
  const shares = (['point', 'comma'] as const).map((mark) => {
    const changes = pairs(digits, (a, b) => numberWith(b, mark) - numberWith(a, mark)).filter(Boolean)
    return changes.filter((change) => change > 0).length / Math.max(1, changes.length)
  })
  return Math.max(...shares)
}

/** Those that may be the time, by the first sign that any column shows. */
function timeCandidates(columns: Column[]): Column[] {
  const others = columns.filter((column) => isNumeric(column) && !saysRate(column))
  const rising = others.filter((column) => risingShare(column) === 1)
  const [first] = others
  const isUnnamed = columns.every(({ name }) => !name)
  const signs = [
    columns.filter(saysTime),
    others.filter(holdsDurations),
    others.filter((column) => !column.name && hasCellUnits(column, msPer)),
    // By custom the time comes first.
    columns.length === 2 && others.length === 2 && rising[0] === first && !isSomethingElse(first)
      ? [first]
      : [],
    // If it has a slip, that is better refused than passed over.
    isUnnamed && others.length > 1 && (risingShare(first) >= 0.75 || rising.length === 0) ? [first] : [],
    columns.filter(isNumeric).length > 1 ? rising.filter((column) => !isSomethingElse(column)) : [],
  ]
  return signs.find((found) => found.length > 0) ?? []
}

function choose(
  interview: Interview,
  key: 'column' | 'timeColumn',
  columns: Column[],
  likely: Column[],
): Column | undefined {
  const isUnique = ({ name }: Column): boolean => columns.filter((other) => other.name === name).length === 1
  const valueOf = (column: Column): string =>
    /^\D/.test(column.name) && isUnique(column) ? column.name : String(column.number)
  const choices = [...new Set([...likely, ...columns])].map((column) => ({
    value: valueOf(column),
    label: `${shorten(column.name) || `Column ${column.number}`} (${shorten(sampleOf(column.cells.slice(0, 3)).join('; '), 24)})`,
  }))
  const answer = interview.ask({
    key,
    text: `Which column holds the ${key === 'column' ? 'rate' : 'time'}?`,
    choices,
    answer: likely.length === 1 ? valueOf(likely[0]) : undefined,
  })
  if (answer === undefined) return undefined
  const found =
    columns.find((column) => valueOf(column) === answer) ??
    columns.find(({ name, number }) =>
      [name.toLowerCase(), String(number)].includes(answer.trim().toLowerCase()),
    )
  if (found) return found
  const allowed = choices.map(({ value }) => shorten(value)).join(', ')
  throw new ScenarioError([{ field: key, message: `found ${quote(answer)}; allowed: ${allowed}` }])
}

/** Without a time column, every row lasts as long. */
export function chooseColumns(
  { columns }: Sheet,
  interview: Interview,
): { rate: Column; time: Column | undefined } {
  const { interval, timeColumn } = interview.answers
  const usable = columns.filter((column) => isNumeric(column) || saysTime(column))
  const likelyTimes = timeCandidates(columns)
  const isTimed = timeColumn !== undefined || (interval === undefined && likelyTimes.length > 0)
  const time = isTimed ? choose(interview, 'timeColumn', usable, likelyTimes) : undefined
  const rest = columns.filter((column) => column !== time)
  // A column that is called a rate stays in even if it is empty, so that no other is read in its place.
  const named = rest.filter(saysRate)
  const numeric = rest.filter((column) => isNumeric(column) && !hasCellUnits(column, msPer))
  if (named.length + numeric.length === 0) throw new ScenarioError('The file has no column of rates.')
  const rate = choose(
    interview,
    'column',
    [...new Set([...named, ...numeric])],
    named.length > 0 ? named : numeric.filter((column) => !isSomethingElse(column)),
  )
  interview.settle()
  const ignored = rest.filter((column) => column !== rate).map(columnName)
  const more = ignored.length > LISTED_NAMES ? ` and ${ignored.length - LISTED_NAMES} more` : ''
  if (ignored.length > 0)
    interview.note(`Ignored ${ignored.slice(0, LISTED_NAMES).join(', ')}${more}: a trace sets only the rate.`)
  return { rate: rate as Column, time }
}
