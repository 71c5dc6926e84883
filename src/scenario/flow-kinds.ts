import { fewestHops } from './routes.ts'
import type { CrossTraffic, Flow, Scenario, SctpFlow, TcpFlow } from './types.ts'

/** What the rest of the program needs to know of a kind of flow. The engine's row is in `simulation/kinds.ts`. */
const KINDS = {
  sctp: { family: 'transfer', routing: 'paths' },
  tcp: { family: 'tcp', routing: 'one-route' },
  cbr: { family: 'cross-traffic', routing: 'one-route' },
  pareto: { family: 'cross-traffic', routing: 'one-route' },
} as const satisfies Record<Flow['kind'], { family: string; routing: 'paths' | 'one-route' }>

type OfKind = { kind: Flow['kind'] }

/** A multipath transfer: the kind of flow that has a scheme, paths and a receive buffer. Also for a summary. */
export function isTransfer<Any extends OfKind>(
  flow: Any | undefined,
): flow is Extract<Any, { kind: SctpFlow['kind'] }> {
  return flow !== undefined && KINDS[flow.kind].family === 'transfer'
}

/** Also for a summary. */
export function isTcp<Any extends OfKind>(
  flow: Any | undefined,
): flow is Extract<Any, { kind: TcpFlow['kind'] }> {
  return flow !== undefined && KINDS[flow.kind].family === 'tcp'
}

/** Traffic that ignores loss. Also for a summary. */
export function isCrossTraffic<Any extends OfKind>(
  flow: Any | undefined,
): flow is Extract<Any, { kind: CrossTraffic['kind'] }> {
  return flow !== undefined && KINDS[flow.kind].family === 'cross-traffic'
}

/** It has a list of `paths`. Any other flow has one route: its `path`, or the fewest hops. */
export function hasPaths(flow: Flow): flow is Extract<Flow, { paths: string[][] }> {
  return KINDS[flow.kind].routing === 'paths'
}

/** The link ids of each way that a flow's data takes; none while its ends are not connected. */
export function routesOf(network: Pick<Scenario, 'nodes' | 'links'>, flow: Flow): string[][] {
  if (hasPaths(flow)) return flow.paths
  const route = flow.path ?? fewestHops(network, flow.from, flow.to)
  return route ? [route] : []
}
