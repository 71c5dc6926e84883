import * as z from 'zod/mini'
import { quote } from '../quote.ts'
import { likelyName, listNames } from '../suggest.ts'
import { isRecord, lenient, MOST_FINDINGS } from './lenient.ts'

type Shape = Record<string, z.ZodMiniType>

/** An object with no other keys than these. `elsewhere` tells where keys belong that are often misplaced. */
export function record<Fields extends Shape>(
  fields: Fields,
  elsewhere?: { keys: string[]; place: string },
): z.ZodMiniType<z.output<z.ZodMiniObject<Fields, z.core.$strict>>> {
  const keys = Object.keys(fields)
  function advice(key: string): string {
    if (elsewhere?.keys.includes(key)) return `It belongs ${elsewhere.place}.`
    const likely = likelyName(key, keys)
    return likely ? `Did you mean "${likely}"?` : `Allowed: ${listNames(keys)}`
  }
  return lenient(z.strictObject(fields), (value, refuse) => {
    if (!isRecord(value))
      return refuse(`found ${quote(value)}; expected an object { … } with ${listNames(keys)}`)
    const entries = Object.entries(value).filter(([, field]) => field !== undefined)
    const unknown = entries.filter(([key]) => !Object.hasOwn(fields, key))
    for (const [key] of unknown.slice(0, MOST_FINDINGS)) refuse(`unknown key. ${advice(key)}`, [key])
    return Object.fromEntries(entries)
  })
}

/** `things` names the items in messages: "links". */
export function list<Item>(
  item: z.ZodMiniType<Item>,
  things: string,
  most: number,
  least = 0,
): z.ZodMiniType<Item[]> {
  return lenient(z.array(item).check(z.minLength(least), z.maxLength(most)), (value, refuse) => {
    if (!Array.isArray(value)) return refuse(`found ${quote(value)}; expected a list [ … ] of ${things}`)
    if (value.length > most) return refuse(`found ${value.length} ${things}; the limit is ${most}`)
    if (value.length < least) return refuse(`found ${value.length} ${things}; at least ${least} is needed`)
    if (value.length <= MOST_FINDINGS) return value
    // In a long list, the items after the first bad one are not read.
    const firstBad = value.findIndex((candidate) => !item.safeParse(candidate).success)
    return firstBad < 0 ? value : value.slice(0, firstBad + 1)
  })
}

/** One of several kinds of object. Only the faults of the kind that `pick` names are reported. */
export function variants<Kinds extends Shape>(
  kinds: Kinds,
  pick: z.ZodMiniType<keyof Kinds>,
): z.ZodMiniType<z.output<Kinds[keyof Kinds]>> {
  const any = z.union(Object.values(kinds)) as z.ZodMiniType<z.output<Kinds[keyof Kinds]>>
  return lenient(any, (value, refuse) => {
    if (!isRecord(value)) return refuse(`found ${quote(value)}; expected an object { … }`)
    const kind = pick.safeParse(value)
    const result = kind.success ? kinds[kind.data].safeParse(value) : kind
    for (const { message, path } of result.error?.issues ?? []) refuse(message, path)
    return result.data
  })
}
