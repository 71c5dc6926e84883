import type { Knob } from '../../../experiments/knobs.ts'
import type { Option } from '../controls/Field.tsx'

/** "Bandwidth of Path 1": the owner is left out where it goes without saying. */
export function knobLabel({ owner, parameter, path }: Knob): string {
  const isPlain = owner === 'Run' || path.startsWith('flows.main.')
  return isPlain ? parameter.label : `${parameter.label} of ${owner}`
}

export function knobOptions(knobs: Knob[]): Option<string>[] {
  return knobs.map((knob) => ({ value: knob.path, label: knobLabel(knob), group: knob.owner }))
}
