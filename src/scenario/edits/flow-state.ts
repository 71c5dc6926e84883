import { ScenarioError } from '../error.ts'
import type { FlowChange, Scenario, SctpFlow } from '../types.ts'
import { eventSeconds, mergeEvent } from './events.ts'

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
