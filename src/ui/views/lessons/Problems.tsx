import type { ReactElement } from 'react'
import { counted } from '../../../text/numbers.ts'

/** What is wrong with a user's lesson. Several faults are folded, to leave the lesson its room. */
export function Problems({ problems }: { problems: string[] }): ReactElement | null {
  if (problems.length === 0) return null
  return (
    <details className="small problems" open={problems.length === 1}>
      <summary>{`This lesson has ${counted(problems.length, 'fault')}`}</summary>
      {problems.map((problem) => (
        <p key={problem}>{problem}</p>
      ))}
    </details>
  )
}
