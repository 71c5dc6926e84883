import type { NumberRange } from '../scenario/parameters.ts'
import { parseTypedValue } from '../scenario/typed-value.ts'
import { InputError } from './input-error.ts'

export function numberFlag(flag: string, text: string, range: NumberRange): number {
  const { value, problem } = parseTypedValue(text, range)
  if (problem !== undefined) throw new InputError(`${flag}: ${problem}`)
  return value
}
