import * as z from 'zod/mini'
import { parseScenario, SCHEMES } from '../../store/engine.ts'
import { applyChanges, type Change } from '../../../experiments/knobs.ts'
import { ScenarioError } from '../../../scenario/error.ts'
import type { Scenario, SctpFlow } from '../../../scenario/types.ts'
import type { Subject } from '../../kit/workbench/NeedsFlow.tsx'
import { CHART_NAMES } from '../../panels/charts/catalogue.ts'

export const VARIANT_COUNT = { min: 2, max: 4 }
const MOST_CHANGES = 100

const CHANGE = z.object({
  path: z.string(),
  value: z.union([z.number(), z.string(), z.boolean(), z.array(z.number())]),
})

export const COMPARE_SETTINGS = z.object({
  variants: z.optional(
    z
      .array(z.array(CHANGE).check(z.maxLength(MOST_CHANGES)))
      .check(z.minLength(VARIANT_COUNT.min), z.maxLength(VARIANT_COUNT.max)),
  ),
  /** The chart that is stacked, one for each variant. Without one, the main charts are overlaid. */
  stacked: z.optional(z.enum(CHART_NAMES)),
  best: z._default(z.boolean(), false),
  sum: z._default(z.boolean(), false),
})

export interface Variant {
  /** "A: CMT", with a mark if more than the scheme differs. */
  name: string
  letter: string
  changes: Change[]
  scenario?: Scenario
  /** Why there is no scenario. */
  problem?: string
}

export function schemePath({ scenario, flowIndex }: Subject): string {
  return `flows.${scenario.flows[flowIndex].id}.scheme`
}

/** Plain CMT beside the scenario's own scheme, or beside a cure if that is CMT. */
export function firstVariants(subject: Subject): Change[][] {
  const { scheme } = subject.scenario.flows[subject.flowIndex] as SctpFlow
  return ['cmt', scheme === 'cmt' ? 'smt-amfr' : scheme].map((value) => [
    { path: schemePath(subject), value },
  ])
}

export function buildVariant(subject: Subject, changes: Change[], index: number): Variant {
  const letter = String.fromCharCode('A'.charCodeAt(0) + index)
  try {
    const scenario = parseScenario(applyChanges(subject.scenario, changes))
    const { label } = SCHEMES[(scenario.flows[subject.flowIndex] as SctpFlow).scheme]
    const differs = changes.some(({ path }) => path !== schemePath(subject))
    return { letter, changes, scenario, name: `${letter}: ${label}${differs ? ', changed' : ''}` }
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error
    return { letter, changes, name: letter, problem: error.message }
  }
}
