import { parseLink } from '../../engine/read-scenario.ts'
import { encodeLink, hasScenario } from '../../scenario/link.ts'
import { OPENING_PRESET } from '../../scenario/presets/index.ts'
import { useAppearance } from '../store/appearance.ts'
import { currentContents, openContents, openScenario, reporting, useDocument } from '../store/document.ts'
import { useFocus } from '../store/focus.ts'
import { useLayout } from '../store/layout.ts'
import { notify } from '../store/notices.ts'
import { setPlaying, usePlayback } from '../store/playback.ts'
import { useScenario } from '../store/scenario.ts'
import { freshId, latestWork, store } from '../store/storage.ts'
import { useViews } from '../store/views.ts'

/** Past the handshake and the first slow start, so that there is something to see at once. */
const OPENING_SECONDS = 7
/** Browsers refuse a page that changes its address more than a few times a second. */
const EDIT_PAUSE_MS = 350
const PLAYING_PAUSE_MS = 5000

/** A choice of charts, or a place in a lesson, is not work that should push other work out of storage. */
const WORK_SETTINGS = ['compare', 'sweep', 'models', 'authored'] as const

let workId = freshId()
let isEdited = false
let warnedOfStorage = false
let timer: number | undefined

/** Mail programs may have percent-encoded the "#", which leaves the scenario in the query. */
function linkIn(address: string): string | undefined {
  const { search, hash } = new URL(address)
  return [hash, search].find((part) => part !== '' && hasScenario(part))
}

function openLink(link: string): boolean {
  const contents = reporting(() => parseLink(link), 'The link was not opened. ')
  if (!contents) return false
  openContents(contents)
  setPlaying(!contents.playheadSeconds && !contents.view && !useAppearance.getState().reducedMotion)
  return true
}

/** Opens the link in the address, or else the latest work, or else the opening preset. */
export function openAddress(autoplay: boolean): void {
  const link = linkIn(location.href)
  const isEmbedded = useLayout.getState().mode === 'embed'
  const work = link || isEmbedded ? undefined : latestWork()
  if (work) {
    openContents(work)
    notify('info', 'Your latest work is back.', {
      label: 'Start from the first preset',
      run: () => openContents({ scenario: OPENING_PRESET.scenario }),
    })
  } else if (!link || !openLink(link)) {
    openScenario(OPENING_PRESET.scenario, OPENING_SECONDS)
    // Standing still, so that it is not taken for what a broken link held.
    setPlaying(!link && !useAppearance.getState().reducedMotion)
  }
  if (isEmbedded || autoplay) setPlaying(autoplay && !useAppearance.getState().reducedMotion)
  useScenario.temporal.getState().clear()
}

function storeWork(): void {
  if (!isEdited || useLayout.getState().mode === 'embed') return
  isEdited = false
  const contents = currentContents()
  if (store('work', workId, contents.scenario.title ?? 'Untitled', contents) || warnedOfStorage) return
  warnedOfStorage = true
  notify(
    'error',
    'The browser’s storage is full or turned off. Your work is in the address bar: bookmark it, or save it as a file.',
  )
}

/** Writes the page's state to the address bar and the browser's storage, now. */
export function saveNow(): void {
  clearTimeout(timer)
  timer = undefined
  reporting(() => {
    history.replaceState(null, '', `#${encodeLink(currentContents())}`)
    storeWork()
  }, 'This work cannot be kept as a link. ')
}

/** A save would make a drag stutter, so each change puts it off. */
function saveAtRest(): void {
  clearTimeout(timer)
  timer = window.setTimeout(saveNow, EDIT_PAUSE_MS)
}

export function keepAddressCurrent(): void {
  const onEdit = (isOwnWork: boolean): void => {
    isEdited ||= isOwnWork
    saveAtRest()
  }
  useScenario.subscribe(({ scenario }) => onEdit(scenario !== useDocument.getState().opened))
  useViews.subscribe((now, before) =>
    onEdit(WORK_SETTINGS.some((name) => now.settings[name] !== before.settings[name])),
  )
  useFocus.subscribe((now, before) => now.flowId !== before.flowId && onEdit(false))
  usePlayback.subscribe(({ playing }) => {
    if (playing) timer ??= window.setTimeout(saveNow, PLAYING_PAUSE_MS)
    else saveAtRest()
  })
  // What is opened next gets an entry of its own, so it never overwrites the work before it.
  useDocument.subscribe(() => {
    reporting(storeWork)
    workId = freshId()
  })
  addEventListener('hashchange', ({ newURL }) => {
    const link = linkIn(newURL)
    if (link && openLink(link)) isEdited = false
  })
  for (const leaving of ['beforeunload', 'pagehide']) addEventListener(leaving, () => timer && saveNow())
}
