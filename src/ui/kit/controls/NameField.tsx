import { type ReactElement, useId } from 'react'
import { LIMITS } from '../../../scenario/limits.ts'
import { Field } from './Field.tsx'
import { TypedInput } from './TypedInput.tsx'

interface Props {
  value: string | undefined
  /** The name that it goes by without one. */
  shown: string
  onChange: (label: string) => void
}

export function NameInput({
  value = '',
  shown,
  onChange,
  ...rest
}: Props & { id?: string; 'aria-label'?: string }): ReactElement {
  return (
    <TypedInput
      value={value}
      placeholder={shown}
      maxLength={LIMITS.labelCharacters}
      onCommit={(text) => void onChange(text.trim())}
      {...rest}
    />
  )
}

export function NameField(props: Props): ReactElement {
  const id = useId()
  return (
    <Field id={id} label="Label">
      <NameInput id={id} {...props} />
    </Field>
  )
}
