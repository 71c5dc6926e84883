import { ScenarioError } from '../error.ts'
import { LIMITS } from '../limits.ts'
import { routesOf } from '../flow-kinds.ts'
import { linkName } from '../names.ts'
import { PARAMETERS } from '../parameters.ts'
import { pathFigures } from '../path-figures.ts'
import type { Flow, FlowChange, Scenario, SctpFlow } from '../types.ts'
import { eventSeconds, mergeEvent } from './events.ts'
import { proposePaths } from './flows.ts'
import { addLink, removeLinks } from './links.ts'
import { routeThrough, spareRoute } from './route-search.ts'
import { addRoute, findSctpFlow, removeRoutes, setRoute } from './routing.ts'

/** Adds a path over a route that the flow leaves unused, or else over a new direct link like its last path. */
export function addPath(scenario: Scenario, flowId: string): Scenario {
  const flow = findSctpFlow(scenario, flowId)
  if (!flow) return scenario
  const spare = spareRoute(scenario, flow)
  if (spare) return addRoute(scenario, flowId, spare)
  if (flow.paths.length === 0) return proposePaths(addLink(scenario, flow.from, flow.to), flowId)
  const { bandwidthMbps, delayMs } = pathFigures(scenario, flow, flow.paths.length - 1)
  const linked = addLink(scenario, flow.from, flow.to, {
    bandwidthMbps: Math.max(bandwidthMbps, LIMITS.minMbps),
    delayMs: Math.min(delayMs, PARAMETERS.link.delayMs.max),
  })
  return addRoute(linked, flowId, [linked.links.at(-1)!.id])
}

function requireRouteThrough(
  scenario: Scenario,
  flow: Flow,
  linkId: string,
  current: string[],
  others: string[][],
): string[] {
  const route = routeThrough(scenario, flow, linkId, current, others.flat())
  if (route) return route
  throw new ScenarioError(
    `No route between the flow’s ends leads over ${linkName(scenario, linkId)}. Only routers forward.`,
  )
}

export function addPathThrough(scenario: Scenario, flowId: string, linkId: string): Scenario {
  const flow = findSctpFlow(scenario, flowId)
  if (!flow) return scenario
  return addRoute(scenario, flowId, requireRouteThrough(scenario, flow, linkId, [], flow.paths))
}

/** Sends a path over a link, and keeps as much of its route as it can. A flow with one route has the path 0. */
export function reroutePath(scenario: Scenario, flowId: string, pathIndex: number, linkId: string): Scenario {
  const flow = scenario.flows.find(({ id }) => id === flowId)
  const routes = flow ? routesOf(scenario, flow) : []
  if (!flow || !routes[pathIndex]) return scenario
  const route = requireRouteThrough(scenario, flow, linkId, routes[pathIndex], routes.toSpliced(pathIndex, 1))
  return setRoute(scenario, flowId, pathIndex, route)
}

/** Removes a path. If it was a direct link that nothing else uses, the link goes too. */
export function removePath(scenario: Scenario, flowId: string, pathIndex: number): Scenario {
  const route = findSctpFlow(scenario, flowId)?.paths[pathIndex]
  if (!route) return scenario
  const rest = removeRoutes(scenario, flowId, (_, index) => index === pathIndex)
  const used = rest.flows.flatMap((flow) => routesOf(rest, flow).flat())
  return route.length === 1 && !used.includes(route[0]) ? removeLinks(rest, route) : rest
}

/** The paths in the aggregate, as the events up to a moment have left them. */
export function activePathsAt({ events }: Scenario, flow: SctpFlow, seconds: number): number[] {
  const changes = events.filter(
    (event): event is FlowChange => 'flow' in event && event.flow === flow.id && event.atSeconds <= seconds,
  )
  const latest = changes.sort((a, b) => a.atSeconds - b.atSeconds).findLast(({ set }) => set.activePaths)
  return latest?.set.activePaths ?? [...flow.paths.keys()]
}

/** Takes a path out of the aggregate from a moment on, or puts it back. */
export function setPathActive(
  scenario: Scenario,
  flow: SctpFlow,
  pathIndex: number,
  playheadSeconds: number,
  active: boolean,
): Scenario {
  const before = activePathsAt(scenario, flow, playheadSeconds)
  const activePaths = [...flow.paths.keys()].filter((index) =>
    index === pathIndex ? active : before.includes(index),
  )
  if (activePaths.length === 0) throw new ScenarioError('A flow must keep one path in use.')
  return mergeEvent(scenario, {
    atSeconds: eventSeconds(playheadSeconds),
    flow: flow.id,
    set: { activePaths },
  })
}
