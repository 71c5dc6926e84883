// The address bar, and Back and Forward. Each place that the user visits gets an entry in the browser's history, whose
// address is a share link. Going back to a place shows its work in the latest state: Back is not Undo, and loses no edit.
import { encodeLink, type LinkContents } from '../../scenario/link.ts'
import { sharedPart } from '../../scenario/shared-part.ts'
import { Cache } from './cache.ts'
import { contentsOf, isNewlyOpened, openDocument, type PageDocument, useDocument } from './document.ts'
import { reporting } from './notices.ts'
import { usePlayback } from './playback.ts'

/** What an entry holds beside its address. It never leaves the tab, so it has the settings of every view. */
export type Entry = Pick<LinkContents, 'view' | 'settings'> & Pick<PageDocument, 'workId' | 'sourceId'>

interface Moment {
  document: PageDocument
  seconds: number
}

type UndoSteps = Pick<ReturnType<typeof useDocument.temporal.getState>, 'pastStates' | 'futureStates'>

/** Browsers keep 50 entries, and each step of a lesson counts as a piece of work. */
const CACHE_SIZE = 200
const LAST_ADDRESS = 'cmt-lab:last-address'

const momentOf = (document: PageDocument): Moment => ({ document, seconds: usePlayback.getState().seconds })

/** A place is a view, a page within that view, and the work that is open. The steps of a lesson are one place. */
function placeOf({ view = 'watch', settings, workId, sourceId }: Entry): string {
  const { id, isWriting, experiment, ranking } = Object(settings?.[view]) as Record<string, unknown>
  return JSON.stringify([view, view === 'lessons' ? sourceId : workId, id, isWriting, experiment, !ranking])
}

function entryOf(document: PageDocument): Entry {
  const { view, settings } = contentsOf(document)
  return { view, settings, workId: document.workId, sourceId: document.sourceId }
}

/** Undefined for an address that the user has just entered. */
export function presentEntry(): Entry | undefined {
  const state = Object(history.state) as Entry
  return typeof state.workId === 'string' && typeof state.sourceId === 'string' ? state : undefined
}

/** A frame shares its history and its session storage with the page around it, so it leaves both alone. */
const isFramed = (): boolean => globalThis.top !== globalThis.self

function unlessRefused(attempt: () => void): void {
  try {
    attempt()
  } catch {
    // A sandbox may refuse the history or the storage, and the page works without them.
  }
}

/** Without an address, the present one stays. */
function replaceEntry(entry: Entry | null, address?: string): void {
  unlessRefused(() => history.replaceState(entry, '', address))
  if (!isFramed()) unlessRefused(() => sessionStorage.removeItem(LAST_ADDRESS))
}

export function addEntry(entry: Entry | null, address?: string): void {
  if (isFramed()) replaceEntry(entry, address)
  else unlessRefused(() => history.pushState(entry, '', address))
}

function write(put: typeof addEntry, { document, seconds } = momentOf(useDocument.getState())): void {
  const link = (): string =>
    `#${encodeLink(sharedPart({ ...contentsOf(document), playheadSeconds: seconds }))}`
  put(entryOf(document), reporting(link, 'This work cannot be kept as a link. '))
}

/** A reload picks its address before the page hears of it. So the page notes its true last address as it leaves. */
export function noteLastAddress(): void {
  if (isFramed()) return
  unlessRefused(() => sessionStorage.setItem(LAST_ADDRESS, JSON.stringify([history.state, location.href])))
}

export function restoreLastAddress(): void {
  if (isFramed()) return
  unlessRefused(() => {
    const noted = sessionStorage.getItem(LAST_ADDRESS)
    sessionStorage.removeItem(LAST_ADDRESS)
    const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
    if (noted && navigation.type === 'reload') replaceEntry(...(JSON.parse(noted) as [Entry | null, string]))
  })
}

class PageHistory {
  /** The address is a link that this version cannot open whole, so it must stay as it came. */
  private keepsAddress = false
  private isArriving = false
  /** The page as it was before the changes of this task. Together they make at most one new entry. */
  private departure: Moment | undefined
  /** The latest state of each place, of each piece of work, and of the settings from each source. */
  private readonly places = new Cache<PageDocument>(CACHE_SIZE)
  private readonly works = new Cache<Moment & { steps: UndoSteps }>(CACHE_SIZE)
  private readonly sources = new Cache<PageDocument['settings']>(CACHE_SIZE)

  documentChanged(now: PageDocument, before: PageDocument): void {
    if (isNewlyOpened(now, before)) this.rememberWork(before)
    if (this.isArriving || this.departure) return
    this.departure = momentOf(before)
    queueMicrotask(() => this.addEntryIfMoved())
  }

  /** Brings the address and the present entry up to date. */
  writeAddress(): void {
    this.addEntryIfMoved()
    if (!this.keepsAddress) write(replaceEntry)
  }

  /** The browser has moved to an entry. `open` fills the page from it, and says whether its address may be rewritten. */
  arrive(open: () => boolean): void {
    const document = useDocument.getState()
    this.places.set(placeOf(document), document)
    this.rememberWork(document)
    this.departure = undefined
    this.isArriving = true
    try {
      this.keepsAddress = !open()
    } finally {
      this.isArriving = false
    }
    if (!this.keepsAddress) replaceEntry(entryOf(useDocument.getState()))
  }

  /** Opens an entry as this page left it, or else as `read` finds it in the address. False if neither has it. */
  resume(entry: Entry, read: () => Moment | undefined): boolean {
    const known = this.places.get(placeOf(entry))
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

  private rememberWork(document: PageDocument): void {
    const { pastStates, futureStates } = useDocument.temporal.getState()
    const steps = { pastStates: [...pastStates], futureStates: [...futureStates] }
    this.works.set(document.workId, { ...momentOf(document), steps })
    this.sources.set(document.sourceId, document.settings)
  }

  private addEntryIfMoved(): void {
    const { departure, keepsAddress } = this
    this.departure = undefined
    if (!departure) return
    const place = placeOf(departure.document)
    if (!keepsAddress && place === placeOf(useDocument.getState())) return
    if (!keepsAddress) write(replaceEntry, departure)
    this.places.set(place, departure.document)
    this.keepsAddress = false
    write(addEntry)
  }
}

export const pageHistory = new PageHistory()
