import { runName } from '../../experiments/run-names.ts'
import { resultOf } from '../../run/queries/per-flow.ts'
import { endsName, flowName } from '../../scenario/names.ts'
import { formatGoodput, formatMs, formatNumber } from '../../text/numbers.ts'
import { flowOf, type Followed, NO_FLOW } from '../store/followed.ts'
import { tcpFlowsOf } from '../store/tcp-flows.ts'

/** Among several flows, its ends tell which one it is in the picture. */
export function flowNameOf(followed: Followed): string {
  const { scenario } = followed.run
  const flow = flowOf(followed)
  return scenario.flows.length > 1 ? `${flowName(flow)}, ${endsName(scenario, flow)}` : flowName(flow)
}

/** In Mbps, to the same figures wherever it is shown. */
export function goodputOf({ run, flowIndex }: Followed): string {
  return formatGoodput(run.summary.flows[flowIndex].goodputMbps)
}

/** With its unit. Undefined unless the flow's messages are timed, and one was written. */
export function messageDelayOf({ run, flowIndex }: Followed): string | undefined {
  const delayMs = resultOf(run, flowIndex).messages?.meanDelayMs
  return typeof delayMs === 'number' ? formatMs(delayMs) : undefined
}

/** What an exported picture says of its run, since it is seen without the page. */
export function describeRun(followed: Followed): string {
  if (followed.flowIndex === NO_FLOW)
    return tcpFlowsOf(followed)
      .map(({ name, flowIndex }) => `${name}: goodput ${goodputOf({ ...followed, flowIndex })} Mbps`)
      .join(' · ')
  const goodput = `goodput ${goodputOf(followed)} Mbps over ${formatNumber(followed.run.simulatedSeconds)} s`
  const delay = messageDelayOf(followed)
  return [
    runName(followed.run.scenario, followed.flowIndex),
    delay && `mean message delay ${delay}`,
    goodput,
    flowNameOf(followed),
  ]
    .filter(Boolean)
    .join(' · ')
}
