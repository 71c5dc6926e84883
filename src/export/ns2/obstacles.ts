import { resolveOptions } from '../../engine/schemes/settings.ts'
import { isCrossTraffic, isTransfer } from '../../scenario/flow-kinds.ts'
import { followLinks } from '../../scenario/routes.ts'
import type { Scenario, SctpFlow } from '../../scenario/types.ts'
import { agentObstacles } from './agent.ts'
import { routingObstacles } from './topology.ts'

/** ns-2 counts every packet on a link, so a list of DATA packets carries over only where the others are known. */
function countsAlike(scenario: Scenario, flow: SctpFlow, linkIndex: number): boolean {
  const hops = flow.paths.flatMap((route) => followLinks(scenario.links, route, flow.from, flow.to) ?? [])
  const isForward = hops.some((hop) => hop.linkIndex === linkIndex && !hop.reverse)
  return isForward && scenario.flows.length === 1 && resolveOptions(flow).heartbeatIntervalSeconds === 0
}

function* linkObstacles(scenario: Scenario, flow?: SctpFlow): Generator<string> {
  for (const [index, { id, jitterMs, loss, reverseLoss, trace, reverseTrace }] of scenario.links.entries()) {
    // In ns-2 a packet keeps the rate at which it began, so at 0 it would never end.
    if (trace?.mbps.includes(0) || reverseTrace?.mbps.includes(0))
      yield `a trace with a rate of 0 (link ${id})`
    if (jitterMs > 0) yield `jitterMs (link ${id})`
    if (loss?.model === 'burst' || reverseLoss?.model === 'burst') yield `burst loss (link ${id})`
    if (
      reverseLoss?.model === 'list' ||
      (loss?.model === 'list' && !(flow && countsAlike(scenario, flow, index)))
    )
      yield `listed loss beside heartbeats or other traffic, or against the flow (link ${id}; try heartbeatIntervalSeconds 0)`
  }
  for (const event of scenario.events) {
    const when = `(at ${event.atSeconds} s)`
    if ('flow' in event) yield `an event that sets ${Object.keys(event.set).join(' and ')} ${when}`
    else if ('drop' in event) yield `an event that drops one packet ${when}`
    else if (event.set.bandwidthMbps === 0 || event.set.reverseBandwidthMbps === 0)
      yield `an event that sets a rate of 0 ${when}`
    else if (
      (event.set.loss || 'up' in event.set) &&
      [event.set.loss, scenario.links.find(({ id }) => id === event.link)?.loss].some(
        (loss) => loss && loss.model !== 'uniform',
      )
    )
      yield `an event that cuts a link with burst or listed loss, or changes to or from such loss ${when}`
  }
}

/** Everything in a scenario that the script could not do, each by name. */
export function findObstacles(scenario: Scenario): string[] {
  const transfers = scenario.flows.filter(isTransfer)
  if (scenario.flows.every(isCrossTraffic)) return ['a scenario without an SCTP flow or a TCP flow']
  const flow = transfers.at(0)
  return [
    ...new Set([
      ...(transfers.length > 1
        ? [`more than one SCTP flow (${transfers.map(({ id }) => id).join(', ')})`]
        : routingObstacles(scenario, flow)),
      ...(flow ? agentObstacles(flow) : []),
      ...scenario.flows
        .filter(({ kind }) => kind === 'pareto')
        .map(({ id }) => `pareto traffic with a mix of sizes (flow ${id})`),
      ...linkObstacles(scenario, flow),
    ]),
  ]
}
