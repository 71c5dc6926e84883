import { sum } from 'd3-array'
import { ScenarioError } from '../error.ts'
import { hasPaths, isTransfer } from '../flow-kinds.ts'
import { LIMITS } from '../limits.ts'
import { nodeName } from '../names.ts'
import { PARAMETERS } from '../parameters.ts'
import { DEFAULT_PACKET_SIZES } from '../parameters/flows.ts'
import { pathFigures, roundTripMs } from '../path-figures.ts'
import { sctpFlow, tcpFlow } from '../presets/parallel-paths.ts'
import { fewestHops } from '../routes.ts'
import type {
  CbrFlow,
  CrossTraffic,
  Flow,
  FlowOptions,
  ParetoFlow,
  Scenario,
  SctpFlow,
  TcpFlow,
} from '../types.ts'
import { freeId, patchById, patched, requireRoom } from './lists.ts'
import { addRoute, findSctpFlow } from './routing.ts'
import { interfaceRoutes, widestRoute } from './route-search.ts'

type Settings<Kind extends Flow> = Partial<Omit<Kind, 'id' | 'kind' | 'from' | 'to' | 'paths' | 'path'>>

/** New cross traffic takes this much of its narrowest link on average: enough to notice, too little to starve. */
const CROSS_SHARE = 0.25
const LARGEST_NEW_BUFFER_BYTES = 16 * 1024 * 1024

/** The new flow is the last. An SCTP flow gets a path for each interface, and any other the widest route. */
export function addFlow(scenario: Scenario, kind: Flow['kind'], from: string, to: string): Scenario {
  if (from === to) throw new ScenarioError('A flow runs between two different nodes.')
  requireRoom(scenario, 'flows')
  if (kind === 'sctp') return addTransfer(scenario, from, to)
  const flow =
    kind === 'tcp'
      ? tcpFlow({ id: freeId(scenario.flows, 'tcp'), ...widestWay(scenario, from, to) })
      : crossTraffic(scenario, kind, from, to)
  return { ...scenario, flows: [...scenario.flows, flow] }
}

/** A flow that needs no `path` for it gets none, and so follows later changes to the network. */
function widestWay(scenario: Scenario, from: string, to: string): Pick<TcpFlow, 'from' | 'to' | 'path'> {
  const path = widestRoute(scenario, from, to)?.route
  return path?.join() === fewestHops(scenario, from, to)?.join() ? { from, to } : { from, to, path }
}

function addTransfer(scenario: Scenario, from: string, to: string): Scenario {
  const router = scenario.nodes.find((node) => node.kind === 'router' && [from, to].includes(node.id))
  if (router)
    throw new ScenarioError(`A multipath flow runs between hosts, and ${nodeName(router)} is a router.`)
  const id = scenario.flows.some((flow) => isTransfer(flow) || flow.id === 'main')
    ? freeId(scenario.flows, 'flow')
    : 'main'
  const added = proposePaths({ ...scenario, flows: [...scenario.flows, sctpFlow([], { id, from, to })] }, id)
  return updateFlow(added, id, { receiveBufferBytes: fittingBufferBytes(added, findSctpFlow(added, id)!) })
}

/** Gives a flow that has no path one for each interface, if its hosts are connected. */
export function proposePaths(scenario: Scenario, flowId: string): Scenario {
  const flow = findSctpFlow(scenario, flowId)
  const routes = flow?.paths.length === 0 ? interfaceRoutes(scenario, flow) : []
  return routes.reduce((routed, route) => addRoute(routed, flowId, route), scenario)
}

/** Twice what all paths carry in the longest round trip (RFC 6182, section 5.3), as a power of two. */
function fittingBufferBytes(scenario: Scenario, flow: SctpFlow): number {
  const paths = flow.paths.map((_, index) => pathFigures(scenario, flow, index))
  const bytesPerMs = 125 * sum(paths, ({ bandwidthMbps }) => bandwidthMbps)
  const neededBytes = 2 * bytesPerMs * Math.max(0, ...paths.map(roundTripMs))
  let bytes: number = PARAMETERS.flow.receiveBufferBytes.default
  while (bytes < Math.min(neededBytes, LARGEST_NEW_BUFFER_BYTES)) bytes *= 2
  return bytes
}

