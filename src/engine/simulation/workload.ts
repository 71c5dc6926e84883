import { traceMeanMbps } from '../../scenario/link-ways.ts'
import type { LinkChange, Scenario } from '../../scenario/types.ts'
import { packetsInFlight } from './in-flight.ts'
import { hopsOf } from './packet-hops.ts'

/** Each link, both ways, at the most bandwidth and the least delay that either way or any event gives it. */
function atItsFastest(scenario: Scenario): Scenario {
  const links = scenario.links.map(
    ({ trace, reverseTrace, reverseBandwidthMbps, reverseDelayMs, ...link }) => {
      const sets = scenario.events.flatMap((event) =>
        'set' in event && 'link' in event && event.link === link.id ? event.set : [],
      )
      const figures = [link, { reverseBandwidthMbps, reverseDelayMs }, ...sets] as LinkChange['set'][]
      const means = [trace, reverseTrace].map((each) => (each ? traceMeanMbps(each) : 0))
      return {
        ...link,
        bandwidthMbps: Math.max(
          ...means,
          ...figures.flatMap((each) => [each.bandwidthMbps ?? 0, each.reverseBandwidthMbps ?? 0]),
        ),
        delayMs: Math.min(
          ...figures.flatMap((each) => [each.delayMs ?? Infinity, each.reverseDelayMs ?? Infinity]),
        ),
      }
    },
  )
  return { ...scenario, links }
}

/** Roughly what a step of a trace costs, as it times its link's queue anew. */
const HOPS_PER_STEP = 10

function traceHops({ links, durationSeconds }: Scenario): number[] {
  const traces = links.flatMap(({ trace, reverseTrace }) => [trace ?? [], reverseTrace ?? []].flat())
  return traces.map(({ stepMs }) => (HOPS_PER_STEP * 1000 * durationSeconds) / stepMs)
}

/** An upper estimate of the packet hops in a run, which is what its time follows. */
export function estimatePackets(scenario: Scenario): number {
  const fastest = atItsFastest(scenario)
  const hops = [...fastest.flows.map((flow) => hopsOf(fastest, flow)), ...traceHops(scenario)]
  return Math.round(hops.reduce((total, each) => total + each, 0))
}

/** The packet, and the records of it at both ends. */
const BYTES_IN_FLIGHT = 650

/** The memory that a run is likely to need at most. `Simulation.footprint` is what it takes. */
export function estimateBytes(scenario: Scenario): number {
  return Math.round(BYTES_IN_FLIGHT * packetsInFlight(atItsFastest(scenario)))
}
