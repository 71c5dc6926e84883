import { lazy, type ReactElement, useId } from 'react'
import { choicesOf } from '../../store/engine.ts'
import type { Value } from '../../../experiments/knobs.ts'
import type { NumberListParameter, Parameter } from '../../../scenario/parameters.ts'
import { parseTypedValue } from '../../../scenario/typed-value.ts'
import { formatQuantity, inAscii } from '../../../scenario/units.ts'
import { Field, SelectField, SwitchField } from './Field.tsx'
import { NumberField } from './NumberField.tsx'
import { OnDemand } from './OnDemand.tsx'
import { Section } from './Section.tsx'
import { type Refusal, TypedInput } from './TypedInput.tsx'

const CodeField = lazy(() => import('../code/CodeField.tsx'))

interface Props<Kind extends Value> {
  parameter: Parameter
  value: Kind | undefined
  onChange: (value: Kind, gesture?: string) => void
  label?: string
}

/** The control that suits a parameter of the scenario. */
export function ParameterField<Kind extends Value>(props: Props<Kind>): ReactElement {
  const { parameter, value, onChange, label = parameter.label } = props as unknown as Props<never>
  const common = { label, help: parameter.help, value, onChange: onChange as (value: Value) => void }
  switch (parameter.type) {
    case 'number':
      return <NumberField {...common} parameter={parameter} />
    case 'switch':
      return <SwitchField {...common} value={value ?? false} />
    case 'list':
      return <ListField {...common} parameter={parameter} value={value ?? []} />
    case 'code':
      return (
        <Section title={label} startsOpen>
          <OnDemand name="The code editor">
            <CodeField {...{ label, value }} onChange={common.onChange} />
          </OnDemand>
        </Section>
      )
    default:
      return <SelectField<string> {...common} options={choicesOf(parameter)} />
  }
}

interface ListProps {
  label: string
  parameter: NumberListParameter
  value: number[]
  onChange: (value: number[]) => void
}

function ListField({
  label,
  parameter: { help, item, minLength, maxLength },
  value,
  onChange,
}: ListProps): ReactElement {
  const id = useId()
  const commit = (text: string): Refusal | undefined => {
    const parts = inAscii(text)
      .split(/[,;/]|\s+(?=\d)/)
      .filter((part) => part.trim())
    if (parts.length < minLength || parts.length > maxLength)
      return { problem: `found ${parts.length} values; allowed: ${minLength} to ${maxLength}` }
    const readings = parts.map((part) => parseTypedValue(part, item))
    const problem = readings.find((reading) => reading.problem !== undefined)?.problem
    return problem ? { problem } : void onChange(readings.map((reading) => reading.value as number))
  }
  const shown = value.map((number) =>
    formatQuantity(number, item.quantity === 'packets' ? 'number' : item.quantity),
  )
  return (
    <Field {...{ id, label, help }}>
      <TypedInput
        id={id}
        aria-description={help}
        placeholder="none"
        value={shown.join(', ')}
        onCommit={commit}
      />
    </Field>
  )
}

interface GroupProps<Key extends string> {
  parameters: Record<Key, Parameter>
  keys: readonly Key[]
  values: Partial<Record<NoInfer<Key>, unknown>>
  onChange: (changes: Record<string, never>, gesture?: string) => void
}

/** Several parameters of one thing. */
export function ParameterFields<Key extends string>({
  parameters,
  keys,
  values,
  onChange,
}: GroupProps<Key>): ReactElement {
  return (
    <>
      {keys.map((key) => (
        <ParameterField
          key={key}
          parameter={parameters[key]}
          value={values[key] as Value}
          onChange={(value, gesture) => onChange({ [key]: value as never }, gesture)}
        />
      ))}
    </>
  )
}
