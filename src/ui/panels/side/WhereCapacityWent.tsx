import type { ReactElement } from 'react'
import { resultOf } from '../../../run/queries/per-flow.ts'
import { SHARE_NAMES, type ShareName } from '../../../run/shares.ts'
import type { CapacityShares } from '../../../run/summary.ts'
import { TROUBLE_WORDS, windowVerdict } from '../../../run/window-verdict.ts'
import { CapacityBar, CapacityKey } from '../../kit/charts/CapacityBar.tsx'
import { formatSize } from '../../kit/format.ts'
import { flowOf, type Followed } from '../../store/followed.ts'

/** Two fit one line, so the sliders below stay where they are while they are dragged. */
function largestLosses(shares: CapacityShares): ShareName[] {
  const losses = SHARE_NAMES.filter((name) => name !== 'delivered')
  return losses.sort((a, b) => shares[b] - shares[a]).slice(0, 2)
}

/** The bar, and why the receive window cost what it did. */
export function WhereCapacityWent(followed: Followed): ReactElement {
  const result = resultOf(followed.run, followed.flowIndex)
  const verdict = windowVerdict(followed.run.scenario, flowOf(followed), result)
  return (
    <div className="capacity">
      <CapacityBar shares={result.capacityShares} />
      <CapacityKey bars={[result.capacityShares]} names={largestLosses(result.capacityShares)} />
      <p>
        {verdict ? TROUBLE_WORDS[verdict.cause] : 'The receive window costs little or nothing'}.
        {verdict?.enoughBytes && ` A ${formatSize(verdict.enoughBytes)} buffer should do.`}
      </p>
    </div>
  )
}
