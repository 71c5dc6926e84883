import { idleOptions } from '../engine/schemes/settings.ts'
import { isTransfer } from '../scenario/flow-kinds.ts'
import { PARAMETERS } from '../scenario/parameters.ts'
import type { FlowOptions, Scenario, SctpFlow } from '../scenario/types.ts'
import { type Knob, knobsOf, type Value } from './knobs.ts'

/** The values that a sweep gives to a knob. */
interface Varied {
  path: string
  values: Value[]
}

/** An option that a scenario sets, or a sweep varies, to no effect. */
export interface IdleOption {
  path: string
  flowId: string
  label: string
  reasons: string[]
  /** Otherwise it applies in some of a sweep's runs. */
  inEveryRun: boolean
}

const optionPath = ({ id }: SctpFlow, name: string): string => `flows.${id}.options.${name}`
const transfersOf = ({ flows }: Scenario): SctpFlow[] => flows.filter(isTransfer)

/** The forms that a flow takes in a sweep. Of a range of numbers, the two ends stand for all. */
function formsOf(flow: SctpFlow, axes: Varied[]): SctpFlow[] {
  return axes.reduce(
    (forms, { path, values }) => {
      if (path === `flows.${flow.id}.scheme`)
        return forms.flatMap((form) => values.map((scheme) => ({ ...form, scheme: String(scheme) })))
      const name = Object.keys(PARAMETERS.options).find((each) => optionPath(flow, each) === path)
      if (!name) return forms
      const tried = typeof values[0] === 'number' ? [values[0], values[values.length - 1]] : values
      return forms.flatMap((form) =>
        tried.map((value) => ({ ...form, options: { ...form.options, [name]: value } })),
      )
    },
    [flow],
  )
}

export function findIdleOptions(scenario: Scenario, axes: Varied[] = []): IdleOption[] {
  return transfersOf(scenario).flatMap((flow) => {
    const forms = formsOf(flow, axes)
    const idle = forms.map(idleOptions)
    return (Object.keys(forms[0].options) as (keyof FlowOptions)[]).flatMap((name) => {
      const reasons = idle.flatMap((each) => each.get(name) ?? [])
      if (reasons.length === 0) return []
      return {
        path: optionPath(flow, name),
        flowId: flow.id,
        label: PARAMETERS.options[name].label,
        reasons: [...new Set(reasons)],
        inEveryRun: reasons.length === forms.length,
      }
    })
  })
}

/** "does not apply: delayed acks are off." */
export function describeIdle({ reasons, inEveryRun }: IdleOption): string {
  return `does not apply${inEveryRun ? '' : ' in some runs'}: ${reasons.join('; ')}.`
}

/** The scenario's knobs, less the options that would apply in no run. */
export function usefulKnobs(scenario: Scenario, axes: Varied[] = []): Knob[] {
  const useless = transfersOf(scenario).flatMap((flow) => {
    const [first, ...others] = formsOf(flow, axes).map(idleOptions)
    return [...first.keys()]
      .filter((name) => others.every((idle) => idle.has(name)))
      .map((name) => optionPath(flow, name))
  })
  return knobsOf(scenario).filter(({ path }) => !useless.includes(path))
}
