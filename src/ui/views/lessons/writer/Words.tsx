import type { ReactElement } from 'react'
import { LIMITS } from '../../../../scenario/limits.ts'

interface Props {
  label: string
  prompt: string
  rows?: number
  value: string
  onChange: (text: string) => void
}

/** A field for what a student will read. */
export function Words({ label, prompt, rows = 2, value, onChange }: Props): ReactElement {
  return (
    <textarea
      className="input"
      aria-label={label}
      placeholder={prompt}
      maxLength={LIMITS.notesCharacters}
      {...{ rows, value }}
      onChange={({ target }) => onChange(target.value)}
    />
  )
}
