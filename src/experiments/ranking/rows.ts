import { max, mean, range } from 'd3-array'
import { type CapacityParts, PART_NAMES, partsOf, SHARE_NAMES } from '../../run/shares.ts'
import type { CapacityShares } from '../../run/summary.ts'
import type { SctpFlow } from '../../scenario/types.ts'
import { estimateMean } from '../statistics.ts'
import type { Candidate } from './candidates.ts'
import type { Sample } from './runs.ts'

export const ORDERS = ['goodput', 'delay'] as const
export type Order = (typeof ORDERS)[number]

/** Timed messages give every setting that keeps up the same goodput, so only their delay tells settings apart. */
export function usualOrder({ messageIntervalMs }: SctpFlow): Order {
  return messageIntervalMs === undefined ? 'goodput' : 'delay'
}

/** A candidate with the means of its runs. A margin is half the width of the 95% interval; null for one run. */
export interface Figures extends Candidate {
  runs: number
  goodputMbps: number
  goodputMarginMbps: number | null
  /** From a timed message's writing, or else a chunk's first sending, to its delivery. Null if no run delivered anything. */
  delayMs: number | null
  delayMarginMs: number | null
  /** Only of timed messages: the mean of the runs' 95th percentiles. */
  p95DelayMs?: number | null
  /** Null unless every run finished its transfer. */
  completionSeconds: number | null
  finishedRuns: number
  abortedRuns: number
  othersMbps: number
  capacityShares: CapacityShares
  utilisation: number
  capacityInUse: number
}

export interface Row extends Figures {
  /** From 1. */
  rank: number
  /** The best and worst place that it could hold: behind all that clearly beat it, and ahead of all that it clearly beats. */
  places: [number, number]
  /** The ranks of the other rows that are too close to call against it. */
  closeTo: number[]
  /** It delivers so little that its delay says nothing good of it. */
  starved: boolean
}

/** By the index of the candidate; undefined until its runs are in. */
export type Samples = readonly (Sample[] | undefined)[]

/** A lead of less than this decides nothing, however certain it is. */
export const LEAST_LEAD = 0.01
/** Of the best goodput without an advantage. */
const STARVED_SHARE = 0.5

function figuresOf(candidate: Candidate, samples: Sample[]): Figures {
  const average = (read: (sample: Sample) => number | null): number => mean(samples, read) ?? 0
  const goodput = estimateMean(samples.map((sample) => sample.goodputMbps))
  const delays = samples.flatMap((sample) => sample.delayMs ?? [])
  const delay = delays.length > 0 ? estimateMean(delays) : undefined
  const finishedRuns = samples.filter((sample) => sample.completionSeconds !== null).length
  const capacityShares = { ...samples[0].capacityShares }
  for (const name of SHARE_NAMES) capacityShares[name] = average((sample) => sample.capacityShares[name])
  return {
    ...candidate,
    runs: samples.length,
    goodputMbps: goodput.mean,
    goodputMarginMbps: goodput.margin,
    delayMs: delay?.mean ?? null,
    delayMarginMs: delay?.margin ?? null,
    ...('p95DelayMs' in samples[0] && { p95DelayMs: mean(samples, (sample) => sample.p95DelayMs) ?? null }),
    completionSeconds: finishedRuns === samples.length ? average((sample) => sample.completionSeconds) : null,
    finishedRuns,
    abortedRuns: samples.filter((sample) => sample.aborted).length,
    othersMbps: average((sample) => sample.othersMbps),
    capacityShares,
    utilisation: average((sample) => sample.utilisation),
    capacityInUse: average((sample) => sample.capacityInUse),
  }
}

interface Entry {
  figures: Figures
  starved: boolean
  /** Every entry of a lower tier is ahead. */
  tier: number
  /** Higher is better: the mean, and that of each seed. */
  score: number
  scores: (number | null)[]
}

/** Seed by seed, as both met the same draws. One that stopped early is the same under every seed. */
function isClearlyAhead(a: Entry, b: Entry): boolean {
  if (a.tier !== b.tier) return a.tier < b.tier
  if (a.score - b.score <= LEAST_LEAD * Math.abs(b.score)) return false
  const leads = range(Math.max(a.scores.length, b.scores.length)).flatMap((run) => {
    const [ours, theirs] = [a, b].map(({ scores }) => scores[run % scores.length])
    return ours === null || theirs === null ? [] : ours - theirs
  })
  const lead = estimateMean(leads)
  return lead.mean > (lead.margin ?? 0)
}

/** Its shares of the capacity of all the user's paths, so that rows compare. What it leaves out has no share. */
export function sharesOfWhole(figures: Figures): CapacityParts {
  const parts = partsOf(figures)
  for (const name of PART_NAMES) parts[name] *= figures.capacityInUse
  return parts
}

/** Best first, of the candidates whose runs are in. Of the single paths, only the best is listed. */
export function rankRows(candidates: Candidate[], samples: Samples, order: Order): Row[] {
  const measured = candidates.flatMap((candidate, index) => {
    const runs = samples[index]
    return runs ? { figures: figuresOf(candidate, runs), runs } : []
  })
  const bestMbps = max(measured, ({ figures }) => (figures.advantage ? 0 : figures.goodputMbps)) ?? 0
  const sorted = measured
    .map(({ figures, runs }): Entry => {
      const starved = figures.delayMs === null || figures.goodputMbps < STARVED_SHARE * bestMbps
      // Sending next to nothing keeps every queue empty, so the starved go last, and by their goodput.
      if (order === 'delay' && !starved) {
        const scores = runs.map(({ delayMs }) => delayMs && -delayMs)
        return { figures, starved, tier: 0, score: mean(scores) ?? 0, scores }
      }
      const scores = runs.map((run) => run.goodputMbps)
      return { figures, starved, tier: order === 'delay' ? 1 : 0, score: figures.goodputMbps, scores }
    })
    .sort((a, b) => a.tier - b.tier || b.score - a.score)
  const isAlone = ({ figures }: Entry): boolean => figures.kind === 'single-path'
  const entries = sorted.filter((entry) => !isAlone(entry) || entry === sorted.find(isAlone))
  return entries.map((entry, index) => {
    const isClose = (other: Entry): boolean => !isClearlyAhead(entry, other) && !isClearlyAhead(other, entry)
    const closeTo = entries.flatMap((other, at) => (other !== entry && isClose(other) ? at + 1 : []))
    const first = 1 + entries.filter((other) => isClearlyAhead(other, entry)).length
    return {
      rank: index + 1,
      places: [first, first + closeTo.length],
      closeTo,
      ...entry.figures,
      starved: entry.starved,
    }
  })
}
