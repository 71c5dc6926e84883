import { formatCount } from '../../text/numbers.ts'
import { ScenarioError } from '../error.ts'
import { LIMITS } from '../limits.ts'
import type { Scenario } from '../types.ts'

/** Refuses an edit that would take a list past its limit. */
export function requireRoom(scenario: Scenario, list: 'nodes' | 'links' | 'flows' | 'events'): void {
  if (scenario[list].length < LIMITS[list]) return
  throw new ScenarioError(`A scenario can hold at most ${formatCount(LIMITS[list])} ${list}.`)
}

/** The first of `prefix`1, `prefix`2, … that no item has. */
export function freeId(items: readonly { id: string }[], prefix: string): string {
  const taken = new Set(items.map(({ id }) => id))
  let number = 1
  while (taken.has(prefix + number)) number++
  return prefix + number
}

/** A copy with the changes made. A change to `undefined` takes the key out. */
export function patched<T extends object>(item: T, changes: Partial<T>): T {
  return Object.fromEntries(
    Object.entries({ ...item, ...changes }).filter(([, value]) => value !== undefined),
  ) as T
}

export function patchById<T extends { id: string }>(items: T[], id: string, changes: Partial<T>): T[] {
  return items.map((item) => (item.id === id ? patched(item, changes) : item))
}
