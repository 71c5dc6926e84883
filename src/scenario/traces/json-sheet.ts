import { visit } from 'jsonc-parser'
import { ScenarioError } from '../error.ts'
import { parseJson } from '../reading/json.ts'
import { isRecord } from '../schema/lenient.ts'
import type { Sheet } from './columns.ts'

const MOST_FIELDS = 200

/** The line on which each item of the list at that depth starts. */
function itemLines(text: string, key: string | undefined): number[] {
  const lines: number[] = []
  const note = (line: number, path: (string | number)[]): void => {
    if (key === undefined ? path.length === 1 : path.length === 2 && path[0] === key) lines.push(line + 1)
  }
  visit(text, {
    onObjectBegin: (_offset, _length, line, _column, path) => note(line, path()),
    onArrayBegin: (_offset, _length, line, _column, path) => note(line, path()),
    onLiteralValue: (_value, _offset, _length, line, _column, path) => note(line, path()),
  })
  return lines
}

function cellOf(value: unknown): string {
  return typeof value === 'string' ? value.trim() : JSON.stringify(value ?? null)
}

/** A list of objects, lists or numbers, alone or as the one list in an object. A scenario's own `trace` is such. */
export function jsonSheet(text: string): Sheet {
  const document = parseJson(text)
  const fields = isRecord(document) ? document : {}
  const keys = Object.keys(fields).filter((key) => Array.isArray(fields[key]))
  const key = keys.length === 1 ? keys[0] : undefined
  const list: unknown = key === undefined ? document : fields[key]
  if (!Array.isArray(list) || list.length === 0)
    throw new ScenarioError(
      'Expected a list of periods, such as [{ "duration_ms": 1000, "bandwidth_kbps": 800 }].',
    )
  const step = typeof fields.stepMs === 'number' ? { durationMs: fields.stepMs } : {}
  const items = list.map((item): Map<string, unknown> => {
    return new Map(
      Object.entries(typeof item === 'object' && item !== null ? item : { ...step, [key ?? 0]: item }),
    )
  })
  const names = [...new Set(items.flatMap((item) => [...item.keys()]))]
  if (names.length > MOST_FIELDS)
    throw new ScenarioError(`The list has more than ${MOST_FIELDS} different fields.`)
  return {
    format: 'JSON list',
    columns: names.map((name, place) => ({
      number: place + 1,
      name: name === String(place) ? '' : name,
      cells: items.map((item) => cellOf(item.get(name))),
    })),
    lines: itemLines(text, key),
    notes: [],
  }
}
