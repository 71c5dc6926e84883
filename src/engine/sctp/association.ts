import { pathFigures } from '../../scenario/path-figures.ts'
import type { FlowChange, Scenario, SctpFlow } from '../../scenario/types.ts'
import type { Network } from '../network/network.ts'
import type { Route } from '../network/packet.ts'
import type { Services } from '../schemes/roles.ts'
import { SCHEMES } from '../schemes/table.ts'
import { resolveOptions, resolveRules } from '../settings.ts'
import type { World } from '../world.ts'
import type { Terms } from './endpoint.ts'
import { GapLog } from './gap-log.ts'
import { Path } from './path.ts'
import { Receiver } from './receiver.ts'
import { Sender } from './sender.ts'
import { SenderState } from './sender-state.ts'

/** The two ends of one SCTP flow, joined by its paths. */
export class Association {
  readonly sender: Sender
  readonly receiver: Receiver

  constructor(world: World, network: Network, scenario: Scenario, flow: SctpFlow, services: Services) {
    const flowIndex = scenario.flows.indexOf(flow)
    const scheme = SCHEMES[flow.scheme]
    const terms: Terms = { world, flowIndex, flow, options: resolveOptions(flow), rules: resolveRules(flow) }
    const gapLog = new GapLog()
    const channels = flow.paths.map((linkIds) => network.channelsAlong(flow, linkIds))

    const routesBack: Route[] = []
    this.receiver = new Receiver(terms, scheme, routesBack, gapLog)
    const paths = channels.map(({ there }, pathIndex) => {
      const route = { flowIndex, pathIndex, channels: there, sink: this.receiver }
      return new Path(route, pathFigures(scenario, flow, pathIndex), terms.options)
    })
    this.sender = new Sender(new SenderState(terms, paths, scheme.multipath), scheme, gapLog, services)
    channels.forEach(({ back }, pathIndex) => {
      routesBack.push({ flowIndex, pathIndex, channels: back, sink: this.sender })
    })
  }

  change({ activePaths, readRateMbps }: FlowChange['set']): void {
    if (activePaths) this.sender.setActivePaths(activePaths)
    if (readRateMbps !== undefined) this.receiver.reader.setRate(readRateMbps)
  }
}
