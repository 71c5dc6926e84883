import { cutToLength } from '../text/fit.ts'

const SHOWN_CHARACTERS = 40

/** Control characters, and the marks that reverse or break a line. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu

/** Text that cannot move a terminal's cursor or pose as another line. */
export function printable(text: string): string {
  return text.replace(/[\t\r\n]+/g, ' ').replace(UNPRINTABLE, '')
}

/** A user's text as a message shows it: printable, and not too long. */
export function shorten(text: string, characters = SHOWN_CHARACTERS): string {
  return printable(cutToLength(text, characters))
}

/** A user's value as a message shows it. */
export function quote(value: unknown): string {
  if (typeof value === 'string') return `"${shorten(value)}"`
  if (value === undefined) return 'nothing'
  if (Array.isArray(value)) return 'a list'
  if (typeof value === 'function') return 'a function'
  return typeof value === 'object' && value !== null ? 'an object' : shorten(String(value))
}
