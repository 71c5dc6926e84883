import { encodeLink } from '../../scenario/link.ts'
import { addEntry, type Entry, replaceEntry } from './address-bar.ts'
import { contentsOf, isNewlyOpened, openDocument, type PageDocument, useDocument } from './document.ts'
import { Cache } from './cache.ts'
import { reporting } from './notices.ts'
import { usePlayback } from './playback.ts'
import { sharedPart } from '../../scenario/shared-part.ts'
import { freshId } from './storage.ts'

/** Browsers keep 50 entries, and each step of a lesson is a piece of work. */
const MOST_KEPT = 200

interface Moment {
  document: PageDocument
  seconds: number
}

type UndoSteps = Pick<ReturnType<typeof useDocument.temporal.getState>, 'pastStates' | 'futureStates'>

const momentOf = (document: PageDocument): Moment => ({ document, seconds: usePlayback.getState().seconds })

/** What gets an entry of its own: a view, a page within it, and what was opened. A lesson's steps share one. */
function placeOf({ view, settings, workId, sourceId }: PageDocument): string {
  const { id, isWriting, experiment, ranking } = Object(settings[view]) as Record<string, unknown>
  return JSON.stringify([view, view === 'lessons' ? sourceId : workId, id, isWriting, experiment, !ranking])
}

/**
 * The page's entries in the browser's history. An entry brings back its view with that view's settings, and its
 * work in the latest state: Back is no undo, and so it loses no edit.
 */
class PageHistory {
  private entryId = freshId()
  /** The address is a link that this version cannot open whole, and must stay as it came. */
  private isHeld = false
  private isArriving = false
  /** The page before the changes of this task, which make one entry between them. */
  private departure: Moment | undefined
  private readonly entries = new Cache<PageDocument>(MOST_KEPT)
  private readonly works = new Cache<Moment & { steps: UndoSteps }>(MOST_KEPT)
  private readonly sources = new Cache<PageDocument['settings']>(MOST_KEPT)

  documentChanged(now: PageDocument, before: PageDocument): void {
    if (isNewlyOpened(now, before)) this.remember(before)
    if (this.isArriving || this.departure) return
    this.departure = momentOf(before)
    queueMicrotask(() => this.settle())
  }

  /** Brings the present entry up to date. */
  save(): void {
    this.settle()
    if (!this.isHeld) this.write(replaceEntry)
  }

  /** The browser has moved to an entry. `open` fills the page from it, and says whether its address may be rewritten. */
  arrive(entryId: string | undefined, open: () => boolean): void {
    const document = useDocument.getState()
    this.entries.set(this.entryId, document)
    this.remember(document)
    this.entryId = entryId ?? freshId()
    this.departure = undefined
    this.isArriving = true
    try {
      this.isHeld = !open()
    } finally {
      this.isArriving = false
    }
    if (!this.isHeld) replaceEntry(this.entryOf(useDocument.getState()))
  }

  /** Opens an entry as this page left it, or else as `read` finds it in the address. False if neither has it. */
  resume(entryId: string, read: () => Moment | undefined): boolean {
    const known = this.entries.get(entryId)
    const left = known ? { document: known, seconds: 0 } : read()
    if (!left) return false
    const { view, settings, sourceId, workId } = left.document
    const work = this.works.get(workId)
    const { document, seconds } = work ?? left
    const latest = this.sources.get(sourceId) ?? settings
    openDocument({ ...document, view, settings: { ...latest, [view]: settings[view] } }, seconds)
    useDocument.temporal.setState(work?.steps ?? { pastStates: [], futureStates: [] })
    return true
  }

  private remember(document: PageDocument): void {
    const { pastStates, futureStates } = useDocument.temporal.getState()
    const steps = { pastStates: [...pastStates], futureStates: [...futureStates] }
    this.works.set(document.workId, { ...momentOf(document), steps })
    this.sources.set(document.sourceId, document.settings)
  }

  private settle(): void {
    const { departure, isHeld } = this
    this.departure = undefined
    if (!departure || (!isHeld && placeOf(departure.document) === placeOf(useDocument.getState()))) return
    if (!isHeld) this.write(replaceEntry, departure)
    this.entries.set(this.entryId, departure.document)
    this.entryId = freshId()
    this.isHeld = false
    this.write(addEntry)
  }

  private entryOf(document: PageDocument): Entry {
    const { view, settings } = contentsOf(document)
    return { id: this.entryId, workId: document.workId, sourceId: document.sourceId, view, settings }
  }

  private write(put: typeof addEntry, { document, seconds } = momentOf(useDocument.getState())): void {
    const link = (): string =>
      `#${encodeLink(sharedPart({ ...contentsOf(document), playheadSeconds: seconds }))}`
    put(this.entryOf(document), reporting(link, 'This work cannot be kept as a link. '))
  }
}

export const pageHistory = new PageHistory()
