import type { Knob } from './knobs.ts'

/** "Bandwidth of Path 1": the owner is left out where it goes without saying. */
export function knobLabel({ owner, parameter, path }: Knob): string {
  const isPlain = owner === 'Run' || path.startsWith('flows.main.')
  return isPlain ? parameter.label : `${parameter.label} of ${owner}`
}

/** The same within a sentence: "bandwidth of Path 1". */
export function knobName(knob: Knob): string {
  return knobLabel(knob).replace(/^[A-Z](?=[a-z]+\b(?!\.))/, (first) => first.toLowerCase())
}
