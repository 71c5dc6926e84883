import type { CrossTraffic, Flow } from '../../scenario/types.ts'
import type { RunningFlow, Site } from '../network/flow.ts'
import { designOf } from '../schemes/assemble.ts'
import type { Services } from '../schemes/window-control/window-budget.ts'
import { Association } from '../sctp/association.ts'
import { Connection } from '../tcp/connection.ts'
import { CrossTrafficSource } from '../traffic/source.ts'

export interface FlowKind<Described extends Flow> {
  build(flow: Described, site: Site, services: Services): RunningFlow
  /** It backs off for others, so its goodput counts in the fairness index. */
  competes: boolean
}

const crossTraffic: FlowKind<CrossTraffic> = {
  build: (flow, site) => new CrossTrafficSource(flow, site),
  competes: false,
}

/** A kind of flow is a folder beside `sctp`, a row here, and an estimate of its cost in `packet-hops.ts`. */
const FLOW_KINDS: { [Kind in Flow['kind']]: FlowKind<Extract<Flow, { kind: Kind }>> } = {
  sctp: {
    build: (flow, site, services) => new Association(flow, site, designOf(flow, services)),
    competes: true,
  },
  tcp: { build: (flow, site) => new Connection(flow, site), competes: true },
  cbr: crossTraffic,
  pareto: crossTraffic,
}

export function kindOf(flow: Flow): FlowKind<Flow> {
  return FLOW_KINDS[flow.kind]
}
