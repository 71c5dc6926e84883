import { type ComponentProps, type KeyboardEvent, type ReactElement, useId, useState } from 'react'
import { Button } from './Button.tsx'

/** Why a text was refused, and what it may have meant. */
export interface Refusal {
  problem: string
  choices?: string[]
}

interface Props extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  value: string
  /** Called on Enter and on leaving the field. Not `void`, which would let any result pass for a refusal. */
  onCommit: (text: string) => Refusal | undefined
}

/** The key code of any key that an input method has taken. */
const INPUT_METHOD_KEY_CODE = 229

/**
 * While a word of Japanese, say, is being composed, Enter and Escape belong to the input method. Safari ends the
 * composition before it reports the key, and shows it only by the key code.
 */
export function isComposing({ nativeEvent }: KeyboardEvent): boolean {
  return nativeEvent.isComposing || nativeEvent.keyCode === INPUT_METHOD_KEY_CODE
}

/** A text field that keeps what was typed, with the reason, until it is accepted or Escape takes it back. */
export function TypedInput({ value, onCommit, className = '', ...rest }: Props): ReactElement {
  const [draft, setDraft] = useState<{ text: string; of: string; refusal?: Refusal }>()
  const problemId = useId()
  // A value that has changed by other means ends the draft.
  const typed = draft?.of === value ? draft : undefined
  if (draft && !typed) setDraft(undefined)
  const commit = (text: string): void => {
    const refusal = text === value ? undefined : onCommit(text)
    setDraft(refusal ? { text, of: value, refusal } : undefined)
  }
  return (
    <>
      <input
        type="text"
        className={`input ${className}`}
        autoComplete="off"
        spellCheck={false}
        value={typed?.text ?? value}
        aria-invalid={typed?.refusal !== undefined}
        aria-describedby={typed?.refusal && problemId}
        onChange={({ target }) => setDraft({ text: target.value, of: value })}
        onFocus={({ target }) => target.select()}
        onBlur={() => typed && !typed.refusal && commit(typed.text)}
        onKeyDown={(event) => {
          if (!typed || isComposing(event) || !['Enter', 'Escape'].includes(event.key)) return
          event.preventDefault()
          commit(event.key === 'Enter' ? typed.text : value)
        }}
        {...rest}
      />
      {typed?.refusal && (
        <div className="field-problem" id={problemId} role="alert">
          <p>{typed.refusal.problem.replace(/^./, (first) => first.toUpperCase())}</p>
          {typed.refusal.choices?.map((choice) => (
            <Button key={choice} onClick={() => commit(choice)}>
              {choice}
            </Button>
          ))}
        </div>
      )}
    </>
  )
}
