import { isTransfer } from '../../scenario/flow-kinds.ts'
import type { SctpFlow } from '../../scenario/types.ts'
import { MessageLayout } from '../message-layout.ts'
import type { SctpFlowSummary } from '../summary.ts'
import type { Detail, Run, TransferSettings } from '../types.ts'

/** Builds an index of one flow on first use, and keeps it for as long as the detail lives. */
export function perFlow<Index>(
  build: (run: Run, flowIndex: number) => Index,
): (run: Run, flowIndex: number) => Index {
  const cache = new WeakMap<Detail, Map<number, Index>>()
  return (run, flowIndex) => {
    let indexes = cache.get(run.detail)
    if (!indexes) cache.set(run.detail, (indexes = new Map<number, Index>()))
    let index = indexes.get(flowIndex)
    if (index === undefined) indexes.set(flowIndex, (index = build(run, flowIndex)))
    return index
  }
}

export function sctpFlowOf({ scenario }: Run, flowIndex: number): SctpFlow {
  const flow = scenario.flows[flowIndex]
  if (!isTransfer(flow)) throw new Error(`Flow ${flowIndex} is not an SCTP flow`)
  return flow
}

export const layoutOf = perFlow((run, flowIndex) => new MessageLayout(sctpFlowOf(run, flowIndex)))

export function settingsOf({ settings }: Run, flowIndex: number): TransferSettings {
  const own = settings[flowIndex]
  if (!own) throw new Error(`Flow ${flowIndex} is not an SCTP flow`)
  return own
}

export function resultOf({ summary }: Run, flowIndex: number): SctpFlowSummary {
  const result = summary.flows[flowIndex]
  if (!isTransfer(result)) throw new Error(`Flow ${flowIndex} is not an SCTP flow`)
  return result
}
