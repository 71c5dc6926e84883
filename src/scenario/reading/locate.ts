import { ScenarioError } from '../error.ts'
import { shorten } from '../quote.ts'
import { isRecord, MOST_FINDINGS, type Finding, type Path } from '../schema/lenient.ts'
import { linesOf } from './json.ts'

/** Gives each finding the name of its field and, if the document came as text, its line. */
export function locatedError(findings: Finding[], document: unknown, text?: string): ScenarioError {
  const shown = findings.slice(0, MOST_FINDINGS)
  const lines =
    text === undefined
      ? []
      : linesOf(
          text,
          shown.map(({ path }) => path),
        )
  return new ScenarioError(
    shown.map(({ path, message }, index) => ({
      message,
      field: fieldName(document, path),
      line: lines[index],
    })),
  )
}

/** `links.p1.delayMs` where an item has an id of its own, else `events[3].atSeconds`. */
function fieldName(document: unknown, path: Path): string | undefined {
  let name = ''
  let value = document
  for (const step of path) {
    const parent = value
    value = (parent as Record<PropertyKey, unknown> | null | undefined)?.[step]
    const word = Array.isArray(parent) ? uniqueId(value, parent) : String(step)
    name += word === undefined ? `[${String(step)}]` : `.${shorten(word)}`
  }
  return name.replace(/^\./, '') || undefined
}

function uniqueId(item: unknown, siblings: unknown[]): string | undefined {
  if (!isRecord(item) || typeof item.id !== 'string' || item.id === '') return undefined
  return siblings.filter((other) => isRecord(other) && other.id === item.id).length === 1
    ? item.id
    : undefined
}
