import { ScenarioError } from '../error.ts'
import { LIMITS } from '../limits.ts'

/** A file of more bytes than this is past the limit in any encoding, so a reader may stop here. */
export const MOST_FILE_BYTES = 2 * LIMITS.textBytes + 2

export function tooLarge(): ScenarioError {
  return new ScenarioError(
    `The scenario is larger than the limit of 1 MB (${LIMITS.textBytes} bytes) of text.`,
  )
}

export function fitsTextLimit(text: string): boolean {
  return text.length <= LIMITS.textBytes && new TextEncoder().encode(text).length <= LIMITS.textBytes
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252, without a byte-order mark. */
export function decodeText(input: string | Uint8Array): string {
  if (input.length > MOST_FILE_BYTES) throw tooLarge()
  const text = (typeof input === 'string' ? input : decodeBytes(input)).replace(/^\uFEFF+/, '')
  if (!fitsTextLimit(text)) throw tooLarge()
  return text
}

function decodeBytes(bytes: Uint8Array): string {
  const [first, second] = bytes
  // Without a mark UTF-16 still shows, because a scenario opens with an ASCII character.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0))
    return new TextDecoder('utf-16le').decode(bytes)
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0))
    return new TextDecoder('utf-16be').decode(bytes)
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1, which lacks the curly quotes, the dashes and €.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true })
  }
}
