import type { ReactElement } from 'react'
import { describeIdle, type IdleOption } from '../../../experiments/idle-options.ts'

export function IdleNotes({ options }: { options: IdleOption[] }): ReactElement | null {
  if (options.length === 0) return null
  return (
    <div className="stack">
      {options.map((idle) => (
        <p key={idle.path} className="small" role="note">
          <strong>{idle.label}</strong>
          <span>{`${idle.flowId !== 'main' ? ` of flow ${idle.flowId}` : ''} ${describeIdle(idle)}`}</span>
        </p>
      ))}
    </div>
  )
}
