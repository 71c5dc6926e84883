import { pairs } from 'd3-array'
import { ScenarioError } from '../error.ts'
import { shorten } from '../quote.ts'
import { isStamp, numberWith, sixtieths, splitNumber } from './cells.ts'
import { type Column, columnName, isMostly, isNumber, sampleOf, type Sheet } from './columns.ts'
import { type Interview, refuseAnswer } from './interview.ts'
import { kilobitsPer, mbpsPer, msPer, rateUnitIn, timeUnitIn, wordsOf } from './unit-names.ts'

const RATE = /(bit)?rate|bandwidth|throughput|goodput|capacity|\b(bw|tput|thr)\b/
const AMOUNT = /byte|octet|\b(bits|size|[kmg]i?b)\b/
const TIME = /time(?!out)|stamp|date|elapsed|epoch|\b(t|ts|start)\b/
const DURATION = /duration|\b(dur|dt|length)\b/
const NEITHER = /latency|delay|jitter|loss|error|frame|\b(rtt|ping|index|row|id)\b/
const LISTED_NAMES = 6
/** In fewer rows than this, a column of anything may happen to rise. */
const ROWS_TO_SHOW_A_RISE = 5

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

function saysDuration(column: Column): boolean {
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

/** Beside amounts, a column that goes up and down, or never changes, can only be how long each took. */
export function holdsDurations(column: Column, isAmount: boolean): boolean {
  if (saysDuration(column)) return true
  const isSteady = new Set(sampleOf(column.cells)).size === 1
  return isAmount && isNumeric(column) && (isSteady || Math.abs(risingShare(column) - 0.5) <= 0.25)
}

/** Those that may be the time, by the first sign that any column shows. */
function timeCandidates(columns: Column[], { answers }: Interview, isAmount: boolean): Column[] {
  const numeric = columns.filter(isNumeric)
  const others = numeric.filter((column) => !saysRate(column) && !isNamedBy(column, answers.column))
  const rising = others.filter((column) => risingShare(column) === 1 && !isSomethingElse(column))
  const [first] = others
  const durations = others.filter(saysDuration)
  const isUnnamed = columns.every(({ name }) => !name)
  const signs = [
    isAmount ? durations : [],
    columns.filter(saysTime),
    durations,
    others.filter((column) => !column.name && hasCellUnits(column, msPer)),
    // By custom the time comes first.
    columns.length === 2 && rising[0] === columns[0] && numeric.length === 2 ? [first] : [],
    rising.length > 1 && first.cells.length >= ROWS_TO_SHOW_A_RISE ? rising : [],
    // If it has a slip, that is better refused than passed over.
    isUnnamed && numeric.length > 1 && first && (risingShare(first) >= 0.75 || rising.length === 0)
      ? [first]
      : [],
    numeric.length > 1 ? rising : [],
  ]
  return signs.find((found) => found.length > 0) ?? []
}

function isNamedBy({ name, number }: Column, answer: string | undefined): boolean {
  return answer !== undefined && [name.toLowerCase(), String(number)].includes(answer.trim().toLowerCase())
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
  const question = {
    key,
    text: `Which column holds the ${key === 'column' ? 'rate, or the amount of data' : 'time, or how long each row lasts'}?`,
    choices: [...new Set([...likely, ...columns])].map((column) => ({
      value: valueOf(column),
      label: `${shorten(column.name) || `Column ${column.number}`} (${shorten(sampleOf(column.cells.slice(0, 3)).join('; '), 24)})`,
    })),
    answer: likely.length === 1 ? valueOf(likely[0]) : undefined,
  }
  const answer = interview.ask(question)
  if (answer === undefined) return undefined
  return (
    columns.find((column) => valueOf(column) === answer) ??
    columns.find((column) => isNamedBy(column, answer)) ??
    refuseAnswer(question, answer)
  )
}

/** Without a time column, every row lasts as long. */
export function chooseColumns(
  { columns }: Sheet,
  interview: Interview,
): { rate: Column; time: Column | undefined } {
  const { interval, timeColumn, unit = '' } = interview.answers
  const isAmount = kilobitsPer(unit) !== undefined
  const usable = columns.filter((column) => isNumeric(column) || saysTime(column))
  const likelyTimes = timeCandidates(columns, interview, isAmount)
  const isTimed = timeColumn !== undefined || (interval === undefined && likelyTimes.length > 0)
  const time = isTimed ? choose(interview, 'timeColumn', usable, likelyTimes) : undefined
  const rest = columns.filter((column) => column !== time)
  // A column that is called a rate stays in even if it is empty, so that no other is read in its place.
  const named = rest.filter((column) =>
    isAmount ? isCalled(column, AMOUNT) && !saysRate(column) : saysRate(column),
  )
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
