import { useMemo } from 'react'
import { followedFlowIndex, useFocus } from './focus.ts'
import { type Followed, useRun } from './run.ts'

/** Undefined until there is a run with an SCTP flow. */
export function useFollowed(): Followed | undefined {
  const run = useRun((state) => state.run)
  const flowId = useFocus((focus) => focus.flowId)
  return useMemo(() => {
    const flowIndex = run ? followedFlowIndex(run.scenario, flowId) : -1
    return run && flowIndex >= 0 ? { run, flowIndex } : undefined
  }, [run, flowId])
}
