import { parseDraft } from '../engine/read-scenario.ts'
import { ScenarioError, tried } from '../scenario/error.ts'
import type { LinkContents } from '../scenario/link.ts'
import type { Scenario } from '../scenario/types.ts'
import { type Authored, OWN_ID, readAuthored } from './authored.ts'

function firstScenario({ moments, challenge }: Authored): Scenario {
  for (const { scenario } of [...moments, ...(challenge ? [challenge] : [])]) {
    const read = tried(() => parseDraft(scenario))
    // The lesson names its damaged parts as it plays.
    if (!(read instanceof ScenarioError)) return read
  }
  throw new ScenarioError('This lesson has no moment or challenge that can be opened.')
}

/**
 * A link that plays a lesson from its start. It takes nothing from the page, where the author may have just
 * solved the challenge. Throws `ScenarioError`.
 */
export function lessonContents(lesson: Authored): LinkContents {
  return {
    scenario: firstScenario(lesson),
    view: 'lessons',
    settings: { lessons: { id: OWN_ID, step: 0 }, authored: lesson },
  }
}

/** The user's own lesson that a link carries, if any. */
export function lessonIn({ settings }: LinkContents): Authored | undefined {
  const lesson = readAuthored(settings?.authored)
  return lesson.moments.length > 0 || lesson.challenge ? lesson : undefined
}

/** The same, but only if the link shows it: being written, or played. */
export function lessonOnShow(contents: LinkContents): Authored | undefined {
  const { id, isWriting } = Object(contents.settings?.lessons) as Record<string, unknown>
  return contents.view === 'lessons' && (isWriting || id === OWN_ID) ? lessonIn(contents) : undefined
}