function crossTraffic(
  scenario: Scenario,
  kind: CrossTraffic['kind'],
  from: string,
  to: string,
): CrossTraffic {
  const meanMbps = Math.max(LIMITS.minMbps, CROSS_SHARE * (widestRoute(scenario, from, to)?.mbps ?? 1))
  const { packetBytes, onMs, offMs, shape, startSeconds } = PARAMETERS.crossTraffic
  const base = {
    id: freeId(scenario.flows, 'cross'),
    ...widestWay(scenario, from, to),
    startSeconds: startSeconds.default,
  }
  if (kind === 'cbr') return { ...base, kind, rateMbps: meanMbps, packetBytes: packetBytes.default }
  return {
    ...base,
    kind,
    rateMbps: meanMbps * (1 + offMs.default / onMs.default),
    onMs: onMs.default,
    offMs: offMs.default,
    shape: shape.default,
    packetSizes: DEFAULT_PACKET_SIZES,
  }
}

/** A change to `undefined` takes an optional setting away. Whether settings agree is for the reader to check. */
export function updateFlow(
  scenario: Scenario,
  id: string,
  changes: Settings<SctpFlow> | Settings<TcpFlow> | Settings<CbrFlow> | Settings<ParetoFlow>,
): Scenario {
  return { ...scenario, flows: patchById<Flow>(scenario.flows, id, changes) }
}

/** A change to `undefined` gives the option back to the scheme and the profile. */
export function updateOptions(scenario: Scenario, id: string, changes: Partial<FlowOptions>): Scenario {
  const flow = findSctpFlow(scenario, id)
  return flow ? updateFlow(scenario, id, { options: patched(flow.options, changes) }) : scenario
}

/** Puts a new flow in its place in the list, with the same ends and times, and the same route if both have one. */
export function changeFlowKind(scenario: Scenario, id: string, kind: Flow['kind']): Scenario {
  const index = scenario.flows.findIndex((flow) => flow.id === id)
  const old: Flow | undefined = scenario.flows[index]
  if (!old || old.kind === kind) return scenario
  const added = addFlow(removeFlow(scenario, id), kind, old.from, old.to)
  const fresh = added.flows.at(-1)!
  const { startSeconds, stopSeconds } = old
  const route = hasPaths(old) || hasPaths(fresh) ? {} : { path: old.path }
  const flow = patched<Flow>(fresh, { startSeconds, stopSeconds, ...route })
  return { ...added, flows: added.flows.slice(0, -1).toSpliced(index, 0, flow) }
}

/** A flow's name is its id. Whether that is a valid and free one is for the reader to check. */
export function renameFlow(scenario: Scenario, id: string, newId: string): Scenario {
  const events = scenario.events.map((event) => {
    if ('flow' in event) return event.flow === id ? { ...event, flow: newId } : event
    return 'drop' in event && event.drop.flow === id
      ? { ...event, drop: { ...event.drop, flow: newId } }
      : event
  })
  return { ...scenario, flows: patchById<Flow>(scenario.flows, id, { id: newId }), events }
}

/** The data goes the other way, over the same links. */
export function reverseFlow(scenario: Scenario, id: string): Scenario {
  const flow = scenario.flows.find((each) => each.id === id)
  if (!flow) return scenario
  const routes = hasPaths(flow)
    ? { paths: flow.paths.map((route) => route.toReversed()) }
    : { path: flow.path?.toReversed() }
  return {
    ...scenario,
    flows: patchById<Flow>(scenario.flows, id, { from: flow.to, to: flow.from, ...routes }),
  }
}

/** Its events go too. */
export function removeFlow(scenario: Scenario, id: string): Scenario {
  return {
    ...scenario,
    flows: scenario.flows.filter((flow) => flow.id !== id),
    events: scenario.events.filter((event) =>
      'flow' in event ? event.flow !== id : !('drop' in event && event.drop.flow === id),
    ),
  }
}
