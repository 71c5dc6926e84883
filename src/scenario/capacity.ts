import { followLinks } from './routes.ts'
import type { Scenario, SctpFlow } from './types.ts'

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

/** What a flow's paths can carry together, from time 0 and from each change to their links. A shared link counts once. */
export function capacitySteps(scenario: Scenario, flow: SctpFlow): CapacityStep[] {
  const paths = flow.paths
    .map((linkIds) => followLinks(scenario.links, linkIds, flow.from, flow.to))
    .filter((hops) => hops !== undefined)
    .map((hops) => hops.map(({ linkIndex, reverse }) => 2 * linkIndex + Number(reverse)))
  const links = scenario.links.map(({ id, bandwidthMbps }) => ({ id, bandwidthMbps, up: true }))
  const stepFrom = (fromSeconds: number): CapacityStep => ({
    fromSeconds,
    capacityMbps: largestTotal(paths, (channel) =>
      links[channel >> 1].up ? links[channel >> 1].bandwidthMbps : 0,
    ).total,
  })

  const steps = [stepFrom(0)]
  const usedIds = new Set(flow.paths.flat())
  for (const event of scenario.events.toSorted((a, b) => a.atSeconds - b.atSeconds)) {
    if (!('link' in event && 'set' in event && usedIds.has(event.link))) continue
    const link = links.find(({ id }) => id === event.link)
    if (!link) continue
    link.up = event.set.up ?? link.up
    link.bandwidthMbps = event.set.bandwidthMbps ?? link.bandwidthMbps
    steps.push(stepFrom(event.atSeconds))
  }
  return steps
}

/** Over an empty interval, the capacity at its start. */
export function meanCapacityMbps(steps: CapacityStep[], fromSeconds: number, toSeconds: number): number {
  if (toSeconds <= fromSeconds)
    return steps.findLast((step) => step.fromSeconds <= fromSeconds)?.capacityMbps ?? 0
  return steps.reduce((mean, step, index) => {
    const endSeconds = Math.min(steps[index + 1]?.fromSeconds ?? Infinity, toSeconds)
    const share =
      Math.max(0, endSeconds - Math.max(step.fromSeconds, fromSeconds)) / (toSeconds - fromSeconds)
    return mean + share * step.capacityMbps
  }, 0)
}
