import { type ReactElement, useLayoutEffect, useRef } from 'react'
import { LIMITS } from '../../../../scenario/limits.ts'

interface Props {
  label: string
  prompt: string
  rows?: number
  value: string
  onChange: (text: string) => void
}

/** A field for what a student will read. It grows to show all of it. */
export function Words({ label, prompt, rows = 3, value, onChange }: Props): ReactElement {
  const ref = useRef<HTMLTextAreaElement>(null)
  useLayoutEffect(() => {
    const field = ref.current as HTMLTextAreaElement
    field.style.height = ''
    field.style.height = `${field.scrollHeight + field.offsetHeight - field.clientHeight}px`
  }, [value])
  return (
    <textarea
      ref={ref}
      className="input"
      aria-label={label}
      placeholder={prompt}
      maxLength={LIMITS.notesCharacters}
      {...{ rows, value }}
      onChange={({ target }) => onChange(target.value)}
    />
  )
}
