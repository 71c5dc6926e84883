import { fitsTextLimit } from './reading/decode.ts'
import type { Scenario } from './types.ts'

const LINE_WIDTH = 120

export function formatScenario(scenario: Scenario): string {
  return formatJson(scenario)
}

/** The text of a file: JSON in which whatever fits a line takes one. */
export function formatJson(document: object): string {
  const compact = JSON.stringify(document)
  const text = `${layOut(JSON.parse(compact), '', 0)}\n`
  // The spaces must not make a file that is too large to open again.
  return fitsTextLimit(text) ? text : compact
}

function layOut(value: unknown, indent: string, keyWidth: number): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  const isList = Array.isArray(value)
  const inner = `${indent}  `
  const parts = Object.entries(value).map(([key, item]) => {
    const label = isList ? '' : `${JSON.stringify(key)}: `
    return label + layOut(item, inner, label.length)
  })
  if (parts.length === 0) return isList ? '[]' : '{}'
  const line = isList ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`
  const isTopLevel = indent.length <= 2
  const fits = !isTopLevel && !line.includes('\n') && indent.length + keyWidth + line.length < LINE_WIDTH
  if (fits || (isList && typeof value[0] === 'number')) return line
  return `${isList ? '[' : '{'}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${isList ? ']' : '}'}`
}
