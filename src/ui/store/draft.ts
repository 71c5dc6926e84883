import { tried } from '../../scenario/error.ts'
import type { LinkContents } from '../../scenario/link.ts'
import { checksum } from '../../scenario/link/envelope.ts'
import { FIRST_VISIT } from '../../scenario/presets/first-visit.ts'
import { useAppearance } from './appearance.ts'
import { useLayout } from './layout.ts'
import { listStored, readPreference, store, storePreference } from './storage.ts'

function storedDraft(): unknown {
  try {
    return JSON.parse(readPreference('draft') ?? 'null')
  } catch {
    return null
  }
}

/**
 * Puts the draft among the earlier lessons, unless it is one of these. False if it should be there and cannot be.
 * Its id comes from its text, so it is there once however often this is called.
 */
export function setDraftAside(...unless: unknown[]): boolean {
  const authored = storedDraft()
  if (!hasParts(authored) || unless.some(isDraft)) return true
  const contents = { scenario: FIRST_VISIT.scenario, settings: { authored } }
  const name = String((authored as { title?: unknown }).title || 'Untitled')
  return tried(() => store('lesson', checksum(JSON.stringify(authored)), name, contents)) === true
}

function hasParts(authored: unknown): boolean {
  const { moments, challenge } = Object(authored) as { moments?: unknown[]; challenge?: unknown }
  return Boolean(moments?.length || challenge)
}

/** Whether the browser holds a lesson of the user's besides this one. */
export function hasEarlierLessons(authored: unknown): boolean {
  return listStored('lesson').length > 0 || (hasParts(storedDraft()) && !isDraft(authored))
}

/**
 * The lesson that the user last wrote. A bookmark does not hold it, so the browser does. It overwrites only the
 * lesson of which it is an edit: any other is set aside first, or else stays. False if it stays.
 */
export function storeDraft(authored: unknown, editOf: unknown): boolean {
  return setDraftAside(editOf, authored) && storePreference('draft', JSON.stringify(authored ?? null))
}

/** Adds the user's lesson to contents that bring none of their own. */
export function withDraft(contents: LinkContents): LinkContents {
  const isForOthers = useLayout.getState().mode === 'embed' || useAppearance.getState().locked
  if (isForOthers || contents.settings?.authored !== undefined) return contents
  const authored = storedDraft()
  return authored ? { ...contents, settings: { ...contents.settings, authored } } : contents
}

/** Whether it is the lesson that the user last wrote, and not one that a link brought. */
export function isDraft(authored: unknown): boolean {
  return readPreference('draft') === JSON.stringify(authored)
}
