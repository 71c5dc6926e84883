import { isDraft } from '../../store/draft.ts'
import { autosave } from '../../store/autosave.ts'
import { showDialog } from '../../store/layout.ts'
import { notify } from '../../store/notices.ts'

export const showEarlierLessons = (): void => showDialog('library')

/** Says that a lesson has left the page, and where it is from now on if it was written here. */
export function announceReplacing(lead: string, before: unknown, replace: () => void): void {
  autosave.storeNow()
  const whereabouts = isDraft(before) ? ' It stays under Earlier lessons.' : ''
  replace()
  notify('info', lead + whereabouts, { label: 'Put mine back', run: () => autosave.replaceLesson(before) })
}
