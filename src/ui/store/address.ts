import { hasScenario } from '../../scenario/link.ts'
import { FIRST_VISIT } from '../../scenario/presets/index.ts'
import { useAppearance } from './appearance.ts'
import { openContents, openScenario, useDocument } from './document.ts'
import { parseLink } from './engine.ts'
import { notify, reporting } from './notices.ts'
import { setPlaying } from './playback.ts'
import { latestWork } from './storage.ts'

/** Mail programs may have percent-encoded the "#", which leaves the scenario in the query. */
function linkIn(address: string): string | undefined {
  const { search, hash } = new URL(address)
  return [hash, search].find((part) => part !== '' && hasScenario(part))
}

function playIf(isWanted: boolean): void {
  setPlaying(isWanted && !useAppearance.getState().reducedMotion)
}

/** False if the address has no link, or one that is refused. */
export function openLinkIn(address: string): boolean {
  const link = linkIn(address)
  const contents = link && reporting(() => parseLink(link), 'The link was not opened. ')
  if (!contents) return false
  openContents(contents)
  playIf(!contents.playheadSeconds && !contents.view)
  return true
}

export interface OpeningFlags {
  autoplay: boolean
  isEmbedded: boolean
}

/** Opens the link in the address, or else the latest work, or else the opening preset. */
export function openAddress(address: string, { autoplay, isEmbedded }: OpeningFlags): void {
  const link = linkIn(address)
  const work = link || isEmbedded ? undefined : latestWork()
  if (work) {
    openContents(work)
    notify('info', 'Your latest work is back.', {
      label: 'Start from the first preset',
      run: () => openContents(FIRST_VISIT),
    })
  } else if (!openLinkIn(address)) {
    openScenario(FIRST_VISIT.scenario, FIRST_VISIT.playheadSeconds)
    // Standing still, so that it is not taken for what a broken link held.
    playIf(!link)
  }
  if (isEmbedded || autoplay) playIf(autoplay)
  useDocument.temporal.getState().clear()
}
