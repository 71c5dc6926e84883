import { valueAt } from '../../../run/series.ts'
import { formatSize } from '../../../text/numbers.ts'
import type { Followed } from '../../store/followed.ts'

/** Of what was delivered. Less than this does not part the goodput visibly from the chart of throughput. */
const LEAST_HELD_SHARE = 0.1

/** Why a flow's goodput is well below its throughput, if the run ends while it repairs a loss. */
export function describeHeld({ run, flowIndex }: Followed): string | null {
  const bytes = valueAt(run.overview.flows[flowIndex].heldBytes, run.simulatedSeconds)
  return bytes > LEAST_HELD_SHARE * run.summary.flows[flowIndex].deliveredBytes
    ? `Its throughput is higher: ${formatSize(bytes)} has arrived, but still waits for a lost segment.`
    : null
}
