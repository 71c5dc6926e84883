import { Trash2 } from 'lucide-react'
import { type MouseEvent, type ReactElement, useEffect, useMemo, useReducer, useState } from 'react'
import { parseLink } from '../../store/engine.ts'
import { lacksAnswers, readAuthored } from '../../../lessons/authored.ts'
import { ScenarioError, tried } from '../../../scenario/error.ts'
import { LIMITS } from '../../../scenario/limits.ts'
import { Button, IconButton } from '../../kit/controls/Button.tsx'
import { Dialog } from '../../kit/controls/Dialog.tsx'
import { saveFile } from '../files.ts'
import { contentsOf, openContents, useDocument } from '../../store/document.ts'
import { isDraft, setDraftAside } from '../../store/draft.ts'
import { showDialog } from '../../store/layout.ts'
import { notify, reporting } from '../../store/notices.ts'
import { forget, freshId, listStored, type Shelf, store, type Stored } from '../../store/storage.ts'
import { autosave } from '../../store/autosave.ts'
import { isSandboxed } from '../../store/surroundings.ts'
import { setViewSettings, showView } from '../../store/views.ts'
import './dialogs.css'

const SHELVES: [Shelf, string][] = [
  ['lesson', 'Earlier lessons'],
  ['saved', 'Named'],
  ['work', 'Latest work, saved automatically'],
]
const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' })

function open({ link }: Stored): void {
  const contents = reporting(() => parseLink(link), 'This entry cannot be opened. ')
  if (!contents) return
  openContents(contents)
  showDialog(null)
}

/** It leaves the shelf only once the browser holds it as the lesson being written. */
function resumeLesson(entry: Stored): void {
  const contents = reporting(() => parseLink(entry.link), 'This lesson cannot be opened. ')
  if (!contents) return
  const authored = contents.settings?.authored
  setViewSettings('lessons', { isWriting: true })
  showView('lessons')
  autosave.replaceLesson(authored)
  if (isDraft(authored)) forget(entry)
  showDialog(null)
}

/** A lesson and its copy for students have the same title. */
function LessonName({ name, link }: Pick<Stored, 'name' | 'link'>): ReactElement {
  const isCopy = useMemo(() => {
    const contents = tried(() => parseLink(link))
    return !(contents instanceof ScenarioError) && lacksAnswers(readAuthored(contents.settings?.authored))
  }, [link])
  return <span>{isCopy ? `${name} (without the answers)` : name}</span>
}

export default function LibraryDialog(): ReactElement {
  const [name, setName] = useState(useDocument.getState().scenario.title ?? '')
  const [, refresh] = useReducer((count: number) => count + 1, 0)
  useEffect(() => {
    autosave.saveNow()
    setDraftAside(useDocument.getState().settings.authored)
    refresh()
    addEventListener('storage', refresh)
    return () => removeEventListener('storage', refresh)
  }, [])
  const save = (event: MouseEvent): void => {
    event.preventDefault()
    const contents = contentsOf(useDocument.getState())
    if (reporting(() => store('saved', freshId(), name.trim() || 'Untitled', contents)) === false)
      notify(
        'error',
        `It was not saved: ${isSandboxed() ? 'this frame has no storage' : 'the browser’s storage is full or turned off'}.`,
        {
          label: 'Save as a file',
          run: saveFile,
        },
      )
    refresh()
  }
  return (
    <Dialog title="Kept in this browser">
      <form className="row">
        <input
          className="input grow"
          aria-label="Name"
          maxLength={LIMITS.labelCharacters}
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        {/* Enter clicks it too. A sandbox lets no form be submitted. */}
        <Button type="submit" className="primary" onClick={save}>
          Save this scenario
        </Button>
      </form>
      {SHELVES.filter(([shelf]) => shelf !== 'lesson' || listStored(shelf).length > 0).map(
        ([shelf, heading]) => (
          <section key={shelf} className="stack" aria-label={heading}>
            <h3>{heading}</h3>
            {listStored(shelf).length === 0 && <p className="muted">Nothing yet.</p>}
            {listStored(shelf).map((entry) => (
              <div key={entry.key} className="row offer">
                <button
                  type="button"
                  className="link-button grow ellipsis"
                  onClick={() => (shelf === 'lesson' ? resumeLesson : open)(entry)}
                >
                  {shelf === 'lesson' ? <LessonName name={entry.name} link={entry.link} /> : entry.name}
                </button>
                <span className="muted small">{WHEN.format(entry.savedAtMs)}</span>
                <IconButton
                  className="quiet"
                  label={`Delete ${entry.name}`}
                  icon={Trash2}
                  onClick={() => {
                    forget(entry)
                    refresh()
                  }}
                />
              </div>
            ))}
          </section>
        ),
      )}
    </Dialog>
  )
}
