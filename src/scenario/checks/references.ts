import { hasPaths } from '../flow-kinds.ts'
import { quote } from '../quote.ts'
import type { Finding, Path } from '../schema/lenient.ts'
import { describeUnknownName } from '../suggest.ts'
import type { Flow, Scenario } from '../types.ts'

type Collection = 'nodes' | 'links' | 'flows'

/** Ids are unique within their list, and every id that is mentioned exists. */
export function* checkReferences(scenario: Scenario): Generator<Finding> {
  const ids = { nodes: new Set<string>(), links: new Set<string>(), flows: new Set<string>() }
  for (const collection of ['nodes', 'links', 'flows'] as const) {
    for (const [index, { id }] of scenario[collection].entries()) {
      if (ids[collection].has(id))
        yield {
          path: [collection, index, 'id'],
          message: `found ${quote(id)} again; each of the ${collection} needs an id of its own`,
        }
      ids[collection].add(id)
    }
  }
  for (const [collection, id, path] of references(scenario)) {
    if (ids[collection].has(id)) continue
    yield {
      path,
      message: `none of the ${collection} has this id: ${describeUnknownName(id, [...ids[collection]])}`,
    }
  }
}

function* references({ links, flows, events }: Scenario): Generator<[Collection, string, Path]> {
  for (const [index, link] of links.entries()) {
    for (const end of ['from', 'to'] as const) yield ['nodes', link[end], ['links', index, end]]
  }
  for (const [index, flow] of flows.entries()) {
    for (const end of ['from', 'to'] as const) yield ['nodes', flow[end], ['flows', index, end]]
    for (const [route, path] of writtenRoutes(flow, index)) {
      for (const [hop, id] of route.entries()) yield ['links', id, [...path, hop]]
    }
  }
  for (const [index, event] of events.entries()) {
    if ('flow' in event) yield ['flows', event.flow, ['events', index, 'flow']]
    else yield ['links', event.link, ['events', index, 'link']]
    if ('drop' in event && event.drop.flow !== undefined)
      yield ['flows', event.drop.flow, ['events', index, 'drop', 'flow']]
  }
}

/** Each list of link ids that a flow holds, with its place in the scenario. */
export function writtenRoutes(flow: Flow, flowIndex: number): [string[], Path][] {
  if (hasPaths(flow)) return flow.paths.map((route, index) => [route, ['flows', flowIndex, 'paths', index]])
  return flow.path ? [[flow.path, ['flows', flowIndex, 'path']]] : []
}
