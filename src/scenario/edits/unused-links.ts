import { hasPaths, routesOf } from '../flow-kinds.ts'
import { LIMITS } from '../limits.ts'
import { nodeName } from '../names.ts'
import type { Link, Scenario } from '../types.ts'
import { usableLinks } from './route-search.ts'

/** Why no flow takes a link. */
export interface Unused {
  /** A few words, for the link's label. */
  brief: string
  reason: string
  /** The multipath flow that could take it as one more path. */
  offeredTo?: string
}

/** By link id. Empty until there is a flow. A link is offered to the flow `preferredId` before any other. */
export function unusedLinks(scenario: Scenario, preferredId?: string): Map<string, Unused> {
  const { nodes, links, flows } = scenario
  const used = new Set(flows.flatMap((flow) => routesOf(scenario, flow).flat()))
  const unused = links.filter(({ id }) => !used.has(id))
  if (flows.length === 0 || unused.length === 0) return new Map()
  const candidates = flows
    .toSorted((a, b) => Number(b.id === preferredId) - Number(a.id === preferredId))
    .map((flow) => ({ flow, usable: new Set(usableLinks(scenario, flow)) }))
  const idleHosts = nodes.filter(
    ({ id, kind }) => kind === 'host' && flows.every(({ from, to }) => from !== id && to !== id),
  )

  const explain = (link: Link): Unused => {
    const able = candidates.filter(({ usable }) => usable.has(link)).map(({ flow }) => flow)
    const multipath = able.filter(hasPaths)
    const withRoom = multipath.find(({ paths }) => paths.length < LIMITS.pathsPerFlow)
    if (withRoom)
      return {
        brief: 'on no path',
        reason: 'The flow could use this link, but none of its paths leads over it.',
        offeredTo: withRoom.id,
      }
    if (multipath.length > 0)
      return { brief: 'too many paths', reason: `A flow can have at most ${LIMITS.pathsPerFlow} paths.` }
    if (able.length > 0)
      return {
        brief: 'not on the route',
        reason: 'TCP and cross traffic take one route only. Reroute the flow, or make it multipath.',
      }
    const host = idleHosts.find(({ id }) => id === link.from || id === link.to)
    if (host)
      return {
        brief: `no flow at ${nodeName(host)}`,
        reason: `No flow starts or ends at ${nodeName(host)}, and only routers pass packets on.`,
      }
    return {
      brief: 'a dead end',
      reason: 'No route from a sender to its receiver leads over this link. Only routers pass packets on.',
    }
  }
  return new Map(unused.map((link) => [link.id, explain(link)]))
}
