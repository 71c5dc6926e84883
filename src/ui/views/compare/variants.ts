import * as z from 'zod/mini'
import { parseScenario, SCHEMES } from '../../store/engine.ts'
import { ORDERS } from '../../../experiments/ranking/rows.ts'
import { applyVariant, type VariantChange } from '../../../experiments/variants.ts'
import { ScenarioError } from '../../../scenario/error.ts'
import type { Scenario, SctpFlow } from '../../../scenario/types.ts'
import type { Subject } from '../../kit/workbench/NeedsFlow.tsx'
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
  /** The ranking takes the place of the variants, in this order. */
  ranking: z.optional(z.enum(ORDERS)),
  best: z._default(z.boolean(), false),
  sum: z._default(z.boolean(), false),
})

export type CompareSettings = z.infer<typeof COMPARE_SETTINGS>

export interface Variant {
  /** "A: CMT", with a mark if more than the scheme differs. */
  name: string
  letter: string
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

export function buildVariant(subject: Subject, changes: VariantChange[], index: number): Variant {
  const letter = String.fromCharCode('A'.charCodeAt(0) + index)
  try {
    const scenario = parseScenario(applyVariant(subject, changes))
    const { label } = SCHEMES[(scenario.flows[subject.flowIndex] as SctpFlow).scheme]
    const differs = changes.some(({ path }) => path !== schemePath(subject))
    return { letter, changes, scenario, name: `${letter}: ${label}${differs ? ', changed' : ''}` }
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error
    return { letter, changes, name: letter, problem: error.message }
  }
}
