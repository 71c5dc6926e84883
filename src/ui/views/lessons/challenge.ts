import { applyChanges, findKnob, type Knob, knobsOf } from '../../../experiments/knobs.ts'
import { measuresFor } from '../../../experiments/measures.ts'
import { hasPaths } from '../../../scenario/flow-kinds.ts'
import type { Scenario } from '../../../scenario/types.ts'
import { formatNumber } from '../../kit/format.ts'
import { knobLabel } from '../../kit/workbench/knob-options.ts'
import { formatFact } from './facts.ts'
import type { Challenge, Goal } from './lesson.ts'

const RELATION_WORDS = { '<': 'below ', '>': 'above ', '=': '' }
const MOST_FIGURES = 12

/** What no knob stands for. */
function shapeOf({ links, flows, events }: Scenario): string {
  return JSON.stringify([
    links.map(({ id, from, to, trace, reverseTrace }) => [id, from, to, trace, reverseTrace]),
    links.map(({ loss, queue }) => [loss?.model === 'list' && loss.packets, queue !== undefined]),
    flows.map((flow) => [flow.id, hasPaths(flow) && flow.paths]),
    events,
  ])
}

function nameOf(knob: Knob): string {
  return knobLabel(knob).replace(/^[A-Z](?=[a-z]+\b(?!\.))/, (first) => first.toLowerCase())
}

export function allowedChanges({ scenario, mayChange }: Challenge): string[] {
  return mayChange.map((path) => nameOf(findKnob(scenario, path)))
}

/** The link whose settings may change. Some of them are only in its inspector. */
export function linkToChange({ scenario, mayChange }: Challenge): string | undefined {
  return scenario.links.find(({ id }) => mayChange.some((path) => path.startsWith(`links.${id}.`)))?.id
}

/** What the student has changed that the challenge does not allow, in words. */
export function forbiddenChanges({ scenario: start, mayChange }: Challenge, own: Scenario): string[] {
  if (shapeOf(own) !== shapeOf(start)) return ['the network, its flows or its events']
  const knobs = knobsOf(own)
  // An empty list leaves the choice to the simulator.
  const isEmptied = ({ value }: Knob): boolean => Array.isArray(value) && value.length === 0
  const allowed = knobs.flatMap((knob) =>
    mayChange.includes(knob.path) && knob.value !== undefined && !isEmptied(knob)
      ? { path: knob.path, value: knob.value }
      : [],
  )
  const expected = new Map(
    knobsOf(applyChanges(start, allowed)).map(({ path, value }) => [path, String(value)]),
  )
  return knobs
    .filter(({ path, value }) => expected.get(path) !== String(value))
    .map((knob) => (isEmptied(knob) ? `${nameOf(knob)} to an empty list` : nameOf(knob)))
}

/** "Goodput: above 8 Mbps". */
export function describeGoal([id, relation, bound]: Goal, pathNames: string[]): string {
  const { label = id, unit = '' } = measuresFor(pathNames).find((each) => each.id === id) ?? {}
  const amount = `${formatNumber(bound, MOST_FIGURES)}${unit.startsWith('%') ? '' : ' '}${unit}`
  return `${label}: ${RELATION_WORDS[relation]}${amount.trim()}`
}

/** With as many digits as it takes to show on which side of the bound it lies. */
export function formatAgainst([id, , bound]: Goal, value: number): string {
  const isMisleading = (text: string): boolean =>
    Math.sign(Number(text.replaceAll(',', '')) - bound) !== Math.sign(value - bound)
  let text = formatFact(id, value)
  for (let figures = 2; figures <= MOST_FIGURES && isMisleading(text); figures++)
    text = formatNumber(value, figures)
  return text
}
