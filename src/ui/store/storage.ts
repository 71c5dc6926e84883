import { parseLink } from './engine.ts'
import { encodeLink, type LinkContents } from '../../scenario/link.ts'
import { ONE_FILE } from './surroundings.ts'

/**
 * `saved` holds what the user has named, `work` the latest state of each thing edited, and `lesson` each lesson
 * whose place another has taken. Every entry has a key of its own, so two tabs never write the same one and a
 * corrupt entry harms no other.
 */
export type Shelf = 'saved' | 'work' | 'lesson'

export interface Stored {
  key: string
  name: string
  savedAtMs: number
  /** A share link's fragment, which brings its own version and checksum. */
  link: string
}

const WORK_KEPT = 30

/** Some browsers give all files on a disk one storage, so each keeps to keys with the checksum that ends its link. */
const PREFIX = ONE_FILE ? `cmt-lab:file-${ONE_FILE.link.split('.').at(-1)}:` : 'cmt-lab:'

const prefixOf = (shelf: Shelf): string => `${PREFIX}${shelf}:`

function readEntry(key: string): Stored | undefined {
  try {
    const { name, savedAtMs, link } = JSON.parse(localStorage.getItem(key) ?? '') as Stored
    const isWhole = typeof name === 'string' && Number.isFinite(savedAtMs) && typeof link === 'string'
    return isWhole ? { key, name, savedAtMs, link } : undefined
  } catch {
    return undefined
  }
}

/** Newest first. An entry that cannot be read is left where it is. */
export function listStored(shelf: Shelf): Stored[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(prefixOf(shelf)))
      .flatMap((key) => readEntry(key) ?? [])
      .sort((a, b) => b.savedAtMs - a.savedAtMs)
  } catch {
    return []
  }
}

/** False if the browser's storage is full or turned off. */
export function store(shelf: Shelf, id: string, name: string, contents: LinkContents): boolean {
  const [key, link] = [prefixOf(shelf) + id, encodeLink(contents)]
  try {
    localStorage.setItem(key, JSON.stringify({ name, savedAtMs: Date.now(), link }))
  } catch {
    return false
  }
  if (shelf === 'work') listStored(shelf).slice(WORK_KEPT).forEach(forget)
  return true
}

export function forget({ key }: Stored): void {
  localStorage.removeItem(key)
}

export function latestWork(): LinkContents | undefined {
  for (const { link } of listStored('work')) {
    try {
      return parseLink(link)
    } catch {
      // The list of stored work says what is wrong with it, if the user tries it.
    }
  }
  return undefined
}

export function readPreference(name: string): string | null {
  try {
    return localStorage.getItem(`${PREFIX}preference:${name}`)
  } catch {
    return null
  }
}

export function storePreference(name: string, value: string): void {
  try {
    localStorage.setItem(`${PREFIX}preference:${name}`, value)
  } catch {
    // It then lasts as long as the page does.
  }
}

export function freshId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join('-')
}
