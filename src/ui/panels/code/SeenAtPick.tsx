import { type ReactElement, useEffect, useState } from 'react'
import type { SchedulerView } from '../../../run/scheduler-fields.ts'
import type { Run } from '../../../run/types.ts'
import type { SctpFlow } from '../../../scenario/types.ts'
import { watchSession } from '../../store/run.ts'
import { SeenTable } from './SeenTable.tsx'

interface Props {
  run: Run
  flowIndex: number
  tsn: number
  sentSeconds: number
}

/** A run does not record what `pick` saw, as that would outweigh its packets. The worker simulates that moment again. */
export default function SeenAtPick({ run, flowIndex, tsn, sentSeconds }: Props): ReactElement | null {
  const { scenario } = run
  const [answer, setAnswer] = useState<{ seen?: SchedulerView; to: unknown[] }>()
  useEffect(() => {
    let isWanted = true
    watchSession.seenAtPick(scenario, flowIndex, tsn, sentSeconds).then(
      (seen) => isWanted && setAnswer({ seen, to: [scenario, flowIndex, tsn] }),
      // The session itself reports a worker that fails.
      () => {},
    )
    return () => void (isWanted = false)
  }, [run, scenario, flowIndex, tsn, sentSeconds])
  const isCurrent = [scenario, flowIndex, tsn].every((part, index) => part === answer?.to[index])
  if (!answer?.seen || !isCurrent) return null
  return (
    <SeenTable
      caption="What pick saw"
      seen={answer.seen}
      scenario={scenario}
      flow={scenario.flows[flowIndex] as SctpFlow}
    />
  )
}
