import type { ReactElement } from 'react'
import type { SctpFlow } from '../../../scenario/types.ts'
import { idleOptions, runsCode } from '../../store/engine.ts'
import { offerReload } from '../../store/reload.ts'

/** The short way to the editor, for a flow whose scheduler applies. The starting points load when it is pressed. */
export function OwnSchedulerLink({ flow }: { flow: SctpFlow }): ReactElement | null {
  if (idleOptions(flow).has('scheduler')) return null
  const open = (): void =>
    void import('./own-scheduler.ts').then(
      ({ writeOwnScheduler }) => writeOwnScheduler(flow),
      () => offerReload('The code editor'),
    )
  return (
    <button type="button" className="link-button muted small screen-only" onClick={open}>
      {runsCode(flow) ? 'Show your scheduler’s code' : 'Write your own scheduler'}
    </button>
  )
}
