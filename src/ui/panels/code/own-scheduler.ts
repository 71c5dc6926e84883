import { STARTING_POINTS } from '../../../experiments/sandbox/starting-points.ts'
import { updateOptions } from '../../../scenario/edits/flows.ts'
import type { SctpFlow } from '../../../scenario/types.ts'
import { setCodeEditorOpen } from '../../store/code-editor.ts'
import { edit } from '../../store/document.ts'
import { OWN_SCHEDULER } from '../../store/engine.ts'

/** Opens the editor on the code that the flow has kept, or else on a starting point. */
export function writeOwnScheduler({ id, options }: SctpFlow): void {
  const schedulerCode = options.schedulerCode ?? STARTING_POINTS.lowestRtt.code
  if (options.scheduler !== OWN_SCHEDULER)
    edit((now) => updateOptions(now, id, { scheduler: OWN_SCHEDULER, schedulerCode }))
  setCodeEditorOpen(true)
}
