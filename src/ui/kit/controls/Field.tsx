import { type ReactElement, type ReactNode, useId } from 'react'
import './fields.css'
import { Hint } from './Hint.tsx'

interface Labelled {
  label: string
  help?: string
}

/** A label, and beside it the control with that id. */
export function Field({
  id,
  label,
  help,
  children,
}: Labelled & { id: string; children: ReactNode }): ReactElement {
  const text = <label htmlFor={id}>{label}</label>
  return (
    <div className="field">
      {help ? <Hint text={help}>{text}</Hint> : text}
      {children}
    </div>
  )
}

export interface Option<Value> {
  value: Value
  label: string
  group?: string
}

interface SelectProps<Value> {
  options: readonly Option<Value>[]
  value: Value | undefined
  onChange: (value: Value) => void
  /** Shown while there is no value. */
  prompt?: string
  id?: string
  'aria-label'?: string
  'aria-description'?: string
}

export function Select<Value extends string | number>({
  options,
  value,
  onChange,
  prompt,
  ...rest
}: SelectProps<Value>): ReactElement {
  const groups = [...new Set(options.map(({ group }) => group))]
  const itemsOf = (group?: string): ReactElement[] =>
    options
      .filter((option) => option.group === group)
      .map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))
  const pick = (text: string): void => {
    const option = options.find((each) => String(each.value) === text)
    if (option) onChange(option.value)
  }
  return (
    <select className="input" value={value ?? ''} onChange={({ target }) => pick(target.value)} {...rest}>
      {value === undefined && <option value="">{prompt}</option>}
      {groups.map((group) =>
        group === undefined ? (
          itemsOf()
        ) : (
          <optgroup key={group} label={group}>
            {itemsOf(group)}
          </optgroup>
        ),
      )}
    </select>
  )
}

export function SelectField<Value extends string | number>({
  label,
  help,
  ...select
}: Labelled & SelectProps<Value>): ReactElement {
  const id = useId()
  return (
    <Field {...{ id, label, help }}>
      <Select id={id} aria-description={help} {...select} />
    </Field>
  )
}

export function SwitchField({
  label,
  help,
  value,
  onChange,
}: Labelled & { value: boolean; onChange: (on: boolean) => void }): ReactElement {
  const id = useId()
  return (
    <Field {...{ id, label, help }}>
      <input
        id={id}
        type="checkbox"
        aria-description={help}
        checked={value}
        onChange={({ target }) => onChange(target.checked)}
      />
    </Field>
  )
}
