import { updateFlow } from '../scenario/edits/flows.ts'
import { ScenarioError } from '../scenario/error.ts'
import { pathNames } from '../scenario/names.ts'
import type { Scenario, SctpFlow } from '../scenario/types.ts'
import { counted } from '../text/numbers.ts'
import { singlePathScenario } from './baselines.ts'
import { findKnob, type Knob, schemesFirst, type Value } from './knobs.ts'
import { formatValue } from './run-names.ts'

/** A scenario, and the SCTP flow in it that is studied. */
export interface Subject {
  scenario: Scenario
  flowIndex: number
}

/** Turns a knob, or with null leaves its key out. The path may also be `ONLY_PATH`. */
export interface VariantChange {
  path: string
  value: Value | null
}

/** Not a knob: it leaves the studied flow only the path with that index, under plain SCTP. */
export const ONLY_PATH = 'onlyPath'

export const flowOf = ({ scenario, flowIndex }: Subject): SctpFlow => scenario.flows[flowIndex] as SctpFlow

function withOnlyPath(subject: Subject, pathIndex: Value | null): Scenario {
  const { scenario, flowIndex } = subject
  const name = typeof pathIndex === 'number' && pathNames(scenario, flowOf(subject))[pathIndex]
  if (!name) throw new ScenarioError('The flow no longer has the path that this variant keeps.')
  // Without a label it would be called Path 1, whichever it was.
  return updateFlow(singlePathScenario(scenario, flowIndex, pathIndex), flowOf(subject).id, {
    pathLabels: [name],
  })
}

/** Whether the result holds together is for `parseScenario` to say. */
export function applyVariant({ scenario, flowIndex }: Subject, changes: VariantChange[]): Scenario {
  return schemesFirst(changes).reduce(
    (changed, { path, value }) =>
      path === ONLY_PATH
        ? withOnlyPath({ scenario: changed, flowIndex }, value)
        : findKnob(changed, path).turn(changed, value ?? undefined),
    scenario,
  )
}

export function showValue({ parameter }: Knob, value: Value | undefined): string {
  if (parameter.type !== 'code') return formatValue(parameter, value)
  return value ? `${counted(String(value).trim().split('\n').length, 'line')} of code` : 'none'
}

/** "Scheme: CMT → SMT-AMFR". Throws `ScenarioError` if the scenario has no such knob. */
export function describeChange(subject: Subject, { path, value }: VariantChange): string {
  if (path === ONLY_PATH)
    return `Only ${pathNames(subject.scenario, flowOf(subject))[Number(value)] ?? 'one path'}`
  const knob = findKnob(subject.scenario, path)
  const { label } = knob.parameter
  return value === null && path.includes('.options.')
    ? `${label}: left to the scheme`
    : `${label}: ${showValue(knob, knob.value)} → ${showValue(knob, value ?? undefined)}`
}
