import { sum } from 'd3'
import { PAGE_BYTES } from '../../experiments/memory-budget.ts'
import type { Scenario } from '../../scenario/types.ts'
import { estimateBytes, estimatePackets } from './engine.ts'

/** More packet hops than this take over half a minute, so the page asks first. */
export const ENORMOUS_PACKETS = 50_000_000
/** Work within this share of both limits is over in a moment, and cannot be what ended a tab. */
const LIGHT_SHARE = 0.1

/** Estimates of the hops in all, and of the memory at once. */
export interface Cost {
  packets: number
  bytes: number
}

/** Why the page asks before it runs something. */
export type ReasonToAsk = 'enormous' | 'large' | 'unfinished'

/** Of runs side by side. */
export function costOf(scenarios: Scenario[]): Cost {
  return { packets: sum(scenarios, estimatePackets), bytes: sum(scenarios, estimateBytes) }
}

export function reasonToAsk({ packets, bytes }: Cost, isLeftUnfinished = false): ReasonToAsk | null {
  if (isLeftUnfinished) return 'unfinished'
  return bytes > PAGE_BYTES ? 'large' : packets > ENORMOUS_PACKETS ? 'enormous' : null
}

export function isLarge({ bytes }: Cost): boolean {
  return bytes > LIGHT_SHARE * PAGE_BYTES
}

export function isHeavy(cost: Cost): boolean {
  return cost.packets > LIGHT_SHARE * ENORMOUS_PACKETS || isLarge(cost)
}

/** What the workers of a pool may take together, and what each takes beside its run. */
const POOL_BYTES = 240e6
const WORKER_BYTES = 30e6

/** One for each core, or as many as fit: eight at most. A run counts thrice, with those before it still uncollected. */
export function workersFor(bytesEach = 0): number {
  const fitting = Math.floor(POOL_BYTES / (WORKER_BYTES + 3 * bytesEach))
  return Math.max(1, Math.min(navigator.hardwareConcurrency || 2, fitting))
}
