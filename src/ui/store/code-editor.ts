import { create } from 'zustand'
import { useDocument } from './document.ts'
import { runsCode } from './engine.ts'
import { followedFlow } from './followed.ts'

export const useCodeEditor = create(() => ({
  /** The work in which the user has closed the editor. Any other scenario with code opens with it. */
  closedWorkId: null as string | null,
  /** The flow whose code is on screen. The editor tells of that code's faults itself. */
  shownFlowId: undefined as string | undefined,
}))

export function useShowsCodeEditor(): boolean {
  const closedWorkId = useCodeEditor((state) => state.closedWorkId)
  return useDocument(({ scenario, flowId, workId }) => {
    const flow = followedFlow(scenario, flowId)
    return flow !== undefined && runsCode(flow) && workId !== closedWorkId
  })
}

export function setCodeEditorOpen(isOpen: boolean): void {
  useCodeEditor.setState({ closedWorkId: isOpen ? null : useDocument.getState().workId })
}
