// The settings that a challenge allows, and what a student chose for them.
import { type Knob, knobName, knobsOf, schemesFirst, type Value } from '../experiments/knobs.ts'
import type { Scenario } from '../scenario/types.ts'

export interface Rules {
  scenario: Scenario
  /** Dotted paths. Anything else must stay as it is. */
  mayChange: string[]
}

export interface Choice {
  path: string
  /** Undefined for a setting that is left out. */
  value: Value | undefined
  /** Why this value does not count, if it does not. */
  fault?: string
}

function faultOf(knob: Knob, atStart: Value | undefined): string | undefined {
  const isEmptyList = Array.isArray(knob.value) && knob.value.length === 0
  // An option's empty list leaves the choice to the simulator.
  const isEmptied = isEmptyList && knob.path.includes('.options.') && String(atStart ?? '') !== ''
  return isEmptied ? `${knobName(knob)} to an empty list` : undefined
}

/** The value that an attempt has for each allowed setting. A setting of a part that it lacks is left out. */
export function chosenValues({ scenario, mayChange }: Rules, attempt: Scenario): Choice[] {
  const [knobs, atStart] = [knobsOf(attempt), knobsOf(scenario)]
  return mayChange.flatMap((path) => {
    const [knob, before] = [knobs, atStart].map((all) => all.find((each) => each.path === path))
    return knob && !knob.isDerived ? { path, value: knob.value, fault: faultOf(knob, before?.value) } : []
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
