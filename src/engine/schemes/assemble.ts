import type { SctpFlow } from '../../scenario/types.ts'
import type { Design, Scheduler } from '../sctp/roles.ts'
import type { SenderState } from '../sctp/sender-state.ts'
import * as parts from './parts.ts'
import { createRetransmitPolicy } from './retransmit-policy/policies.ts'
import { SCHEDULERS } from './scheduler/table.ts'
import { resolveOptions, resolveRules, runsCode } from './settings.ts'
import { SCHEMES } from './table.ts'
import { createWindowBudget, type Services } from './window-control/window-budget.ts'

function createScheduler(state: SenderState, services: Services): Scheduler {
  if (!runsCode(state.flow)) return SCHEDULERS[state.options.scheduler].create(state, parts)
  if (services.scriptedScheduler) return services.scriptedScheduler(state)
  throw new Error(
    'This scenario has a scheduler’s code. Await prepareSchedulers(scenario) before you run it.',
  )
}

/** Picks one part for each role, from a scheme's row and the flow's options. */
export function designOf(flow: SctpFlow, services: Services): Design {
  const scheme = SCHEMES[flow.scheme]
  const { receiverControl } = scheme
  return {
    options: resolveOptions(flow),
    rules: resolveRules(flow),
    multipath: scheme.multipath,
    delaysAcksDespiteGaps: scheme.delaysAcksDespiteGaps,
    receiverControl: receiverControl && ((terms) => receiverControl(terms, parts)),
    senderParts(state, sender) {
      const windowControl = scheme.windowControl(state, parts, createWindowBudget(state, services), sender)
      const scheduler = scheme.scheduler?.(state, parts) ?? createScheduler(state, services)
      return {
        lossDetection: scheme.lossDetection(state, parts),
        windowControl,
        scheduler,
        retransmitPolicy: createRetransmitPolicy(state, scheduler),
      }
    },
  }
}
