const SHOWN_CHARACTERS = 40

/** Control characters, and the marks that reverse or break a line. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu

/** Text that cannot move a terminal's cursor or pose as another line. */
export function printable(text: string): string {
  return text.replace(/[\t\r\n]+/g, ' ').replace(UNPRINTABLE, '')
}

export function shorten(text: string, characters = SHOWN_CHARACTERS): string {
  if (text.length <= characters) return printable(text)
  // The cut may fall between the two halves of a character.
  return printable(`${text.slice(0, characters).replace(/\p{Cs}$/u, '')}…`)
}

/** A user's value as a message shows it. */
export function quote(value: unknown): string {
  if (typeof value === 'string') return `"${shorten(value)}"`
  if (value === undefined) return 'nothing'
  if (Array.isArray(value)) return 'a list'
  if (typeof value === 'function') return 'a function'
  return typeof value === 'object' && value !== null ? 'an object' : shorten(String(value))
}
