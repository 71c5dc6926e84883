import { type ReactElement, type ReactNode, useMemo } from 'react'
import { findGaps, runnablePart } from '../../../scenario/completeness.ts'
import type { Subject } from '../../../experiments/variants.ts'
import { Button } from '../controls/Button.tsx'
import { useFollowedFlow } from '../../store/followed.ts'
import { useDocument } from '../../store/document.ts'
import { showView } from '../../store/views.ts'
import './workbench.css'

export type { Subject }

const ONLY_TCP = 'It takes TCP flows only as its rivals. To see them alone, go to Watch'

/** Gives a view the part of the scenario that can run, or else says what is missing. */
export function NeedsFlow({ children }: { children: (subject: Subject) => ReactNode }): ReactElement {
  const draft = useDocument((state) => state.scenario)
  const scenario = useMemo(() => runnablePart(draft), [draft])
  const flow = useFollowedFlow(scenario)
  if (flow) return <>{children({ scenario, flowIndex: scenario.flows.indexOf(flow) })}</>
  return (
    <div className="card stack">
      <p>{`This view needs an SCTP flow that can run. ${findGaps(draft)[0]?.message ?? ONLY_TCP}.`}</p>
      <Button onClick={() => showView('watch')}>Go on drawing</Button>
    </div>
  )
}
