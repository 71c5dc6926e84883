import type { FlowOptions, ProfileName } from '../../scenario/types.ts'
import type { Described, Design, LossDetection, Scheduler, Waker, WindowControl } from '../sctp/roles.ts'
import type { SenderState } from '../sctp/sender-state.ts'
import type { WindowBudget } from './window-control/window-budget.ts'

export interface Scheme
  extends Described, Pick<Design, 'multipath' | 'delaysAcksDespiteGaps' | 'receiverControl'> {
  /** A remark that holds under one profile only. */
  noteUnder?: Partial<Record<ProfileName, string>>
  options: Partial<FlowOptions>
  /** False if it picks among several paths itself, and ignores the flow's scheduler. */
  allowsScheduler: boolean
  /** Its loss detection reads the options of SMT. */
  resendsLateChunks?: boolean
  lossDetection(state: SenderState): LossDetection
  windowControl(state: SenderState, budget: WindowBudget, sender: Waker): WindowControl
  /** Takes the place of the scheduler that the options name. */
  scheduler?(state: SenderState): Scheduler
}
