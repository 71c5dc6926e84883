import { useMemo } from 'react'
import { linkOf } from '../../run/queries/on-links.ts'
import { perFlow } from '../../run/queries/per-flow.ts'
import type { Run } from '../../run/types.ts'
import { linkName, pathNames } from '../../scenario/names.ts'
import type { Scenario, SctpFlow } from '../../scenario/types.ts'
import { useDocument } from './document.ts'
import { useFocus } from './focus.ts'
import { useRun } from './run.ts'
import { isTcp, isTransfer } from '../../scenario/flow-kinds.ts'

/** The flow index where there is no SCTP flow to follow. It matches no row of a run, so links are still drawn. */
export const NO_FLOW = -1

/** A run and the SCTP flow in it that a panel shows. */
export interface Followed {
  run: Run
  flowIndex: number
}

/** The chosen SCTP flow of a scenario, or else its first. */
export function followedFlow(
  scenario: Scenario,
  flowId = useDocument.getState().flowId,
): SctpFlow | undefined {
  const candidates = scenario.flows.filter(isTransfer)
  return candidates.find(({ id }) => id === flowId) ?? candidates[0]
}

export function followedFlowIndex(scenario: Scenario, flowId?: string | null): number {
  const flow = followedFlow(scenario, flowId)
  return flow ? scenario.flows.indexOf(flow) : NO_FLOW
}

export function useFollowedFlow(scenario: Scenario): SctpFlow | undefined {
  const flowId = useDocument((state) => state.flowId)
  return followedFlow(scenario, flowId)
}

/** Turns the panels to a flow, and to one of its TSNs if given. */
export function followFlow(flowId: string, tsn: number | null = null): void {
  useDocument.setState({ flowId })
  useFocus.setState({ tsn, selection: null })
}

export function flowOf({ run, flowIndex }: Followed): SctpFlow {
  return run.scenario.flows[flowIndex] as SctpFlow
}

const namesOfPaths = perFlow((run, flowIndex) => pathNames(run.scenario, flowOf({ run, flowIndex })))

export function pathNamesOf({ run, flowIndex }: Followed): string[] {
  return namesOfPaths(run, flowIndex)
}

/** The name of the path that a row of the hops travels on; for a flow without paths, that of the link. */
export function pathNameOfHop(run: Run, row: number): string {
  const {
    scenario,
    detail: { hops },
  } = run
  const flow = scenario.flows[hops.flow[row]]
  return isTransfer(flow)
    ? pathNames(scenario, flow)[hops.path[row]]
    : linkName(scenario, linkOf(scenario, hops.channel[row]).id)
}

export function currentlyFollowed(): Followed | undefined {
  const { run } = useRun.getState()
  return run ? { run, flowIndex: followedFlowIndex(run.scenario) } : undefined
}

/** Undefined until there is a run with an SCTP flow. */
export function useFollowed(): Followed | undefined {
  const watched = useWatched()
  return watched?.flowIndex === NO_FLOW ? undefined : watched
}

/** As `useFollowed`, for what can also show TCP flows alone. It then has `NO_FLOW`. */
export function useWatched(): Followed | undefined {
  const run = useRun((state) => state.run)
  const flowId = useDocument((state) => state.flowId)
  return useMemo(() => {
    const flowIndex = run ? followedFlowIndex(run.scenario, flowId) : NO_FLOW
    return run && (flowIndex !== NO_FLOW || run.scenario.flows.some(isTcp)) ? { run, flowIndex } : undefined
  }, [run, flowId])
}
