import { afterChange, rateAt, stepAt, traceOf } from './link-ways.ts'
import { followLinks, type Hop } from './routes.ts'
import type { LinkChange, Scenario, SctpFlow } from './types.ts'

export interface CapacityStep {
  fromSeconds: number
  capacityMbps: number
}

const EPSILON = 1e-9

/** The channels that limit the sum of the paths' rates: it is the sum of their limits, each times its weight. */
export type Cut<Channel> = { channel: Channel; weight: number }[]

export function narrowestCut<Channel>(
  paths: Channel[][],
  limitOf: (channel: Channel) => number,
): Cut<Channel> {
  return largestTotal(paths, limitOf).cut
}

/**
 * The largest sum of path rates that overloads no link: a small linear programme, by the simplex method. The cut
 * solves its dual.
 */
function largestTotal<Channel>(
  paths: Channel[][],
  limitOf: (channel: Channel) => number,
): { total: number; cut: Cut<Channel> } {
  const channels = [...new Set(paths.flat())]
  // Each row is one channel: a coefficient for each path, then its limit. The last row is the objective.
  const rows = channels.map((channel) => [
    ...paths.map((path) => path.filter((used) => used === channel).length),
    limitOf(channel),
  ])
  const objective = [...paths.map(() => -1), 0]
  const limit = paths.length
  // Bland's rule, which cannot cycle, needs to know which variable stands in each column and row.
  const columnVariables = paths.map((_, index) => index)
  const rowVariables = rows.map((_, index) => limit + index)
  for (;;) {
    const entering = Math.min(...columnVariables.filter((_, index) => objective[index] < -EPSILON))
    if (entering === Infinity) {
      const cut = columnVariables.flatMap((variable, column) =>
        variable >= limit && objective[column] > EPSILON
          ? { channel: channels[variable - limit], weight: objective[column] }
          : [],
      )
      return { total: objective[limit], cut }
    }
    const column = columnVariables.indexOf(entering)
    const ratio = (index: number): number => rows[index][limit] / rows[index][column]
    const [leaving] = [...rows.keys()]
      .filter((index) => rows[index][column] > EPSILON)
      .sort((a, b) => ratio(a) - ratio(b) || rowVariables[a] - rowVariables[b])
    const pivot = rows[leaving][column]
    rows[leaving] = rows[leaving].map((value, index) => (index === column ? 1 : value) / pivot)
    for (const row of [...rows, objective]) {
      if (row === rows[leaving]) continue
      const factor = row[column]
      row[column] = 0
      rows[leaving].forEach((value, index) => (row[index] -= factor * value))
    }
    columnVariables[column] = rowVariables[leaving]
    rowVariables[leaving] = entering
  }
}

/** The largest sum of the paths' rates. Without a shared link, that is the sum of their narrowest. */
function totalOf(paths: Hop[][]): (limitOf: (hop: Hop) => number) => number {
  const hops = paths.flat()
  const channels = paths.map((path) =>
    path.map((hop) =>
      hops.find(({ linkIndex, reverse }) => linkIndex === hop.linkIndex && reverse === hop.reverse)!,
    ),
  )
  if (new Set(channels.flat()).size < hops.length) return (limitOf) => largestTotal(channels, limitOf).total
  return (limitOf) => paths.reduce((total, path) => total + Math.min(...path.map(limitOf)), 0)
}

/**
 * What a flow's paths can carry together, from time 0 and from each event or step of a trace on their links, up to
 * the end of the run. A shared link counts once.
 */
export function* capacitySteps(scenario: Scenario, flow: SctpFlow): Generator<CapacityStep> {
  const paths = flow.paths
    .map((linkIds) => followLinks(scenario.links, linkIds, flow.from, flow.to))
    .filter((hops) => hops !== undefined)
  const [hops, total] = [paths.flat(), totalOf(paths)]
  const links = scenario.links.map((link) => ({ ...link, up: true }))
  const usedIds = new Set(flow.paths.flat())
  const changes = scenario.events
    .filter((event): event is LinkChange => 'link' in event && 'set' in event && usedIds.has(event.link))
    .sort((a, b) => a.atSeconds - b.atSeconds)

  for (let seconds = 0, next = 0; seconds <= scenario.durationSeconds;) {
    for (; changes[next]?.atSeconds <= seconds; next++) {
      const index = links.findIndex(({ id }) => id === changes[next].link)
      links[index] = afterChange(links[index], changes[next].set)
    }
    const limitOf = ({ linkIndex, reverse }: Hop): number =>
      links[linkIndex].up ? rateAt(links[linkIndex], reverse, seconds) : 0
    yield { fromSeconds: seconds, capacityMbps: total(limitOf) }
    let untilSeconds = changes[next]?.atSeconds ?? Infinity
    for (const { linkIndex, reverse } of hops) {
      const trace = traceOf(links[linkIndex], reverse)
      if (trace) untilSeconds = Math.min(untilSeconds, ((stepAt(trace, seconds) + 1) * trace.stepMs) / 1000)
    }
    seconds = untilSeconds
  }
}

/** Over an empty interval, the capacity at its start. */
export function meanCapacityMbps(
  steps: Iterable<CapacityStep>,
  fromSeconds: number,
  toSeconds: number,
): number {
  let [mean, capacityMbps, sinceSeconds] = [0, 0, fromSeconds]
  const shareUntil = (seconds: number): number => (seconds - sinceSeconds) / (toSeconds - fromSeconds)
  for (const step of steps) {
    if (step.fromSeconds > Math.max(fromSeconds, toSeconds)) break
    if (step.fromSeconds > sinceSeconds) {
      mean += shareUntil(step.fromSeconds) * capacityMbps
      sinceSeconds = step.fromSeconds
    }
    capacityMbps = step.capacityMbps
  }
  return toSeconds > fromSeconds ? mean + shareUntil(toSeconds) * capacityMbps : capacityMbps
}
