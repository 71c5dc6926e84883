import { namesOf } from '../engine/table-names.ts'
import { ScenarioError } from '../scenario/error.ts'
import type { NumberRange, Parameter } from '../scenario/parameters.ts'
import { quote } from '../scenario/quote.ts'
import { choice } from '../scenario/schema/values.ts'
import { parseTypedValue } from '../scenario/typed-value.ts'
import { formatQuantity } from '../scenario/units.ts'
import { roundToFigures } from '../text/numbers.ts'
import type { Value } from './knobs.ts'
import { formatValue as formatSetting } from './run-names.ts'

const MOST_VALUES = 10_000
export const EMPTY_LIST = 'none'
const SWITCH_WORDS = new Map([
  ['true', true],
  ['on', true],
  ['false', false],
  ['off', false],
])

function readNumber(text: string, range: NumberRange): number {
  const { value, problem } = parseTypedValue(text, range)
  if (problem !== undefined) throw new ScenarioError(problem)
  return value
}

/** `FROM:TO:STEP`, both ends included. */
function readRange(text: string, range: NumberRange): number[] {
  const parts = text.split(':')
  if (parts.length !== 3) throw new ScenarioError(`found ${quote(text)}; write a range as FROM:TO:STEP`)
  const [from, to] = parts.slice(0, 2).map((part) => readNumber(part, range))
  const step = readNumber(parts[2], { ...range, min: 0 })
  const count = Math.floor((to - from) / step + 1e-9) + 1
  if (!(step > 0 && count >= 1))
    throw new ScenarioError(`found ${quote(text)}; a range must rise, by a step above 0`)
  if (count > MOST_VALUES)
    throw new ScenarioError(`${quote(text)} has ${count} values; a range may have ${MOST_VALUES}`)
  return Array.from({ length: count }, (_, index) => roundToFigures(from + index * step, 12))
}

function readValues(text: string, parameter: Parameter): Value[] {
  if (parameter.type === 'number')
    return text.includes(':') ? readRange(text, parameter) : [readNumber(text, parameter)]
  if (parameter.type === 'list' && parameter.minLength === 0 && text.toLowerCase() === EMPTY_LIST) return [[]]
  if (parameter.type === 'list') return [text.split('/').map((item) => readNumber(item, parameter.item))]
  if (parameter.type === 'code')
    throw new ScenarioError('a sweep cannot vary code. Sweep each version by itself, with --scheduler-file')
  if (parameter.type === 'switch') {
    const value = SWITCH_WORDS.get(text.toLowerCase())
    if (value === undefined) throw new ScenarioError(`found ${quote(text)}; allowed: true, false`)
    return [value]
  }
  const { data, error } = choice(namesOf(parameter)).safeParse(text)
  if (error) throw new ScenarioError(error.issues[0].message)
  return [data]
}

/** Values parted by commas, or by semicolons if there is one, which frees the comma for decimals. Throws `ScenarioError`. */
export function parseValues(text: string, parameter: Parameter): Value[] {
  const items = text
    .split(text.includes(';') ? ';' : ',')
    .map((item) => item.trim())
    .filter(Boolean)
  if (items.length === 0) throw new ScenarioError('found no value; give at least one')
  const values = items.flatMap((item) => readValues(item, parameter))
  return [...new Map(values.map((value) => [String(value), value])).values()]
}

/** For reading. `parseValues` reads numbers and lists back. */
export function formatValue(value: Value, parameter: Parameter): string {
  if (!Array.isArray(value) || parameter.type !== 'list') return formatSetting(parameter, value)
  return value.map((number) => formatQuantity(number, parameter.item.quantity)).join('/') || EMPTY_LIST
}
