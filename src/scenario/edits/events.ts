import type { FlowChange, LinkChange, Scenario, ScenarioEvent } from '../types.ts'
import { requireRoom } from './lists.ts'

/** The new event is the last, so every other keeps its index. */
export function addEvent(scenario: Scenario, event: ScenarioEvent): Scenario {
  requireRoom(scenario, 'events')
  return { ...scenario, events: [...scenario.events, event] }
}

export function replaceEvent(scenario: Scenario, index: number, event: ScenarioEvent): Scenario {
  return { ...scenario, events: scenario.events.map((old, at) => (at === index ? event : old)) }
}

/** Adds a change, or folds it into the last one that the same link or flow has at that moment. */
export function mergeEvent(scenario: Scenario, change: LinkChange | FlowChange): Scenario {
  const subjectOf = (event: ScenarioEvent): string =>
    'flow' in event ? `flow ${event.flow}` : `link ${event.link}`
  const index = scenario.events.findLastIndex(
    (event) =>
      'set' in event && event.atSeconds === change.atSeconds && subjectOf(event) === subjectOf(change),
  )
  if (index < 0) return addEvent(scenario, change)
  const set = { ...(scenario.events[index] as typeof change).set, ...change.set }
  return replaceEvent(scenario, index, { ...change, set } as ScenarioEvent)
}

/** The event keeps its index, and stays within the run. */
export function moveEvent(scenario: Scenario, index: number, seconds: number): Scenario {
  const atSeconds = Math.max(0, Math.min(scenario.durationSeconds, seconds))
  return replaceEvent(scenario, index, { ...scenario.events[index], atSeconds })
}

export function removeEvent(scenario: Scenario, index: number): Scenario {
  return { ...scenario, events: scenario.events.filter((_, at) => at !== index) }
}

/** An event's time for something done at the playhead: whole microseconds, and never later than the playhead. */
export function eventSeconds(playheadSeconds: number): number {
  const rounded = Math.round(playheadSeconds * 1e6)
  return (rounded / 1e6 > playheadSeconds ? rounded - 1 : rounded) / 1e6
}
