import type { ReactElement } from 'react'
import { useAppearance } from '../../store/appearance.ts'
import { Section } from '../controls/Section.tsx'
import { CodeEditor } from './CodeEditor.tsx'

interface Props {
  label: string
  value: string | undefined
  onChange: (code: string) => void
}

/** Code among other settings, where it folds away. */
export default function CodeField({ label, value = '', onChange }: Props): ReactElement {
  const isReadOnly = useAppearance((appearance) => appearance.locked)
  return (
    <Section title={label} startsOpen>
      <div className="code-field">
        <CodeEditor {...{ label, value, onChange, isReadOnly }} />
      </div>
    </Section>
  )
}
