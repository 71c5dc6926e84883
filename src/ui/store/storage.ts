import { sum } from 'd3'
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

const MOST_AUTOSAVES = 30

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

function tryToWrite(key: string, text: string): boolean {
  try {
    localStorage.setItem(key, text)
    return true
  } catch {
    return false
  }
}

/** Full storage makes room by dropping autosaves, oldest first. None is dropped unless that is sure to be enough. */
function writeMakingRoom(key: string, text: string): boolean {
  if (tryToWrite(key, text)) return true
  const autosaves = listStored('work').filter((entry) => entry.key !== key)
  const textOf = (key: string): string => localStorage.getItem(key) ?? ''
  // Storage that refuses even what it already holds is not full, but closed.
  if (autosaves.length === 0 || !tryToWrite(autosaves[0].key, textOf(autosaves[0].key))) return false
  const room = sum(autosaves, (entry) => entry.key.length + textOf(entry.key).length) + textOf(key).length
  if (room < key.length + text.length) return false
  return autosaves.toReversed().some((oldest) => {
    forget(oldest)
    return tryToWrite(key, text)
  })
}

/** False if the browser's storage is turned off, or too full. */
export function store(shelf: Shelf, id: string, name: string, contents: LinkContents): boolean {
  const entry = { name, savedAtMs: Date.now(), link: encodeLink(contents) }
  const isStored = writeMakingRoom(prefixOf(shelf) + id, JSON.stringify(entry))
  if (shelf === 'work') listStored(shelf).slice(MOST_AUTOSAVES).forEach(forget)
  return isStored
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

/** False if it could not be stored. Only the lesson being written matters enough to push autosaves out. */
export function storePreference(name: string, value: string): boolean {
  return (name === 'draft' ? writeMakingRoom : tryToWrite)(`${PREFIX}preference:${name}`, value)
}

export function freshId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join('-')
}
