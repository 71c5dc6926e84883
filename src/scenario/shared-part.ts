import type { LinkContents } from './link.ts'

/** The id under which Lessons plays the settings' `authored`. Its own module would bring the lesson format into the first load. */
const OWN_LESSON = 'own'

/**
 * What another person needs to see the same view, and no more. A user's own lesson, which holds its answers, goes
 * along only while it is played. From the writer, the others get its scenario in Watch.
 */
export function sharedPart({ view = 'watch', settings = {}, ...rest }: LinkContents): LinkContents {
  const { id, isWriting } = Object(settings.lessons) as Record<string, unknown>
  const shown = view === 'lessons' && isWriting ? 'watch' : view
  const needed = [shown, 'flowId']
  if (shown === 'lessons' && id !== undefined) needed.push('watch')
  if (shown === 'lessons' && id === OWN_LESSON) needed.push('authored')
  const kept = Object.entries(settings).filter(
    ([name, value]) => needed.includes(name) && value !== undefined,
  )
  return {
    ...rest,
    ...(shown !== 'watch' && { view: shown }),
    ...(kept.length > 0 && { settings: Object.fromEntries(kept) }),
  }
}
