import { ScenarioError } from '../error.ts'
import { LIMITS } from '../limits.ts'
import { likelyOtherEncoding } from './legacy-encoding.ts'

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
export function decodeFile(input: string | Uint8Array): string {
  return withoutCodeFence((typeof input === 'string' ? input : decodeBytes(input)).replace(/^\uFEFF+/, ''))
}

/** The same, within the size that a scenario may have. */
export function decodeText(input: string | Uint8Array): string {
  if (input.length > MOST_FILE_BYTES) throw tooLarge()
  const text = decodeFile(input)
  if (!fitsTextLimit(text)) throw tooLarge()
  return text
}

/** Text copied from chat or a README may still have its ``` lines. They are emptied, so that lines keep their numbers. */
function withoutCodeFence(text: string): string {
  return text.trimStart().startsWith('```') ? text.replace(/^[ \t]*```\w*/gm, '') : text
}

function decodeBytes(bytes: Uint8Array): string {
  const [first, second] = bytes
  // Without a mark UTF-16 still shows, because a scenario opens with an ASCII character.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0))
    return new TextDecoder('utf-16le').decode(bytes)
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0))
    return new TextDecoder('utf-16be').decode(bytes)
  let text: string
  try {
    text = new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    return decodeWindows1252(bytes)
  }
  // ISO-2022-JP has no high bytes, and switches to Japanese with this sequence.
  const shift = text.indexOf('\x1b$B')
  if (shift >= 0)
    throw wrongEncoding(text.slice(0, shift), 'text that looks like the legacy encoding ISO-2022-JP')
  return text
}

/** Any bytes are valid Windows-1252, so this refuses those that are more likely something else. */
function decodeWindows1252(bytes: Uint8Array): string {
  const asUtf8 = new TextDecoder().decode(bytes)
  const count = (pattern: RegExp): number => asUtf8.match(pattern)?.length ?? 0
  const isDamagedUtf8 = count(/[^\p{ASCII}\uFFFD]/gu) >= count(/\uFFFD/g)
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1, which lacks the curly quotes, the dashes and €.
  const text = new TextDecoder('windows-1252').decode(bytes, { stream: true })
  const other = likelyOtherEncoding(bytes, text)
  if (!isDamagedUtf8 && other === undefined) return text
  throw wrongEncoding(
    asUtf8.slice(0, asUtf8.indexOf('\uFFFD')),
    isDamagedUtf8
      ? 'bytes that are damaged UTF-8, or a legacy encoding such as Shift-JIS or GBK'
      : `text that looks like ${other}`,
  )
}

function wrongEncoding(textBefore: string, found: string): ScenarioError {
  const line = textBefore.split('\n').length
  return new ScenarioError([{ line, message: `found ${found}; save the file as UTF-8` }])
}
