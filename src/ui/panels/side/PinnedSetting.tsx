import { type ReactElement, useId, useMemo } from 'react'
import { findKnob, type Knob, knobLabel, knobsOf, type Value } from '../../../experiments/knobs.ts'
import { formatValue } from '../../../experiments/run-names.ts'
import type { NumberParameter } from '../../../scenario/parameters.ts'
import { Field } from '../../kit/controls/Field.tsx'
import { ParameterField } from '../../kit/controls/ParameterField.tsx'
import { useAppearance } from '../../store/appearance.ts'
import { edit, useDocument } from '../../store/document.ts'
import { namesOf } from '../../store/engine.ts'
import './PinnedSetting.css'

/** How far a number is slid that has no slider of its own and is no moment of the run, such as the seed. */
const PLAIN_RANGE = 100

/** Any number gets a slider here. */
function withSlider(parameter: NumberParameter, durationSeconds: number): NumberParameter {
  if (parameter.slider) return parameter
  const { min, quantity, integer } = parameter
  const max = Math.min(parameter.max, quantity === 'seconds' ? durationSeconds : min + PLAIN_RANGE)
  return { ...parameter, slider: { min, max, scale: 'linear', step: integer ? 1 : (max - min) / 100 } }
}

interface ChoiceProps {
  knob: Knob
  choices: Value[]
  onChange: (value: Value, gesture: string) => void
}

function ChoiceSlider({ knob, choices, onChange }: ChoiceProps): ReactElement {
  const id = useId()
  const shown = formatValue(knob.parameter, knob.value)
  return (
    <Field id={id} label={knobLabel(knob)} help={knob.parameter.help}>
      <strong>{shown}</strong>
      <input
        id={id}
        type="range"
        aria-valuetext={shown}
        max={choices.length - 1}
        value={Math.max(0, choices.indexOf(knob.value as Value))}
        onChange={({ target }) => onChange(choices[target.valueAsNumber], id)}
      />
    </Field>
  )
}

/** One setting of the page's scenario, named by its dotted path, as a slider that a hall can see. */
export function PinnedSetting({ path }: { path: string }): ReactElement {
  const scenario = useDocument((state) => state.scenario)
  const locked = useAppearance((appearance) => appearance.locked)
  const knob = useMemo(() => knobsOf(scenario).find((each) => each.path === path), [scenario, path])
  if (!knob) return <p className="pinned-setting muted">{`This scenario has no setting “${path}”.`}</p>
  const { parameter } = knob
  const turn = (value: Value, gesture?: string): void =>
    void edit((now) => findKnob(now, path).turn(now, value), gesture)
  const choices = parameter.type === 'switch' ? [false, true] : namesOf(parameter)
  const slid = parameter.type === 'number' ? withSlider(parameter, scenario.durationSeconds) : undefined
  return (
    <fieldset className="pinned-setting" aria-label="Pinned setting" disabled={locked}>
      {choices.length > 0 ? (
        <ChoiceSlider knob={knob} choices={choices} onChange={turn} />
      ) : (
        <ParameterField
          label={knobLabel(knob)}
          parameter={slid ?? parameter}
          value={knob.value}
          onChange={turn}
        />
      )}
      {slid?.slider && (
        <>
          <span className="muted scale-end least">{formatValue(slid, slid.slider.min)}</span>
          <span className="muted scale-end">{formatValue(slid, slid.slider.max)}</span>
        </>
      )}
    </fieldset>
  )
}
