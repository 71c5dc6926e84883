import { getSystemErrorMap } from 'node:util'
import type { NumberRange } from '../scenario/parameters.ts'
import { quote } from '../scenario/quote.ts'
import { parseTypedValue } from '../scenario/typed-value.ts'

/** A fault in what the user asked for. It ends the program with its message and exit status 2. */
export class InputError extends Error {}

export function isSystemError(error: unknown): error is NodeJS.ErrnoException & { errno: number } {
  return error instanceof Error && 'errno' in error && typeof error.errno === 'number'
}

/** Words a refusal by the operating system for the user. Any other error is returned as it is. */
export function explainSystemError(error: unknown, attempt: string): unknown {
  if (!isSystemError(error)) return error
  const reason =
    error.code === 'EISDIR' ? 'it is a folder' : (getSystemErrorMap().get(error.errno)?.[1] ?? error.code)
  return new InputError(`Cannot ${attempt}: ${reason}.`)
}

export function numberFlag(flag: string, text: string, range: NumberRange): number {
  const { value, problem } = parseTypedValue(text, range)
  if (problem !== undefined) throw new InputError(`${flag}: ${problem}`)
  return value
}

export function addressFlag(flag: string, text: string, protocols: string[]): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined
  if (url && protocols.includes(url.protocol)) return url
  throw new InputError(
    `${flag}: found ${quote(text)}; expected an address such as https://example.org/cmt-lab/`,
  )
}
