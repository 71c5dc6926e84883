import { min } from 'd3-array'
import type { Link, Scenario, Trace } from './types.ts'

/** When an event that sets the bandwidth ends the trace of a direction; Infinity if none does. */
function traceEndSeconds({ events }: Scenario, { id }: Link, reverse: boolean): number {
  const key = reverse ? 'reverseBandwidthMbps' : 'bandwidthMbps'
  const endings = events.filter(
    (event) => 'link' in event && event.link === id && 'set' in event && key in event.set,
  )
  return min(endings, ({ atSeconds }) => atSeconds) ?? Infinity
}

function meanMbpsUntil({ stepMs, mbps }: Trace, seconds: number): number {
  const steps = (1000 * seconds) / stepMs
  if (steps <= 1) return mbps[0]
  const [repeats, rest] = [Math.floor(steps / mbps.length), steps % mbps.length]
  const timesPlayed = (step: number): number => repeats + Math.max(0, Math.min(1, rest - step))
  return mbps.reduce((total, rate, step) => total + rate * timesPlayed(step), 0) / steps
}

/** For stating figures: each trace is levelled to the mean of what the run plays of it. */
export function withRunMeans(scenario: Scenario): Scenario {
  const levelled = (link: Link, reverse: boolean, trace: Trace): Trace => {
    const seconds = Math.min(scenario.durationSeconds, traceEndSeconds(scenario, link, reverse))
    return { ...trace, mbps: [meanMbpsUntil(trace, seconds)] }
  }
  const links = scenario.links.map((link) => ({
    ...link,
    ...(link.trace && { trace: levelled(link, false, link.trace) }),
    ...(link.reverseTrace && { reverseTrace: levelled(link, true, link.reverseTrace) }),
  }))
  return { ...scenario, links }
}
