import { deviation, max, mean, quantile, range, sum } from 'd3-array'
import { type CapacityParts, PART_NAMES, partsOf, SHARE_NAMES } from '../../run/shares.ts'
import type { CapacityShares } from '../../run/summary.ts'
import type { SctpFlow } from '../../scenario/types.ts'
import { criticalT, estimateMean } from '../statistics.ts'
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

/** By the index of the candidate, and then by seed. */
type Samples = readonly Sample[][]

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
  /** It varies with the seed, and has not had all the seeds. */
  isCutShort: boolean
}

/** Whether it has had several runs, and the seed made no difference. */
export function isSteady([first, ...others]: Sample[]): boolean {
  return (
    others.length > 0 &&
    others.every(({ goodputMbps, delayMs }) => goodputMbps === first.goodputMbps && delayMs === first.delayMs)
  )
}

/** Seed by seed, as both met the same draws. One that is steady is the same under every seed. */
function leadsSeedBySeed(a: Entry, b: Entry): boolean {
  const leads = range(Math.max(a.scores.length, b.scores.length)).flatMap((run) => {
    const [ours, theirs] = [a, b].map(({ scores }) => scores[run % scores.length])
    return ours === null || theirs === null ? [] : ours - theirs
  })
  const lead = estimateMean(leads)
  return lead.mean > (lead.margin ?? 0)
}

/**
 * Gives the test of whether one entry is clearly ahead of another. Two or three runs say little of a row's scatter,
 * so a row that was cut short is taken to scatter at least as much, for its size, as three quarters of all rows do.
 */
function judgeOf(entries: Entry[]): (a: Entry, b: Entry) => boolean {
  const scatterOf = ({ scores }: Entry): number => deviation(scores) ?? 0
  const varying = entries.filter((entry) => scatterOf(entry) > 0)
  const usualShare = quantile(varying, 0.75, (entry) => scatterOf(entry) / Math.abs(entry.score)) ?? 0
  const t = criticalT(sum(varying, ({ scores }) => scores.length - 1) || 1)
  const errorOf = (entry: Entry): number =>
    Math.max(scatterOf(entry), entry.isCutShort ? usualShare * Math.abs(entry.score) : 0) /
    Math.sqrt(entry.scores.length)
  return (a, b) => {
    if (a.tier !== b.tier) return a.tier < b.tier
    const lead = a.score - b.score
    if (lead <= LEAST_LEAD * Math.abs(b.score)) return false
    if (!a.isCutShort && !b.isCutShort) return leadsSeedBySeed(a, b)
    return lead > t * Math.sqrt(errorOf(a) * errorOf(a) + errorOf(b) * errorOf(b))
  }
}

/** Its shares of the capacity of all the user's paths, so that rows compare. What it leaves out has no share. */
export function sharesOfWhole(figures: Figures): CapacityParts {
  const parts = partsOf(figures)
  for (const name of PART_NAMES) parts[name] *= figures.capacityInUse
  return parts
}

/** Best first, of the candidates that have had a run. */
function entriesOf(candidates: Candidate[], samples: Samples, order: Order, seeds: number): Entry[] {
  const measured = candidates.flatMap((candidate, index) => {
    const runs = samples[index]
    return runs?.length > 0 ? { figures: figuresOf(candidate, runs), runs } : []
  })
  const bestMbps = max(measured, ({ figures }) => (figures.advantage ? 0 : figures.goodputMbps)) ?? 0
  return measured
    .map(({ figures, runs }): Entry => {
      const starved = figures.delayMs === null || figures.goodputMbps < STARVED_SHARE * bestMbps
      const isCutShort = runs.length < seeds && !isSteady(runs)
      // Sending next to nothing keeps every queue empty, so the starved go last, and by their goodput.
      if (order === 'delay' && !starved) {
        const scores = runs.map(({ delayMs }) => delayMs && -delayMs)
        return { figures, starved, tier: 0, score: mean(scores) ?? 0, scores, isCutShort }
      }
      const scores = runs.map((run) => run.goodputMbps)
      return {
        figures,
        starved,
        tier: order === 'delay' ? 1 : 0,
        score: figures.goodputMbps,
        scores,
        isCutShort,
      }
    })
    .sort((a, b) => a.tier - b.tier || b.score - a.score)
}

/**
 * The ids, best first, of the candidates that further seeds could still decide something about: those that no row
 * clearly beats on equal terms. A row with an advantage cannot win, so it is decided too once it clearly leads them all.
 */
export function contenders(candidates: Candidate[], samples: Samples, order: Order, seeds: number): string[] {
  const entries = entriesOf(candidates, samples, order, seeds)
  const isClearlyAhead = judgeOf(entries)
  const fair = entries.filter(({ figures }) => !figures.advantage)
  const isDecided = (entry: Entry): boolean =>
    fair.some((other) => isClearlyAhead(other, entry)) || fair.every((other) => isClearlyAhead(entry, other))
  return entries.filter((entry) => !isDecided(entry)).map(({ figures }) => figures.id)
}

/** Best first. Of the single paths, only the best is listed. `seeds` is what a row gets unless it is cut short. */
export function rankRows(candidates: Candidate[], samples: Samples, order: Order, seeds = 1): Row[] {
  const sorted = entriesOf(candidates, samples, order, seeds)
  const isClearlyAhead = judgeOf(sorted)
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
