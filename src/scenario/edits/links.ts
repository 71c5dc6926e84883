import { ScenarioError } from '../error.ts'
import { hasPaths } from '../flow-kinds.ts'
import { link, type LinkFigures } from '../presets/parallel-paths.ts'
import type { Link, Scenario } from '../types.ts'
import { freeId, patchById, patched, requireRoom } from './lists.ts'
import { removeRoutes } from './routing.ts'

/** Slow and long enough to watch single packets cross. */
const NEW_LINK: LinkFigures = { bandwidthMbps: 1, delayMs: 20 }

/** The new link is the last. */
export function addLink(scenario: Scenario, from: string, to: string, figures = NEW_LINK): Scenario {
  if (from === to) throw new ScenarioError('A link joins two different nodes.')
  requireRoom(scenario, 'links')
  return { ...scenario, links: [...scenario.links, link(freeId(scenario.links, 'link'), from, to, figures)] }
}

/** A change to `undefined` takes a loss model away. */
export function updateLink(scenario: Scenario, id: string, changes: Partial<LinkFigures>): Scenario {
  return { ...scenario, links: patchById<Link>(scenario.links, id, changes) }
}

/** Their events go too, and the SCTP paths over them. Cross traffic falls back on the fewest hops. */
export function removeLinks(scenario: Scenario, ids: readonly string[]): Scenario {
  const gone = new Set(ids)
  const isBroken = (route: string[]): boolean => route.some((id) => gone.has(id))
  const rest = scenario.flows.reduce((edited, flow) => removeRoutes(edited, flow.id, isBroken), scenario)
  return {
    ...rest,
    links: rest.links.filter(({ id }) => !gone.has(id)),
    flows: rest.flows.map((flow) =>
      !hasPaths(flow) && flow.path && isBroken(flow.path) ? patched(flow, { path: undefined }) : flow,
    ),
    events: rest.events.filter((event) => !('link' in event && gone.has(event.link))),
  }
}
