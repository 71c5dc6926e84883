// Fills the page from a link: at the start, after Back or Forward, and when a link is pasted.
import { create } from 'zustand'
import { hasScenario, type LinkContents } from '../../scenario/link.ts'
import { FIRST_VISIT } from '../../scenario/presets/first-visit.ts'
import { useAppearance } from './appearance.ts'
import { autosave } from './autosave.ts'
import {
  documentOf,
  openContents,
  openDocument,
  openScenario,
  type PageDocument,
  useDocument,
  VIEW_NAMES,
} from './document.ts'
import { withDraft } from './draft.ts'
import { parseLink } from './engine.ts'
import { addEntry, type Entry, pageHistory, presentEntry } from './history.ts'
import { showDialog } from './layout.ts'
import { notify, reporting, useNotices } from './notices.ts'
import { setPlaying } from './playback.ts'
import { latestWork } from './storage.ts'
import { ONE_FILE } from './surroundings.ts'

/** The address of the last link that was not opened. A newer version of the page may open it. */
export const useRefusedLink = create<{ address?: string }>(() => ({}))

/** Mail programs may have percent-encoded the "#", which leaves the scenario in the query. */
function linkIn(address: string): string | undefined {
  const { search, hash } = new URL(address)
  return [hash, search].find((part) => part !== '' && hasScenario(part))
}

function playIf(isWanted: boolean): void {
  setPlaying(isWanted && !useAppearance.getState().reducedMotion)
}

/** Undefined if the address has no link, or one that is refused. */
function contentsIn(address: string): LinkContents | undefined {
  const link = linkIn(address)
  const contents = link
    ? reporting(() => parseLink(link), 'The link was not opened. ', 'refused link')
    : undefined
  if (link && !contents) useRefusedLink.setState({ address })
  return contents
}

function documentAt({ view, settings, workId, sourceId }: Entry, contents: LinkContents): PageDocument {
  return { ...documentOf({ ...contents, view, settings }), workId, sourceId }
}

/** False if the link names a view that only a newer version has. */
function openLink(contents: LinkContents, entry?: Entry): boolean {
  if (entry) openDocument(documentAt(entry, contents), contents.playheadSeconds)
  else openContents(withDraft(contents))
  playIf(!contents.playheadSeconds && !contents.view && !entry?.view)
  return VIEW_NAMES.some((name) => name === (contents.view ?? 'watch'))
}

/** Opens a link that did not come through the address bar. False if it is refused. */
export function openLinkText(text: string, refusal = 'This is no link that can be opened. '): boolean {
  const contents = reporting(() => parseLink(text), refusal)
  if (contents) openLink(contents)
  return contents !== undefined
}

/** Opens what the page as one file was saved with. False if it is no such file. */
export function openFileContents(): boolean {
  return !!ONE_FILE?.link && openLinkText(ONE_FILE.link, 'What this file holds cannot be opened. ')
}

/** After Back, Forward, or a link entered in this tab. */
export function followHistory(): void {
  const [address, entry] = [location.href, presentEntry()]
  autosave.storeNow()
  showDialog(null)
  pageHistory.arrive(() => {
    if (!entry) {
      const contents = contentsIn(address)
      return contents ? openLink(contents) : !linkIn(address)
    }
    setPlaying(false)
    return pageHistory.resume(entry, () => {
      const contents = contentsIn(address)
      return contents && { document: documentAt(entry, contents), seconds: contents.playheadSeconds ?? 0 }
    })
  })
}

/** Whether the page still says that a link was not opened. */
export function isLinkWaiting(): boolean {
  return useNotices.getState().notices.some(({ topic }) => topic === 'refused link')
}

/** Puts that link back in the address for a reload, if the user has done something else meanwhile. */
export function returnToWaitingLink(): void {
  const { address } = useRefusedLink.getState()
  if (!isLinkWaiting() || address === location.href) return
  addEntry(null, address)
  pageHistory.arrive(() => false)
}

export interface OpeningFlags {
  autoplay: boolean
  isEmbedded: boolean
}

function openWithoutLink(work: LinkContents | undefined): void {
  if (!work) return openScenario(FIRST_VISIT.scenario, FIRST_VISIT.playheadSeconds)
  openContents(withDraft(work))
  notify('info', 'Your latest work is back.', {
    label: 'Start from the first preset',
    run: () => openContents(FIRST_VISIT),
  })
}

/** A file always opens as its author saved it, so work from an earlier visit is only offered. */
function offerWork(work: LinkContents): void {
  notify('info', 'You have worked in this file before.', {
    label: 'Go on from there',
    run: () => openContents(withDraft(work)),
  })
}

/** Opens the link in the address, or else the file's own, or else the latest work, or else the opening preset. */
export function openAddress(address: string, { autoplay, isEmbedded }: OpeningFlags): void {
  const entry = presentEntry()
  pageHistory.arrive(() => {
    const contents = contentsIn(address)
    if (contents) return openLink(contents, entry)
    const isRefused = linkIn(address) !== undefined
    const work = isRefused || isEmbedded ? undefined : latestWork()
    if (!isRefused && openFileContents()) {
      if (work) offerWork(work)
      return true
    }
    openWithoutLink(work)
    // Standing still, so that it is not taken for what a broken link held.
    playIf(!work && !isRefused)
    return !isRefused
  })
  if (isEmbedded || autoplay) playIf(autoplay)
  useDocument.temporal.getState().clear()
}
