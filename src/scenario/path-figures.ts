import { wayOf } from './link-ways.ts'
import { followLinks } from './routes.ts'
import type { Loss, Scenario, SctpFlow } from './types.ts'

/** A path as the scenario describes it at the start of the run. */
export interface PathFigures {
  /** Of the narrowest link; of a trace, the mean. */
  bandwidthMbps: number
  /** One way, without queueing. */
  delayMs: number
  /** The other way; without it, the same. */
  returnDelayMs?: number
  /** The long-run share of packets lost from sender to receiver. */
  lossRate: number
}

/** Listed drops have no rate, and count as 0. */
export function meanLossRate(loss: Loss | undefined): number {
  if (!loss || loss.model === 'list') return 0
  if (loss.model === 'uniform') return loss.rate
  const badShare = loss.goodToBad === 0 ? 0 : loss.goodToBad / (loss.goodToBad + loss.badToGood)
  return badShare * loss.rateBad + (1 - badShare) * loss.rateGood
}

/** A broken path has no bandwidth. */
export function pathFigures(scenario: Scenario, flow: SctpFlow, pathIndex: number): PathFigures {
  const hops = followLinks(scenario.links, flow.paths[pathIndex], flow.from, flow.to) ?? []
  const figures = { bandwidthMbps: hops.length > 0 ? Infinity : 0, delayMs: 0, returnDelayMs: 0, lossRate: 0 }
  for (const { linkIndex, reverse } of hops) {
    const link = scenario.links[linkIndex]
    const [there, back] = [wayOf(link, reverse), wayOf(link, !reverse)]
    figures.bandwidthMbps = Math.min(figures.bandwidthMbps, there.bandwidthMbps)
    figures.delayMs += there.delayMs
    figures.returnDelayMs += back.delayMs
    figures.lossRate += (1 - figures.lossRate) * meanLossRate(reverse ? link.reverseLoss : link.loss)
  }
  const { returnDelayMs, ...alike } = figures
  return returnDelayMs === figures.delayMs ? alike : figures
}

export function roundTripMs({ delayMs, returnDelayMs = delayMs }: PathFigures): number {
  return delayMs + returnDelayMs
}
