import type { ReactElement } from 'react'
import { useAppearance } from '../../store/appearance.ts'
import { CodeEditor } from './CodeEditor.tsx'

interface Props {
  label: string
  value: string | undefined
  onChange: (code: string) => void
}

/** Code among other settings. */
export default function CodeField({ label, value = '', onChange }: Props): ReactElement {
  const isReadOnly = useAppearance((appearance) => appearance.locked)
  return (
    <div className="code-field">
      <CodeEditor {...{ label, value, onChange, isReadOnly }} />
    </div>
  )
}
