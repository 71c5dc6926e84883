import { printParseErrorCode, visit } from 'jsonc-parser'
import { ScenarioError } from '../error.ts'
import { LIMITS } from '../limits.ts'
import { quote } from '../quote.ts'
import type { Path } from '../schema/lenient.ts'

const JSON_OPTIONS = { allowTrailingComma: true }

const EXPECTED: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidNumberFormat: 'a number such as 0.5',
  UnexpectedEndOfNumber: 'a number such as 0.5',
  PropertyNameExpected: 'a key in double quotes (a decimal comma needs quotes: "0,2")',
  ValueExpected: 'a value',
  ColonExpected: 'a colon',
  CommaExpected: 'a comma before it',
  CloseBraceExpected: 'a closing }',
  CloseBracketExpected: 'a closing ]',
  EndOfFileExpected: 'nothing after the scenario',
  UnexpectedEndOfComment: 'a closing */',
  UnexpectedEndOfString: 'a closing " on the same line',
  InvalidUnicode: 'four hexadecimal digits after \\u',
  InvalidEscapeCharacter: 'a backslash to be written twice',
  InvalidCharacter: 'text without control characters (write a tab as \\t)',
}
const EXPECTED_OTHERWISE = 'a plain number, true, false, or text in straight double quotes (")'

type Container = unknown[] | Record<string, unknown>

/** Reads JSON with comments and trailing commas. Stops at the first fault, a repeated key included. */
export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new ScenarioError('The scenario is empty.')
  const top: unknown[] = []
  const open: Container[] = [top]
  let key = ''

  function add(value: unknown): void {
    const parent = open[open.length - 1]
    if (Array.isArray(parent)) parent.push(value)
    // Assignment would take the key "__proto__" for the object's prototype.
    else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true })
  }
  function begin(container: Container, line: number): void {
    if (open.length > LIMITS.nesting)
      refuse(line, `brackets are nested deeper than the limit of ${LIMITS.nesting}`)
    add(container)
    open.push(container)
  }

  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => begin({}, line),
      onArrayBegin: (_offset, _length, line) => begin([], line),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: add,
      onObjectProperty: (name, _offset, _length, line) => {
        if (Object.hasOwn(open[open.length - 1], name))
          refuse(line, `the key ${quote(name)} appears twice in one object; keep one`)
        key = name
      },
      onError: (code, offset, length, line) => {
        const found =
          offset < text.length ? describeToken(text.slice(offset, offset + length)) : 'the end of the text'
        refuse(line, `found ${found}; expected ${EXPECTED[printParseErrorCode(code)] ?? EXPECTED_OTHERWISE}`)
      },
    },
    JSON_OPTIONS,
  )
  return top[0]
}

/** The line, from 1, on which each path stands; for a missing key, the line of the object that lacks it. */
export function linesOf(text: string, paths: Path[]): number[] {
  const found = paths.map(() => ({ depth: -1, line: 1 }))
  function note(here: Path, line: number): boolean {
    let leadsToOne = false
    paths.forEach((path, index) => {
      if (!here.every((step, depth) => step === path[depth])) return
      leadsToOne = true
      if (here.length > found[index].depth) found[index] = { depth: here.length, line: line + 1 }
    })
    return leadsToOne
  }
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line, _column, path) => note(path(), line),
      onArrayBegin: (_offset, _length, line, _column, path) => note(path(), line),
      // The parser skips a container for which `note` says false, but resumes after it only if these exist.
      onObjectEnd: () => {},
      onArrayEnd: () => {},
      onLiteralValue: (_value, _offset, _length, line, _column, path) => void note(path(), line),
      onObjectProperty: (name, _offset, _length, line, _column, path) => void note([...path(), name], line),
    },
    JSON_OPTIONS,
  )
  return found.map(({ line }) => line)
}

function describeToken(token: string): string {
  if (!/^[\p{Z}\p{C}]/u.test(token)) return quote(token.replace(/^"|"$/g, ''))
  return `the invisible character U+${token.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
}

function refuse(lineFromZero: number, message: string): never {
  throw new ScenarioError([{ line: lineFromZero + 1, message }])
}
