import type { SctpFlow } from '../../scenario/types.ts'
import type { Design } from '../sctp/roles.ts'
import { createRetransmitPolicy } from './retransmit-policy/policies.ts'
import { SCHEDULERS } from './scheduler/table.ts'
import { resolveOptions, resolveRules } from './settings.ts'
import { SCHEMES } from './table.ts'
import { createWindowBudget, type Services } from './window-control/window-budget.ts'

/** Picks one part for each role, from a scheme's row and the flow's options. */
export function designOf(flow: SctpFlow, services: Services): Design {
  const scheme = SCHEMES[flow.scheme]
  return {
    options: resolveOptions(flow),
    rules: resolveRules(flow),
    multipath: scheme.multipath,
    delaysAcksDespiteGaps: scheme.delaysAcksDespiteGaps,
    receiverControl: scheme.receiverControl,
    senderParts(state, sender) {
      const windowControl = scheme.windowControl(state, createWindowBudget(state, services), sender)
      const scheduler = scheme.scheduler?.(state) ?? SCHEDULERS[state.options.scheduler].create(state)
      return {
        lossDetection: scheme.lossDetection(state),
        windowControl,
        scheduler,
        retransmitPolicy: createRetransmitPolicy(state, scheduler),
      }
    },
  }
}
