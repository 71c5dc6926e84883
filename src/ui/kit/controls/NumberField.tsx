import { scaleLinear, scaleLog } from 'd3'
import { type ComponentProps, type ReactElement, useId, useMemo } from 'react'
import type { NumberParameter } from '../../../scenario/parameters.ts'
import { parseOverShown } from '../../../scenario/typed-value.ts'
import { formatQuantity } from '../../../scenario/units.ts'
import { roundToFigures } from '../../../text/numbers.ts'
import { Field } from './Field.tsx'
import { type Refusal, TypedInput } from './TypedInput.tsx'

const SLIDER_STEPS = 100
/** What a field of the usual width holds. */
const USUAL_LETTERS = 12

export interface NumberProps {
  parameter: NumberParameter
  value: number | undefined
  /** `gesture` is the same throughout one drag. The value is undefined only if the parameter may be absent. */
  onChange: (value: number, gesture?: string) => void
}

export function NumberInput({
  parameter,
  value,
  onChange,
  ...rest
}: NumberProps &
  Pick<ComponentProps<'input'>, 'id' | 'placeholder' | 'aria-label' | 'aria-description'>): ReactElement {
  const { quantity, whenAbsent } = parameter
  const shown = value === undefined ? (whenAbsent ?? '') : formatQuantity(value, quantity)
  const commit = (text: string): Refusal | undefined => {
    if (whenAbsent && ['', whenAbsent].includes(text.trim().toLowerCase()))
      return void onChange(undefined as never)
    const { value: typed, problem, choices } = parseOverShown(text, shown, parameter)
    if (problem === undefined) return void onChange(typed)
    return { problem, choices: choices?.map((choice) => formatQuantity(choice, quantity)) }
  }
  return (
    <TypedInput
      className={shown.length > USUAL_LETTERS ? 'number long' : 'number'}
      value={shown}
      onCommit={commit}
      {...rest}
    />
  )
}

/** Every value that the slider can take: round ones, evenly spread on its scale. */
function stopsOf(
  { min, max, scale, step }: NonNullable<NumberParameter['slider']>,
  isSize: boolean,
): number[] {
  const count = scale === 'linear' && step ? Math.round((max - min) / step) : SLIDER_STEPS
  const spread = (scale === 'log' ? scaleLog([min, max], [0, count]) : scaleLinear([min, max], [0, count]))
    .invert
  // Eight stops to each doubling put every power of two among them.
  const sizes = Math.round(8 * Math.log2(max / min))
  const raw = Array.from({ length: (isSize ? sizes : count) + 1 }, (_, at) =>
    isSize ? min * 2 ** (at / 8) : spread(at),
  )
  const round = (value: number): number => {
    if (scale === 'linear' || isSize) return roundToFigures(Math.round(value / (step ?? 1)) * (step ?? 1), 10)
    const decade = 10 ** Math.floor(Math.log10(value))
    const grain = Math.max(step ?? 0, decade * (value < 2 * decade ? 0.1 : value < 5 * decade ? 0.25 : 0.5))
    return roundToFigures(Math.round(value / grain) * grain, 3)
  }
  return [...new Set([min, ...raw.map(round).filter((stop) => stop > min && stop < max), max])]
}

export function NumberField({
  parameter,
  value,
  onChange,
  label = parameter.label,
}: NumberProps & { label?: string }): ReactElement {
  const id = useId()
  const { slider, quantity, help } = parameter
  const stops = useMemo(
    () => slider && stopsOf(slider, quantity === 'bytes' && slider.scale === 'log'),
    [slider, quantity],
  )
  const place = stops?.findLastIndex((stop) => stop <= (value ?? (slider?.isAbsenceLeast ? 0 : Infinity)))
  return (
    <Field id={id} label={label} help={help}>
      <NumberInput {...{ id, parameter, value, onChange }} aria-description={help} />
      {stops && (
        <input
          type="range"
          aria-label={`${label} slider`}
          aria-valuetext={value === undefined ? parameter.whenAbsent : formatQuantity(value, quantity)}
          max={stops.length - 1}
          value={Math.max(0, place ?? 0)}
          onChange={({ target }) => onChange(stops[target.valueAsNumber], id)}
        />
      )}
    </Field>
  )
}
