import type { LinkContents } from '../../scenario/link.ts'
import { useAppearance } from './appearance.ts'
import { useLayout } from './layout.ts'
import { readPreference, storePreference } from './storage.ts'

/** The lesson that the user last wrote. A bookmark does not hold it, so the browser does. */
export function storeDraft(authored: unknown): void {
  storePreference('draft', JSON.stringify(authored ?? null))
}

/** Adds the user's lesson to contents that bring none of their own. */
export function withDraft(contents: LinkContents): LinkContents {
  const isForOthers = useLayout.getState().mode === 'embed' || useAppearance.getState().locked
  if (isForOthers || contents.settings?.authored !== undefined) return contents
  try {
    const authored: unknown = JSON.parse(readPreference('draft') ?? 'null')
    return authored ? { ...contents, settings: { ...contents.settings, authored } } : contents
  } catch {
    return contents
  }
}

/** Whether it is the lesson that the user last wrote, and not one that a link brought. */
export function isDraft(authored: unknown): boolean {
  return readPreference('draft') === JSON.stringify(authored)
}
