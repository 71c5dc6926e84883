import { isCrossTraffic, routesOf } from './flow-kinds.ts'
import { nodeName, nodeNameById } from './names.ts'
import { fewestHops } from './routes.ts'
import type { Flow, Scenario } from './types.ts'

/** Something that a half-drawn network still lacks. */
export interface Gap {
  message: string
  /** What would have to be drawn. A route takes links, and perhaps routers. */
  lacks: 'host' | 'route' | 'flow'
  /** The flow that cannot run because of it. */
  flowId?: string
}

/** What to draw next. A gap without a flow is advice: the scenario runs, but has nothing to show. */
export function findGaps(scenario: Scenario): Gap[] {
  const gaps = scenario.flows
    .filter((flow) => !isFinished(scenario, flow))
    .map((flow): Gap => ({ message: describeUnfinished(scenario, flow), lacks: 'route', flowId: flow.id }))
  if (scenario.flows.every(isCrossTraffic)) gaps.push(nextStep(scenario))
  return gaps
}

/** The scenario without its unfinished flows and their events; the same object if it has none. */
export function runnablePart(scenario: Scenario): Scenario {
  const flows = scenario.flows.filter((flow) => isFinished(scenario, flow))
  if (flows.length === scenario.flows.length) return scenario
  const kept = new Set(flows.map((flow) => flow.id))
  const events = scenario.events.filter((event) => {
    const flowId = 'flow' in event ? event.flow : 'drop' in event ? event.drop.flow : undefined
    return flowId === undefined || kept.has(flowId)
  })
  return { ...scenario, flows, events }
}

function isFinished(scenario: Scenario, flow: Flow): boolean {
  return routesOf(scenario, flow).length > 0
}

function describeUnfinished(scenario: Scenario, flow: Flow): string {
  const [from, to] = [flow.from, flow.to].map((id) => nodeNameById(scenario, id))
  return fewestHops(scenario, flow.from, flow.to)
    ? `The flow from ${from} to ${to} has no path yet`
    : `${to} cannot be reached from ${from}`
}

function nextStep(scenario: Scenario): Gap {
  const hosts = scenario.nodes.filter((node) => node.kind === 'host')
  if (hosts.length === 0) return { message: 'Add two hosts: one to send and one to receive', lacks: 'host' }
  if (hosts.length === 1)
    return { message: `Add a second host for ${nodeName(hosts[0])} to send to`, lacks: 'host' }
  const [first, ...others] = hosts
  if (others.length === 1 && !fewestHops(scenario, first.id, others[0].id)) {
    return { message: `${nodeName(others[0])} cannot be reached from ${nodeName(first)}`, lacks: 'route' }
  }
  return { message: 'Add a flow between two hosts', lacks: 'flow' }
}
