// How an edit is saved:
//   1. `edit` (document.ts) changes the document, and `documentChanged` below hears of it.
//   2. Once the edits pause, `saveNow` writes the document to the address bar as a share link (history.ts).
//   3. If the user changed something, and did not only watch, the same link goes into the browser's storage (storage.ts).
import { contentsOf, isNewlyOpened, type PageDocument, useDocument } from './document.ts'
import { storeDraft } from './draft.ts'
import { noteLastAddress, pageHistory } from './history.ts'
import { useLayout } from './layout.ts'
import { notify, reporting } from './notices.ts'
import { store } from './storage.ts'
import { isSandboxed } from './surroundings.ts'
import { setViewSettings } from './views.ts'

/** Browsers refuse a page that changes its address more than a few times a second. */
const EDIT_PAUSE_MS = 350
const PLAYING_PAUSE_MS = 5000

/** A choice of charts, or a place in a lesson, is not work that should push other work out of storage. */
const WORK_SETTINGS = ['compare', 'sweep', 'models', 'authored'] as const

function isOwnWork(now: PageDocument, before: PageDocument): boolean {
  const isEdited = now.scenario !== before.scenario && now.scenario !== now.opened
  return isEdited || WORK_SETTINGS.some((name) => now.settings[name] !== before.settings[name])
}

class Autosave {
  private hasUnstoredWork = false
  /** Set while the lesson has changes that are not stored, to what it was before them. */
  private unstoredDraft: { editOf: unknown } | undefined
  private hasWarned = false
  private timer: ReturnType<typeof setTimeout> | undefined

  documentChanged(now: PageDocument, before: PageDocument): void {
    pageHistory.documentChanged(now, before)
    if (isNewlyOpened(now, before)) reporting(() => this.storeWork(before))
    else {
      this.hasUnstoredWork ||= isOwnWork(now, before)
      if (now.settings.authored !== before.settings.authored)
        this.unstoredDraft ??= { editOf: before.settings.authored }
    }
    this.saveAtRest()
  }

  playheadChanged(playing: boolean): void {
    if (playing) this.timer ??= setTimeout(() => this.saveNow(), PLAYING_PAUSE_MS)
    else this.saveAtRest()
  }

  saveNow(): void {
    clearTimeout(this.timer)
    this.timer = undefined
    pageHistory.writeAddress()
    this.storeNow()
  }

  storeNow(): void {
    reporting(() => this.storeWork(useDocument.getState()), 'This work cannot be kept as a link. ')
  }

  /** Puts another lesson in the writer. The one that was written there goes among the earlier lessons. */
  replaceLesson(authored: unknown): void {
    this.storeNow()
    this.unstoredDraft = { editOf: undefined }
    setViewSettings('authored', authored)
    this.storeNow()
  }

  saveBeforeLeaving(): void {
    if (this.timer !== undefined) this.saveNow()
    noteLastAddress()
  }

  /** A save would make a drag stutter, so each change puts it off. */
  private saveAtRest(): void {
    clearTimeout(this.timer)
    this.timer = setTimeout(() => this.saveNow(), EDIT_PAUSE_MS)
  }

  private storeWork(work: PageDocument): void {
    if (!this.hasUnstoredWork || useLayout.getState().mode === 'embed') return
    this.hasUnstoredWork = false
    const isDraftStored = !this.unstoredDraft || storeDraft(work.settings.authored, this.unstoredDraft.editOf)
    this.unstoredDraft = undefined
    // A duplicated tab has the same work, and must not overwrite it. The time at which each tab opened tells them apart.
    const key = `${work.workId}-${performance.timeOrigin}`
    const isStored = store('work', key, work.scenario.title ?? 'Untitled', contentsOf(work))
    if ((isStored && isDraftStored) || this.hasWarned) return
    this.hasWarned = true
    if (isSandboxed())
      return notify(
        'info',
        'In this frame nothing is kept when you leave. To keep your work, copy its link from Share.',
      )
    notify(
      'error',
      'The browser’s storage is full or turned off. Your work lasts as long as this tab: bookmark the scenario, or save it or your lesson as a file.',
    )
  }
}

export const autosave = new Autosave()
