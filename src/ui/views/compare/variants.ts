import * as z from 'zod/mini'
import { namesOf, parseScenario } from '../../store/engine.ts'
import { ORDERS } from '../../../experiments/ranking/rows.ts'
import { type Knob, knobLabel, knobsOf, type Value } from '../../../experiments/knobs.ts'
import {
  describeSetting,
  inSentence,
  isInRunName,
  isNameable,
  schemeName,
  settingsApart,
} from '../../../experiments/run-names.ts'
import { applyVariant, flowOf, type VariantChange } from '../../../experiments/variants.ts'
import { STARTING_POINTS } from '../../../experiments/sandbox/starting-points.ts'
import { ScenarioError } from '../../../scenario/error.ts'
import type { Scenario, SctpFlow } from '../../../scenario/types.ts'
import type { Subject } from '../../kit/workbench/NeedsFlow.tsx'
import { schemeLook, type SeriesLook } from '../../kit/charts/variants.ts'
import { CHART_NAMES } from '../../panels/charts/catalogue.ts'

export const VARIANT_COUNT = { min: 2, max: 4 }
const MOST_CHANGES = 100

const CHANGE = z.object({
  path: z.string(),
  value: z.union([z.number(), z.string(), z.boolean(), z.array(z.number()), z.null()]),
})

export const COMPARE_SETTINGS = z.object({
  variants: z.optional(
    z
      .array(z.array(CHANGE).check(z.maxLength(MOST_CHANGES)))
      .check(z.minLength(VARIANT_COUNT.min), z.maxLength(VARIANT_COUNT.max)),
  ),
  /** The chart that is stacked, one for each variant. Without one, the main charts are overlaid. */
  stacked: z.optional(z.enum(CHART_NAMES)),
  /** The ranking takes the place of the variants, in this order. The usual one is the order that suits the flow. */
  ranking: z.optional(z.enum([...ORDERS, 'usual'])),
  best: z._default(z.boolean(), false),
  sum: z._default(z.boolean(), false),
})

export type CompareSettings = z.infer<typeof COMPARE_SETTINGS>

export interface Variant {
  /** "B: CMT · scheduler BLEST". */
  name: string
  letter: string
  /** Those that set it apart from some other variant, besides its scheme. */
  settings: string[]
  look: SeriesLook
  changes: VariantChange[]
  scenario?: Scenario
  /** Why there is no scenario. */
  problem?: string
}

export function schemePath({ scenario, flowIndex }: Subject): string {
  return `flows.${scenario.flows[flowIndex].id}.scheme`
}

/** Plain CMT beside the scenario's own scheme, or beside a cure if that is CMT. */
export function firstVariants(subject: Subject): VariantChange[][] {
  const { scheme } = subject.scenario.flows[subject.flowIndex] as SctpFlow
  return ['cmt', scheme === 'cmt' ? 'smt-amfr' : scheme].map((value) => [
    { path: schemePath(subject), value },
  ])
}

/** The scenario as it is, then a row of the ranking, and as many of the user's variants as have room. */
export function withRankedVariant(
  chosen: VariantChange[][] = [],
  changes: VariantChange[],
): VariantChange[][] {
  const others = chosen.filter((each) => each.length > 0 && JSON.stringify(each) !== JSON.stringify(changes))
  return [[], changes, ...others].slice(0, VARIANT_COUNT.max)
}

/** A setting that is now left out needs a value to start from. An unlimited buffer takes the middle of its slider. */
export function startingValue({ value, parameter }: Knob): Value {
  if (value !== undefined && value !== '') return value
  if (parameter.type === 'code') return STARTING_POINTS.lowestRtt.code
  if (parameter.type !== 'number') return namesOf(parameter)[0]
  return parameter.slider ? Math.ceil(Math.sqrt(parameter.slider.min * parameter.slider.max)) : parameter.min
}

/** A variant's changes with one more, or without one if the value is undefined. A scheduler of one's own brings its code. */
export function withChange(
  subject: Subject,
  changes: VariantChange[],
  path: string,
  value: Value | undefined,
): VariantChange[] {
  if (value === undefined) return changes.filter((change) => change.path !== path)
  const at = changes.findIndex((change) => change.path === path)
  const changed = at < 0 ? [...changes, { path, value }] : changes.with(at, { path, value })
  const code = value === 'custom' && knobsOf(subject.scenario).find((knob) => knob.path === `${path}Code`)
  const lacksCode = code && !code.value && changes.every((change) => change.path !== code.path)
  return lacksCode ? [...changed, { path: code.path, value: startingValue(code) }] : changed
}

function scenarioOf(subject: Subject, changes: VariantChange[]): Pick<Variant, 'scenario' | 'problem'> {
  try {
    return { scenario: parseScenario(applyVariant(subject, changes)) }
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error
    return { problem: error.message }
  }
}

/** The changes of which a run's own name says nothing, such as those to a link. */
function otherChanges(subject: Subject, changes: VariantChange[]): string[] {
  const ownPrefix = `flows.${flowOf(subject).id}.`
  const knobs = knobsOf(subject.scenario)
  return changes.flatMap(({ path, value }) => {
    const knob = knobs.find((each) => each.path === path)
    if (!knob || String(knob.value) === String(value ?? undefined)) return []
    if (path.startsWith(ownPrefix) && isInRunName(path.slice(ownPrefix.length))) return []
    return isNameable(knob.parameter)
      ? describeSetting(knob.parameter, value ?? undefined, knobLabel(knob))
      : `${inSentence(knobLabel(knob))} changed`
  })
}

/** Each list of changes as a variant. A setting that all of them share is left out of their names. */
export function buildVariants(subject: Subject, lists: VariantChange[][]): Variant[] {
  const { flowIndex } = subject
  const built = lists.map((changes) => ({ changes, ...scenarioOf(subject, changes) }))
  const schemes = built.map(({ scenario = subject.scenario }) => flowOf({ scenario, flowIndex }).scheme)
  const allSettings = built.map(
    ({ scenario, changes }) =>
      scenario && [...settingsApart(scenario, flowIndex), ...otherChanges(subject, changes)],
  )
  return built.map((variant, index) => {
    const letter = String.fromCharCode('A'.charCodeAt(0) + index)
    const settings = (allSettings[index] ?? []).filter((setting) =>
      allSettings.some((others) => others && !others.includes(setting)),
    )
    const name = variant.scenario
      ? [`${letter}: ${schemeName(variant.scenario, flowIndex)}`, ...settings].join(' · ')
      : letter
    return { ...variant, letter, name, settings, look: schemeLook(schemes[index], schemes.slice(0, index)) }
  })
}
