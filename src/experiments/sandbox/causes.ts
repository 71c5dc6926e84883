// The words for what went wrong in a scheduler's code.
import { FLOW_FIELDS, PATH_FIELDS, PATH_NAME_FIELDS } from '../../run/scheduler-fields.ts'
import { likelyName } from '../../scenario/suggest.ts'
import { formatCount, formatSize } from '../../text/numbers.ts'
import { BUDGETS } from './budgets.ts'

export const CAUSES = {
  noPick: 'The code needs a function pick(paths, flow), which returns the path for the next chunk.',
  steps: `The code took too many steps. Look for a loop that never ends, or one over a list that keeps growing. A call may take ${formatCount(BUDGETS.stepsPerCall)} steps on average.`,
  memory: `The code ran out of its ${formatSize(BUDGETS.memoryBytes)} of memory. Look for a list or a string that keeps growing.`,
  stack: 'Too many calls are nested. Look for a function that calls itself without end.',
  later:
    'There is no import, and nothing can be awaited: pick must answer at once, with the code that is here.',
  modules: 'There is no import or export. Write plain functions, all in this one piece of code.',
  waitsForNothing:
    'pick returned no path while nothing is in flight, so no acknowledgement would ever wake the sender. When flow.flightBytes is 0, return a path that has room.',
  noRoom: (name: string): string =>
    `pick returned ${name}, which has no room. Return a path whose hasRoom is true, or null to wait.`,
}

/** What other JavaScript has, and why a scheduler has not. */
const MISSING: [names: RegExp, reason: string][] = [
  [
    /^(Date|performance|setTimeout|setInterval)$/,
    'A scheduler has no clock. flow.nowMs is the simulated time.',
  ],
  [/^(fetch|XMLHttpRequest|WebSocket|navigator)$/, 'A scheduler cannot reach the network.'],
  [/^(require|importScripts|module|exports)$/, CAUSES.modules],
  [
    /^(window|self|document|process|localStorage|indexedDB)$/,
    'A scheduler can reach nothing but its arguments.',
  ],
]

/** The names that code reads after a dot, and neither sets nor gives a default. On a path, an unknown one is a slip. */
export function namesOnlyRead(code: string): string[] {
  const uses = [...code.matchAll(/\.([A-Za-z_]\w*)\s*(=(?!=)|\?\?|\|\|=)?/g)]
  const own = new Set(uses.flatMap(([, name, setting]) => (setting ? name : [])))
  return [...new Set(uses.map(([, name]) => name))].filter((name) => !own.has(name))
}

/** `thrown` is an error as QuickJS words it. It points at a line of the code, and a column from 1. */
export function explain(thrown: string, lineOfCode = '', column = 0): string {
  const [, unknown, owner, field] = /^Error: ((A path|The flow) has no field (\w+)\.)$/.exec(thrown) ?? []
  if (unknown) {
    const likely = likelyName(
      field,
      Object.keys(owner === 'A path' ? { ...PATH_FIELDS, ...PATH_NAME_FIELDS } : FLOW_FIELDS),
    )
    return likely ? `${unknown} Did you mean ${likely}?` : unknown
  }
  const called = /([\w.]+)\($/.exec(lineOfCode.slice(Math.max(0, column - 60), column))?.[1]
  if (thrown === 'TypeError: not a function' && called) return `TypeError: ${called} is not a function.`
  if (/^\w+Error: stack overflow/.test(thrown)) return CAUSES.stack
  if (/^InternalError: (out of memory|string too long)/.test(thrown)) return CAUSES.memory
  if (thrown.startsWith('SyntaxError') && /^\s*(import|export)\b|\bimport\.meta/.test(lineOfCode))
    return CAUSES.modules
  const name = /^ReferenceError: '(\w+)' is not defined/.exec(thrown)?.[1] ?? ''
  const reason = MISSING.find(([names]) => names.test(name))?.[1]
  return reason
    ? `There is no ${name}. ${reason}`
    : thrown.replace(/^Error: /, '').replace(/(?<![.!?])$/, '.')
}

const LOOP = /^[^/]*\b(for|while|do)\b/
const indentOf = (line: string): number => line.search(/\S|$/)

/**
 * Of code that ran out of steps, QuickJS tells only the line of its last call. The loop at fault is then the one
 * around that line, or else the next after it. Lines count from 1.
 */
export function lineOfLoop(lines: string[], lastCall: number): number {
  for (let index = lastCall - 1, within = Infinity; index >= 0; index--) {
    if (!lines[index].trim() || indentOf(lines[index]) >= within) continue
    if (LOOP.test(lines[index])) return index + 1
    within = indentOf(lines[index])
  }
  return lines.findIndex((line, index) => index >= lastCall && LOOP.test(line)) + 1 || lastCall
}
