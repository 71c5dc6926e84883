import type { SenderState } from '../sctp/sender-state.ts'
import { createRetransmitPolicy } from './retransmit-policy/policies.ts'
import type { Scheme, SenderParts, Services, Waker } from './roles.ts'
import { SCHEDULERS } from './scheduler/table.ts'
import { createWindowBudget } from './window-control/window-budget.ts'

/** Builds one part for each role, from a scheme's row and the flow's options. */
export function assembleSender(
  scheme: Scheme,
  state: SenderState,
  sender: Waker,
  services: Services,
): SenderParts {
  const budget = createWindowBudget(state, services)
  const windowControl = scheme.windowControl(state, budget, sender)
  const scheduler = scheme.scheduler?.(state) ?? SCHEDULERS[state.options.scheduler].create(state)
  return {
    lossDetection: scheme.lossDetection(state),
    windowControl,
    scheduler,
    retransmitPolicy: createRetransmitPolicy(state, scheduler),
  }
}
