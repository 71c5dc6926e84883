import { checksum } from '../../scenario/link/envelope.ts'
import type { Scenario } from '../../scenario/types.ts'
import { readPreference, storePreference } from './storage.ts'

// A tab that dies cannot say so. Heavy work is therefore marked in storage as it starts, and unmarked as it ends.

type Work = 'watch' | 'compare' | 'sweep'

const MARKS_KEPT = 8

/** An edited scenario and its copy from a link list their fields in different orders. */
function inOrder(_key: string, value: unknown): unknown {
  const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value)
  return isRecord ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value
}

function markOf(work: Work, { links, flows, events, durationSeconds, seed }: Scenario): string {
  return work + checksum(JSON.stringify([links, flows, events, durationSeconds, seed], inOrder))
}

const storedMarks = (): string[] => readPreference('unfinished')?.match(/\S+/g) ?? []

function storeMark(mark: string, isSet: boolean): void {
  const others = storedMarks().filter((each) => each !== mark)
  storePreference('unfinished', (isSet ? [...others, mark] : others).slice(-MARKS_KEPT).join(' '))
}

/** Those that earlier pages left. */
let inherited: Set<string> | undefined

export function wasLeftUnfinished(work: Work, scenario: Scenario): boolean {
  inherited ??= new Set(storedMarks())
  return inherited.size > 0 && inherited.has(markOf(work, scenario))
}

/** What this returns takes the mark away. */
export function markUnfinished(work: Work, scenario: Scenario): () => void {
  const mark = markOf(work, scenario)
  inherited ??= new Set(storedMarks())
  inherited.delete(mark)
  storeMark(mark, true)
  let isMarked = true
  return () => {
    if (isMarked) storeMark(mark, false)
    isMarked = false
  }
}
