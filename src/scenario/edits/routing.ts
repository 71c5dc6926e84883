import { ScenarioError } from '../error.ts'
import { hasPaths, isTransfer } from '../flow-kinds.ts'
import { LIMITS } from '../limits.ts'
import type { Flow, Scenario, ScenarioEvent, SctpFlow } from '../types.ts'
import { patchById, patched } from './lists.ts'

export function findSctpFlow(scenario: Scenario, flowId: string): SctpFlow | undefined {
  return scenario.flows.filter(isTransfer).find(({ id }) => id === flowId)
}

/** Gives a flow one more path over links that exist. */
export function addRoute(scenario: Scenario, flowId: string, route: string[]): Scenario {
  const flow = findSctpFlow(scenario, flowId)
  if (!flow) return scenario
  if (flow.paths.length >= LIMITS.pathsPerFlow)
    throw new ScenarioError(`A flow can have at most ${LIMITS.pathsPerFlow} paths.`)
  return changePaths(scenario, flow, [...flow.paths.keys()], [route])
}

/** Sends a path over other links. Cross traffic has the one path 0. */
export function setRoute(scenario: Scenario, flowId: string, pathIndex: number, route: string[]): Scenario {
  const reroute = (flow: Flow): Flow =>
    hasPaths(flow) ? { ...flow, paths: flow.paths.with(pathIndex, route) } : { ...flow, path: route }
  return { ...scenario, flows: scenario.flows.map((flow) => (flow.id === flowId ? reroute(flow) : flow)) }
}

/** Takes paths from a flow, and leaves their links. */
export function removeRoutes(
  scenario: Scenario,
  flowId: string,
  goes: (route: string[], pathIndex: number) => boolean,
): Scenario {
  const flow = findSctpFlow(scenario, flowId)
  if (!flow) return scenario
  const kept = [...flow.paths.keys()].filter((index) => !goes(flow.paths[index], index))
  return kept.length === flow.paths.length ? scenario : changePaths(scenario, flow, kept, [])
}

/** A flow whose paths have no names has no list of them. */
export function labelsIfAny(labels: (string | undefined)[]): string[] | undefined {
  return labels.some(Boolean) ? labels.map((label) => label ?? '') : undefined
}

/** Labels, backups, window limits and `activePaths` count paths, so they follow. A new path is active throughout. */
function changePaths(scenario: Scenario, flow: SctpFlow, kept: number[], added: string[][]): Scenario {
  const paths = [...kept.map((index) => flow.paths[index]), ...added]
  const pathLabels = labelsIfAny([...kept.map((index) => flow.pathLabels?.[index]), ...added.map(() => '')])
  const backups = [...kept.keys()].filter((index) => flow.backupPaths?.includes(kept[index]))
  // Backups that are left with nothing to stand by for become ordinary paths.
  const backupPaths = backups.length > 0 && backups.length < paths.length ? backups : undefined
  const oldLimits = flow.options.windowLimitsPackets ?? []
  const limits = [...kept.map((index) => oldLimits[index]), ...added.map(() => Math.max(...oldLimits))]
  const windowLimitsPackets = limits.some((limit) => limit > 0) ? limits : undefined
  const options = patched(flow.options, { windowLimitsPackets })

  const events = scenario.events.flatMap((event): ScenarioEvent[] => {
    if (!('flow' in event) || event.flow !== flow.id || !event.set.activePaths) return [event]
    const before = event.set.activePaths
    const active = [...paths.keys()].filter((index) => index >= kept.length || before.includes(kept[index]))
    const set = patched(event.set, { activePaths: active.length > 0 ? active : undefined })
    return Object.keys(set).length > 0 ? [{ ...event, set }] : []
  })
  return {
    ...scenario,
    flows: patchById(scenario.flows, flow.id, { paths, pathLabels, backupPaths, options }),
    events,
  }
}
