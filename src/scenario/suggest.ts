import editDistance from 'damerau-levenshtein'
import { quote, shorten } from './quote.ts'

const LONGEST_COMPARED = 64
const NAMES_LISTED = 30

/** A name without its letter case and punctuation: "SMT_AMFR" and "smt-amfr" are the same. */
export function bareName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
}

/** The name that a misspelt or shortened one most likely stands for. */
export function likelyName(written: string, names: readonly string[]): string | undefined {
  const typed = bareName(written.slice(0, LONGEST_COMPARED))
  const bare = names.map(bareName)
  const distances = bare.map((name) => editDistance(typed, name).steps)
  const least = Math.min(...distances)
  if (least <= Math.floor(typed.length / 3)) return names[distances.indexOf(least)]
  // "delay" and "delaySeconds" both stand for "delayMs".
  const stem = bareName(written.split(/(?<=[a-z])(?=[A-Z])|[_ -]/, 1)[0])
  const holding = (part: string): string | undefined =>
    part.length < 3 ? undefined : names[bare.findIndex((name) => name.includes(part))]
  return holding(typed) ?? holding(stem)
}

export function listNames(names: readonly string[]): string {
  const shown = names.slice(0, NAMES_LISTED).map((name) => shorten(name))
  return [...shown, ...(names.length > shown.length ? ['…'] : [])].join(', ') || 'none'
}

/** What was found, what is allowed and what was probably meant. */
export function describeUnknownName(found: unknown, names: readonly string[]): string {
  const likely = typeof found === 'string' ? likelyName(found, names) : undefined
  const question = likely === undefined ? '' : `. Did you mean ${quote(likely)}?`
  return `found ${quote(found)}; allowed: ${listNames(names)}${question}`
}

/** The key of an object that is likely a misspelling of one that it lacks. */
export function misspeltKey(object: object, key: string): string | undefined {
  if (Object.hasOwn(object, key)) return undefined
  return Object.keys(object)
    .slice(0, NAMES_LISTED)
    .find((written) => likelyName(written, [key]))
}
