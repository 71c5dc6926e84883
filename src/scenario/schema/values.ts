import * as z from 'zod/mini'
import { LIMITS } from '../limits.ts'
import type { NumberParameter, NumberRange, Parameter } from '../parameters.ts'
import { quote } from '../quote.ts'
import { bareName, describeUnknownName, misspeltKey } from '../suggest.ts'
import { describeRange, isInRange } from '../typed-value.ts'
import { parseQuantity } from '../units.ts'
import { list } from './containers.ts'
import { described, lenient } from './lenient.ts'

/** The names in the engine's tables. */
export type TableNames = Record<'schemes' | 'schedulers', string[]>

export function number(range: NumberRange & Pick<NumberParameter, 'whenAbsent'>): z.ZodMiniType<number> {
  const absent = range.whenAbsent ? `, or leave it out for ${range.whenAbsent}` : ''
  const clean = (range.integer ? z.int() : z.number()).check(z.gte(range.min), z.lte(range.max))
  return lenient(clean, (written, refuse) => {
    const { value, problem } =
      typeof written === 'string'
        ? parseQuantity(written, range.quantity)
        : { value: written, problem: undefined }
    if (problem !== undefined) return refuse(problem)
    // Adding 0 turns -0, which JSON cannot write, into 0.
    if (typeof value === 'number' && isInRange(value, range)) return value + 0
    return refuse(`found ${quote(written)}; allowed: ${describeRange(range)}${absent}`)
  })
}

export function truth(): z.ZodMiniType<boolean> {
  return lenient(z.boolean(), (value, refuse) => {
    const word =
      typeof value === 'string' || typeof value === 'boolean' ? String(value).trim().toLowerCase() : ''
    return (
      word === 'true' || (word === 'false' ? false : refuse(`found ${quote(value)}; allowed: true, false`))
    )
  })
}

export function choice<const Name extends string>(names: readonly Name[]): z.ZodMiniType<Name> {
  return lenient(z.enum(names), (value, refuse) => {
    const written = typeof value === 'string' ? bareName(value) : undefined
    const name = names.find((name) => name === value) ?? names.find((name) => bareName(name) === written)
    return name ?? refuse(describeUnknownName(value, names))
  })
}

export function text(mostCharacters: number, leastCharacters = 0): z.ZodMiniType<string> {
  const clean = z.string().check(z.minLength(leastCharacters), z.maxLength(mostCharacters))
  return lenient(clean, (written, refuse) => {
    const value = Number.isSafeInteger(written) ? String(written) : written
    if (typeof value !== 'string' || value.length < leastCharacters) {
      return refuse(
        `found ${quote(value)}; expected ${leastCharacters > 0 ? 'a name' : 'text'} in double quotes`,
      )
    }
    return value.length > mostCharacters
      ? refuse(`found ${value.length} characters; the limit is ${mostCharacters}`)
      : value
  })
}

export function id(description: string): z.ZodMiniType<string> {
  // An id seeds random streams, so the two ways to encode "é" must not give two runs.
  const composed = lenient(text(LIMITS.idCharacters, 1), (value) =>
    typeof value === 'string' ? value.normalize('NFC') : value,
  )
  return described(composed, description)
}

type ValueOf<P extends Parameter> = P extends { type: 'choice'; choices: readonly { value: infer Name }[] }
  ? Name
  : {
      number: number
      list: number[]
      switch: boolean
      table: string
      choice: string
      code: string
    }[P['type']]

type Fields<Group extends Record<string, Parameter>> = {
  [Key in keyof Group]: z.ZodMiniType<ValueOf<Group[Key]>>
}

/** A schema for each parameter of a group, with its help and its default. */
export function fieldsOf<Group extends Record<string, Parameter>>(
  group: Group,
  tables: TableNames,
): Fields<Group> {
  const entries = Object.entries(group).map(([key, parameter]) => {
    const value = valueOf(parameter, tables)
    const fallback = 'default' in parameter ? parameter.default : undefined
    return [key, described(fallback === undefined ? value : z._default(value, fallback), parameter.help)]
  })
  return Object.fromEntries(entries) as Fields<Group>
}

function valueOf(parameter: Parameter, tables: TableNames): z.ZodMiniType {
  switch (parameter.type) {
    case 'number':
      return number(parameter)
    case 'list':
      return list(number(parameter.item), 'numbers', parameter.maxLength, parameter.minLength)
    case 'switch':
      return truth()
    case 'choice':
      return choice(parameter.choices.map(({ value }) => value))
    case 'table':
      return choice(tables[parameter.table])
    case 'code':
      return text(LIMITS.codeCharacters)
  }
}

/** The same fields, each of which may be left out. */
export function optional<Shape extends Record<string, z.ZodMiniType>>(
  fields: Shape,
): { [Key in keyof Shape]: z.ZodMiniOptional<Shape[Key]> } {
  const entries = Object.entries(fields).map(([key, field]) => [key, z.optional(field)])
  return Object.fromEntries(entries) as { [Key in keyof Shape]: z.ZodMiniOptional<Shape[Key]> }
}

/** Reads the key that tells an object's kind. */
export function kindAt<const Name extends string>(key: string, names: readonly Name[]): z.ZodMiniType<Name> {
  const name = choice(names)
  return lenient(z.enum(names), (object, refuse) => {
    const fields = object as Record<string, unknown>
    const result = name.safeParse(fields[key])
    if (result.success) return result.data
    const misspelt = misspeltKey(fields, key)
    return misspelt
      ? refuse(`unknown key. Did you mean "${key}"?`, [misspelt])
      : refuse(result.error.issues[0].message, [key])
  })
}
