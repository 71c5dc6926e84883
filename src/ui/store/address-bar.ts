import type { LinkContents } from '../../scenario/link.ts'

/** What an entry of the browser's history holds beside its address. It stays in the tab, so it has every setting. */
export interface Entry extends Pick<LinkContents, 'view' | 'settings'> {
  id: string
  workId: string
  sourceId: string
}

const LAST_ADDRESS = 'cmt-lab:last-address'

/** A frame shares its history and its session storage with the page around it. */
const isFramed = (): boolean => globalThis.top !== globalThis.self

/** Undefined for an address that the user has just entered. */
export function presentEntry(): Entry | undefined {
  const state = Object(history.state) as Entry
  return [state.id, state.workId, state.sourceId].every((id) => typeof id === 'string') ? state : undefined
}

function tolerating(attempt: () => void): void {
  try {
    attempt()
  } catch {
    // A sandbox may refuse the history or the storage, and the page works without them.
  }
}

/** Without an address, the present one stays. */
export function replaceEntry(entry: Entry | null, address?: string): void {
  tolerating(() => history.replaceState(entry, '', address))
  if (!isFramed()) tolerating(() => sessionStorage.removeItem(LAST_ADDRESS))
}

export function addEntry(entry: Entry | null, address?: string): void {
  if (isFramed()) replaceEntry(entry, address)
  else tolerating(() => history.pushState(entry, '', address))
}

/** A reload has picked its address before the page hears of it, and misses what is written after that. */
export function noteLastAddress(): void {
  if (isFramed()) return
  tolerating(() => sessionStorage.setItem(LAST_ADDRESS, JSON.stringify([history.state, location.href])))
}

export function takeUpLastAddress(): void {
  if (isFramed()) return
  tolerating(() => {
    const noted = sessionStorage.getItem(LAST_ADDRESS)
    sessionStorage.removeItem(LAST_ADDRESS)
    const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
    if (noted && navigation.type === 'reload') replaceEntry(...(JSON.parse(noted) as [Entry | null, string]))
  })
}
