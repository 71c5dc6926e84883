import { knobLabel } from '../../../experiments/knob-label.ts'
import type { Knob } from '../../../experiments/knobs.ts'
import type { Option } from '../controls/Field.tsx'

export function knobOptions(knobs: Knob[]): Option<string>[] {
  return knobs.map((knob) => ({ value: knob.path, label: knobLabel(knob), group: knob.owner }))
}
