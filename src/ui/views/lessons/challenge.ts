import { applyChanges, knobsOf } from '../../../experiments/knobs.ts'
import type { Scenario } from '../../../scenario/types.ts'
import { knobLabel } from '../../kit/workbench/knob-options.ts'
import type { Challenge } from './lesson.ts'
import { hasPaths } from '../../../scenario/flow-kinds.ts'

function shapeOf({ links, flows, events }: Scenario): string {
  return JSON.stringify([
    links.map(({ id, from, to }) => [id, from, to]),
    flows.map((flow) => [flow.id, hasPaths(flow) && flow.paths]),
    events,
  ])
}

/** What the student has changed that the challenge does not allow, in words. */
export function forbiddenChanges({ scenario: start, mayChange }: Challenge, own: Scenario): string[] {
  if (shapeOf(own) !== shapeOf(start)) return ['the network, its flows or its events']
  const knobs = knobsOf(own)
  const allowed = knobs.flatMap(({ path, value }) =>
    mayChange.includes(path) && value !== undefined ? { path, value } : [],
  )
  const expected = new Map(
    knobsOf(applyChanges(start, allowed)).map(({ path, value }) => [path, String(value)]),
  )
  return knobs
    .filter(({ path, value }) => expected.get(path) !== String(value))
    .map((knob) => knobLabel(knob).replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase()))
}
