import type { ReactElement } from 'react'
import { describeIdle, type IdleOption } from '../../../experiments/idle-options.ts'
import { type Knob, knobLabel } from '../../../experiments/knobs.ts'
import type { Option } from '../controls/Field.tsx'

export function knobOptions(knobs: Knob[]): Option<string>[] {
  return knobs.map((knob) => ({ value: knob.path, label: knobLabel(knob), group: knob.owner }))
}

/** Says which of the options that were set have no effect, and why. */
export function IdleNotes({ options }: { options: IdleOption[] }): ReactElement | null {
  if (options.length === 0) return null
  return (
    <div className="stack">
      {options.map((idle) => (
        <p key={idle.path} className="small" role="note">
          <strong>{idle.label}</strong>
          <span>{`${idle.flowId !== 'main' ? ` of flow ${idle.flowId}` : ''} ${describeIdle(idle)}`}</span>
        </p>
      ))}
    </div>
  )
}
