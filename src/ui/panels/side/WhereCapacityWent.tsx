import type { ReactElement } from 'react'
import { resultOf } from '../../../run/queries/per-flow.ts'
import { type CapacityParts, PART_NAMES, type PartName, partsOf } from '../../../run/shares.ts'
import { windowVerdict } from '../../../run/window-verdict.ts'
import { CapacityBar, CapacityKey } from '../../kit/charts/CapacityBar.tsx'
import { flowOf, type Followed } from '../../store/followed.ts'
import { describeCost } from './cost.ts'
import { describePace } from './pace.ts'

/** Two fit one line, so the sliders below stay where they are while they are dragged. */
function largestLosses(parts: CapacityParts): PartName[] {
  const losses = PART_NAMES.filter((name) => name !== 'delivered')
  return losses.sort((a, b) => parts[b] - parts[a]).slice(0, 2)
}

/** The bar, and why the receive window cost what it did. */
export function WhereCapacityWent(followed: Followed): ReactElement {
  const result = resultOf(followed.run, followed.flowIndex)
  const parts = partsOf(result)
  return (
    <div className="capacity">
      <CapacityBar parts={parts} />
      <CapacityKey bars={[parts]} names={largestLosses(parts)} />
      <p>
        {describePace(flowOf(followed), result) ??
          describeCost(parts, windowVerdict(followed.run.scenario, flowOf(followed), result))}
      </p>
    </div>
  )
}
