import { least, median, min, sum } from 'd3'
import { MTU_BYTES } from '../../run/sizes.ts'
import { isCrossTraffic, routesOf } from '../../scenario/flow-kinds.ts'
import { wayOf } from '../../scenario/link-ways.ts'
import { followLinks } from '../../scenario/routes.ts'
import type { Scenario } from '../../scenario/types.ts'
import { SPEEDS, USUAL_SPEED } from './playback.ts'

/** How long a packet should take to cross the picture, in real time. */
const CROSSING_SECONDS = 1.5

/** The speed of playback at which a packet takes a second or two to cross a typical path. At most real time. */
export function suitableSpeed(scenario: Scenario): number {
  const { links, flows } = scenario
  const crossings = flows
    .filter((flow) => !isCrossTraffic(flow))
    .flatMap((flow) => routesOf(scenario, flow).map((route) => followLinks(links, route, flow.from, flow.to)))
    .filter((hops) => hops !== undefined)
    .map((hops) => {
      const ways = hops.map(({ linkIndex, reverse }) => wayOf(links[linkIndex], reverse))
      const narrowestMbps = min(ways, ({ bandwidthMbps }) => bandwidthMbps) ?? 0
      return sum(ways, ({ delayMs }) => delayMs / 1000) + (8 * MTU_BYTES) / (1e6 * narrowestMbps)
    })
  const typicalSeconds = median(crossings.filter(Number.isFinite))
  if (typicalSeconds === undefined) return USUAL_SPEED
  const wanted = Math.min(1, typicalSeconds / CROSSING_SECONDS)
  return least(SPEEDS, (speed) => Math.abs(Math.log(speed / wanted))) as number
}
