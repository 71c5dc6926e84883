import type { ReactElement } from 'react'
import { patched } from '../../../scenario/edits/lists.ts'
import { LIMITS } from '../../../scenario/limits.ts'
import { Dialog } from '../../kit/controls/Dialog.tsx'
import { edit, useDocument } from '../../store/document.ts'
import './dialogs.css'

function write(key: 'title' | 'notes', text: string): void {
  edit((now) => patched(now, { [key]: text || undefined }), key)
}

export default function NotesDialog(): ReactElement {
  const { title, notes } = useDocument.getState().scenario
  return (
    <Dialog title="Title and notes">
      <label className="stack">
        Title
        <input
          className="input"
          maxLength={LIMITS.labelCharacters}
          defaultValue={title}
          onChange={({ target }) => write('title', target.value)}
        />
      </label>
      <label className="stack">
        Notes
        <textarea
          className="input"
          rows={12}
          maxLength={LIMITS.notesCharacters}
          defaultValue={notes}
          onChange={({ target }) => write('notes', target.value)}
        />
      </label>
    </Dialog>
  )
}
