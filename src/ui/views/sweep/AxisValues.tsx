import type { ReactElement } from 'react'
import type { Knob } from '../../../experiments/knobs.ts'
import type { NumberParameter } from '../../../scenario/parameters.ts'
import { NumberInput } from '../../kit/controls/NumberField.tsx'
import { TypedInput } from '../../kit/controls/TypedInput.tsx'
import { asList, asRange, rangeIn } from './settings.ts'

const PARTS = ['From', 'To', 'Step']

interface Props {
  /** "First" or "Second". */
  ordinal: string
  /** Absent if the scenario has lost that setting. */
  knob: Knob | undefined
  text: string
  onChange: (text: string) => void
}

/** The values that a sweep tries: from, to and step for a number, or else a list. */
export function AxisValues({ ordinal, knob, text, onChange }: Props): ReactElement {
  const parameter = knob?.parameter.type === 'number' ? knob.parameter : undefined
  const range = parameter && rangeIn(text, parameter)
  const partOf = (place: number): NumberParameter =>
    ({ ...parameter, whenAbsent: undefined, ...(PARTS[place] === 'Step' && { min: 0 }) }) as NumberParameter
  return (
    <>
      {range ? (
        <div className="sweep-range">
          {range.map((value, place) => (
            <label key={PARTS[place]}>
              <span className="muted small">{PARTS[place]}</span>
              <NumberInput
                aria-label={`${ordinal} parameter: ${PARTS[place].toLowerCase()}`}
                parameter={partOf(place)}
                value={value}
                onChange={(next) => onChange(range.with(place, next).join(':'))}
              />
            </label>
          ))}
        </div>
      ) : (
        <TypedInput
          aria-label={`${ordinal} parameter’s values`}
          value={text}
          onCommit={(next) => void onChange(next)}
        />
      )}
      {knob && parameter && (
        <button
          type="button"
          className="link-button muted small screen-only"
          onClick={() => onChange((range ? asList : asRange)(text, knob))}
        >
          {range ? 'List the values instead' : 'Give from, to and step instead'}
        </button>
      )}
    </>
  )
}
