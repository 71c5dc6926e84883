// The settings that a challenge allows, and what a student chose for them.
import { OWN_SCHEDULER } from '../engine/schemes/scheduler/table.ts'
import { findKnob, type Knob, knobName, knobsOf, schemesFirst, type Value } from '../experiments/knobs.ts'
import { showValue } from '../experiments/variants.ts'
import type { Scenario } from '../scenario/types.ts'

export interface Bounded {
  path: string
  min?: number
  max?: number
}

/** A dotted path. Bounds hold for a number, or for each number of a list, and include their ends. */
export type Allowed = string | Bounded

export interface Rules {
  scenario: Scenario
  /** Anything else must stay as it is. */
  mayChange: Allowed[]
}

export interface Choice {
  path: string
  /** Undefined for a setting that is left out. */
  value: Value | undefined
  /** Why this value does not count, if it does not. */
  fault?: string
}

export function boundsOf(allowed: Allowed): Bounded {
  return typeof allowed === 'string' ? { path: allowed } : allowed
}

export function pathOf(allowed: Allowed): string {
  return boundsOf(allowed).path
}

/** "16 KiB to 1 MiB", "at most 20", or nothing. */
export function describeBounds(knob: Knob, { min, max }: Bounded): string {
  const [least, most] = [min, max].map((bound) => showValue(knob, bound))
  if (min === undefined) return max === undefined ? '' : `at most ${most}`
  return max === undefined ? `at least ${least}` : `${least} to ${most}`
}

/** "queue of Path 1", "receive buffer (at most 256 KiB)". */
export function allowedChanges({ scenario, mayChange }: Rules): string[] {
  return mayChange.map(boundsOf).map((allowed) => {
    const knob = findKnob(scenario, allowed.path)
    const bounds = describeBounds(knob, allowed)
    return knobName(knob) + (bounds && ` (${bounds})`)
  })
}

/** A way back that is left out is as the way forth. Any other number that is left out sets no limit. */
function numbersOf({ path, value, parameter }: Knob, knobs: Knob[]): number[] {
  if (value !== undefined) return [value].flat().map(Number)
  const forwards = path
    .replace(/reverseDelayMs$/, 'delayMs')
    .replace(/reverseBandwidthMbps$/, 'bandwidthMbps')
  const followed = knobs.find((knob) => knob.path === forwards)?.value
  return [
    Number(followed ?? (parameter.type === 'number' && parameter.slider?.isAbsenceLeast ? 0 : Infinity)),
  ]
}

export function isCode(allowed: Allowed): boolean {
  return pathOf(allowed).endsWith('.options.schedulerCode')
}

/** Whoever may write the code may also choose the scheduler that runs it. */
function schedulerThatRuns(codePath: string, knobs: Knob[]): Choice[] {
  const choice = { path: codePath.replace(/Code$/, ''), value: OWN_SCHEDULER }
  const isChosen = knobs.some(({ path, value }) => path === choice.path && value === choice.value)
  return isCode(codePath) && isChosen ? [choice] : []
}

/** The value that an attempt has for each allowed setting. A setting of a part that it lacks is left out. */
export function chosenValues({ scenario, mayChange }: Rules, attempt: Scenario): Choice[] {
  const [knobs, atStart] = [knobsOf(attempt), knobsOf(scenario)]
  const isEmptyList = (knob?: Knob): boolean => Array.isArray(knob?.value) && knob.value.length === 0
  return mayChange.map(boundsOf).flatMap((allowed): Choice[] => {
    const { path, min = -Infinity, max = Infinity } = allowed
    const [knob, before] = [knobs, atStart].map((all) => all.find((each) => each.path === path))
    if (!knob) return []
    const { value } = knob
    const refused = (words: string): Choice[] => [{ path, value, fault: `${knobName(knob)} to ${words}` }]
    if (numbersOf(knob, knobs).some((number) => number < min || number > max))
      return refused(`${showValue(knob, value)} (allowed: ${describeBounds(knob, allowed)})`)
    // An option's empty list leaves the choice to the simulator.
    if (
      path.includes('.options.') &&
      isEmptyList(knob) &&
      !isEmptyList(before) &&
      !path.endsWith('zonePivots')
    )
      return refused('an empty list')
    return knob.isDerived ? [] : [{ path, value }, ...schedulerThatRuns(path, knobs)]
  })
}

/** A scenario with those choices made, where it has such a setting. */
export function withChoices(scenario: Scenario, choices: Choice[]): Scenario {
  return schemesFirst(choices).reduce((changed, { path, value }) => {
    const knob = knobsOf(changed).find((each) => each.path === path)
    const isSet = JSON.stringify(knob?.value) === JSON.stringify(value) && !knob?.isDerived
    return knob && !isSet ? knob.turn(changed, value) : changed
  }, scenario)
}

/**
 * An attempt with one choice made anew. All choices are made on the challenge's start, so the result does not depend
 * on the way to it: a trace is scaled only once, and changing back to a scheme brings back its zones.
 */
export function withChoice(rules: Rules, attempt: Scenario, choice: Choice): Scenario {
  const ofOldScheme = (path: string): boolean =>
    choice.path.endsWith('.scheme') && path.includes('.options.zone')
  const others = chosenValues(rules, attempt).filter(({ path }) => path !== choice.path && !ofOldScheme(path))
  return withChoices(rules.scenario, [...others, choice])
}
