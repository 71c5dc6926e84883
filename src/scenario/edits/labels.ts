import { hasPaths } from '../flow-kinds.ts'
import type { Scenario } from '../types.ts'
import { updateLink } from './links.ts'
import { patchById, patched } from './lists.ts'
import { findSctpFlow, labelsIfAny } from './routing.ts'

/** An empty label takes the name away. A path of one link is that link, so the link's own label goes. */
export function labelPath(scenario: Scenario, flowId: string, pathIndex: number, label: string): Scenario {
  const flow = findSctpFlow(scenario, flowId)
  const route = flow?.paths[pathIndex]
  if (!flow || !route) return scenario
  const pathLabels = labelsIfAny(
    flow.paths.map((_, index) => (index === pathIndex ? label : flow.pathLabels?.[index])),
  )
  const rest = route.length === 1 ? labelLink(scenario, route[0], '') : scenario
  return { ...rest, flows: patchById(rest.flows, flowId, { pathLabels }) }
}

/** An empty label takes the name away. The paths that are this link alone take the link's name. */
export function labelLink(scenario: Scenario, linkId: string, label: string): Scenario {
  const flows = scenario.flows.map((flow) => {
    if (!hasPaths(flow)) return flow
    const kept = flow.paths.map((route, index) =>
      route.length === 1 && route[0] === linkId ? '' : flow.pathLabels?.[index],
    )
    return patched(flow, { pathLabels: labelsIfAny(kept) })
  })
  return updateLink({ ...scenario, flows }, linkId, { label: label || undefined })
}
