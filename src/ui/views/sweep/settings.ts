import { least } from 'd3'
import * as z from 'zod/mini'
import { wayOf } from '../../../scenario/link-ways.ts'
import { roundToFigures } from '../../../text/numbers.ts'
import { namesOf, TABLE_NAMES } from '../../store/engine.ts'
import { EMPTY_LIST, formatValue, parseValues } from '../../../experiments/knob-values.ts'
import { findKnob, type Knob, knobLabel } from '../../../experiments/knobs.ts'
import { checkPlan, type SweepPlan } from '../../../experiments/sweep/plan.ts'
import { ScenarioError, tried } from '../../../scenario/error.ts'
import type { NumberParameter } from '../../../scenario/parameters.ts'
import { parseTypedValue } from '../../../scenario/typed-value.ts'
import type { Link, SctpFlow } from '../../../scenario/types.ts'
import type { Subject } from '../../kit/workbench/NeedsFlow.tsx'

/** Some minutes on a laptop. The command line takes more. */
const LIMITS = { runs: 20_000, packets: 5e9 }
const MOST_VALUES = 200

export const SEEDS_PARAMETER = {
  type: 'number',
  quantity: 'number',
  integer: true,
  min: 1,
  max: 1000,
  label: 'Seeds',
  help: 'Runs of each point. With two or more, the lines get 95% confidence bands. Without random loss, all seeds give much the same run.',
} as const

export const SWEEP_SETTINGS = z.object({
  /** The values are kept as they were typed. */
  axes: z.optional(
    z.array(z.object({ path: z.string(), text: z.string() })).check(z.minLength(1), z.maxLength(2)),
  ),
  schemes: z._default(z.array(z.enum(TABLE_NAMES.schemes)), ['cmt', 'smt-mfr', 'smt-amfr']),
  seeds: z._default(z.int().check(z.gte(SEEDS_PARAMETER.min), z.lte(SEEDS_PARAMETER.max)), 1),
  measureId: z._default(z.string(), 'goodput_mbps'),
  heatMap: z._default(z.boolean(), false),
  /** It was run as it stands, so a link runs it again. */
  started: z._default(z.boolean(), false),
})

export type SweepSettings = z.infer<typeof SWEEP_SETTINGS>
export type TypedAxis = NonNullable<SweepSettings['axes']>[number]

/** The thesis's grid: the first path's bandwidth by the buffer. */
export function axesOf({ axes }: SweepSettings, { scenario, flowIndex }: Subject): TypedAxis[] {
  const { id, paths } = scenario.flows[flowIndex] as SctpFlow
  const route = scenario.links.filter((link) => paths[0].includes(link.id))
  const narrowest = least(route, (link) => wayOf(link, false).bandwidthMbps) as Link
  return (
    axes ?? [
      {
        path: `links.${narrowest.id}.${narrowest.trace ? 'trace.meanMbps' : 'bandwidthMbps'}`,
        text: '0.1:1:0.1',
      },
      { path: `flows.${id}.receiveBufferBytes`, text: '32 KiB, 64 KiB, 128 KiB, 256 KiB, 512 KiB' },
    ]
  )
}

/** Something to start from: every choice, or values around the present one. */
export function suggestedValues(knob: Knob, { options }: SctpFlow): string {
  const { parameter, value } = knob
  if (parameter.type === 'switch') return 'off, on'
  if (parameter.type === 'list') return [value].flat().join('/') || EMPTY_LIST
  if (parameter.type !== 'number')
    return namesOf(parameter)
      .filter((name) => name !== 'custom' || options.schedulerCode)
      .join(', ')
  const { min, max, integer, slider = { min: 0, max: 10 } } = parameter
  const middle = Number(value) || slider.max / 8
  const isSize = parameter.quantity === 'bytes'
  const values = (isSize ? [0.25, 0.5, 1, 2, 4] : [0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2])
    .map((factor) => Math.max(min, Math.min(max, middle * factor)))
    .map((each) => (integer ? Math.round(each) : roundToFigures(each, 4)))
  return (isSize ? asList : asRange)(values.join(), knob)
}

/** From, to and step, if the text is one range and nothing else. */
export function rangeIn(text: string, parameter: NumberParameter): number[] | undefined {
  const parts = text.split(':').map((part) => parseTypedValue(part, { ...parameter, min: 0 }).value)
  return parts.length === 3 && parts.every((part) => part !== undefined) ? parts : undefined
}

/** The numbers in a text, or the knob's own if it has a fault. */
function numbersIn(text: string, { parameter, value }: Knob): number[] {
  const values = tried(() => parseValues(text, parameter))
  return (values instanceof ScenarioError ? [value ?? (parameter as NumberParameter).min] : values).map(
    Number,
  )
}

export function asList(text: string, knob: Knob): string {
  return numbersIn(text, knob)
    .slice(0, MOST_VALUES)
    .map((value) => formatValue(value, knob.parameter))
    .join(', ')
}

/** As many values between the same ends. */
export function asRange(text: string, knob: Knob): string {
  const values = numbersIn(text, knob)
  const [from, to] = [Math.min(...values), Math.max(...values)]
  const step = (to - from) / (values.length - 1) || from || 1
  const isWhole = (knob.parameter as NumberParameter).integer
  return [from, to, isWhole ? Math.max(1, Math.floor(step)) : roundToFigures(step, 12)].join(':')
}

/** The schemes are the plan's last axis. Gives the reason if there is no plan. */
export function planOf(
  axes: TypedAxis[],
  schemes: string[],
  seeds: number,
  { scenario, flowIndex }: Subject,
): SweepPlan | string {
  let lead = ''
  try {
    const parsed = axes.map(({ path, text }) => {
      const knob = findKnob(scenario, path)
      lead = `${knobLabel(knob)}: `
      const values = parseValues(text, knob.parameter)
      if (values.length > MOST_VALUES)
        throw new ScenarioError(
          `found ${values.length} values; the page takes ${MOST_VALUES}, and the command line more.`,
        )
      lead = ''
      return {
        path,
        values: knob.parameter.type === 'number' ? values.toSorted((a, b) => Number(a) - Number(b)) : values,
      }
    })
    if (schemes.length === 0) return 'Pick at least one scheme.'
    const plan = {
      scenario,
      flowIndex,
      seeds,
      axes: [...parsed, { path: `flows.${scenario.flows[flowIndex].id}.scheme`, values: schemes }],
    }
    checkPlan(plan, LIMITS)
    return plan
  } catch (error) {
    if (error instanceof ScenarioError) return lead + error.message
    throw error
  }
}
