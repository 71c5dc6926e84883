import type { ReactElement } from 'react'
import { Button } from '../../kit/controls/Button.tsx'
import { setCodeEditorOpen, useCodeEditor } from '../../store/code-editor.ts'
import { followFlow } from '../../store/followed.ts'
import { useRun } from '../../store/run.ts'

/** Tells of a fault in a scheduler's code while that code is not on screen. */
export default function FaultBanner(): ReactElement | null {
  const fault = useRun((state) => state.fault)
  const hasPicture = useRun(({ run }) => run !== null)
  const shownFlowId = useCodeEditor((state) => state.shownFlowId)
  const flowId = fault?.report?.flowId
  if (!fault || (shownFlowId !== undefined && (flowId ?? shownFlowId) === shownFlowId)) return null
  const showCode = (): void => {
    if (flowId !== undefined) followFlow(flowId)
    setCodeEditorOpen(true)
  }
  return (
    <div className="card row run-progress" role="alert">
      <p className="grow">{`${fault.message}${hasPicture ? ' The picture is of the last run that worked.' : ''}`}</p>
      <Button onClick={showCode}>Show the code</Button>
    </div>
  )
}
