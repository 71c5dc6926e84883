import type { SctpFlowSummary } from '../../run/summary.ts'
import type { TransferSettings } from '../../run/types.ts'
import { pathFigures } from '../../scenario/path-figures.ts'
import type { FlowChange, Scenario, SctpFlow } from '../../scenario/types.ts'
import { secondsToNs } from '../core/time.ts'
import type { RunningFlow, Site } from '../network/flow.ts'
import { PacketPool } from '../network/packet.ts'
import { GapLog } from './gap-log.ts'
import { SctpPacket, type SctpRoute } from './packet.ts'
import { Path } from './path.ts'
import { Receiver } from './receiver.ts'
import type { Design } from './roles.ts'
import { Sender } from './sender.ts'
import { SenderState } from './sender-state.ts'
import { summariseAssociation } from './summarise.ts'
import { type Terms, WindowLayout } from './terms.ts'

/** The two ends of one SCTP flow, joined by its paths. */
export class Association implements RunningFlow {
  readonly sender: Sender
  readonly receiver: Receiver
  readonly gaugedPaths: number
  readonly settings: TransferSettings
  private readonly scenario: Scenario

  constructor(flow: SctpFlow, { world, network, scenario, flowIndex }: Site, design: Design) {
    const { options, rules } = design
    const layout = new WindowLayout(flow, rules)
    const terms: Terms = { world, flowIndex, flow, options, rules, layout }
    const gapLog = new GapLog()
    const pool = new PacketPool(SctpPacket, world)
    const channels = flow.paths.map((linkIds) => network.channelsAlong(flow, linkIds))

    const routesBack: SctpRoute[] = []
    const ledger = network.openLedger(
      flowIndex,
      scenario.flows.length,
      channels.map(({ there }) => there),
    )
    this.receiver = new Receiver(terms, design, routesBack, gapLog, ledger)
    const paths = channels.map(({ there }, pathIndex) => {
      const route = { flowIndex, pathIndex, channels: there, sink: this.receiver, pool }
      return new Path(
        route,
        pathFigures(scenario, flow, pathIndex),
        options,
        flow.backupPaths?.includes(pathIndex),
      )
    })
    const state = new SenderState(terms, paths, design.multipath)
    this.sender = new Sender(state, design, gapLog, ledger, this.receiver.reader)
    channels.forEach(({ back }, pathIndex) => {
      routesBack.push({ flowIndex, pathIndex, channels: back, sink: this.sender, pool })
    })
    this.scenario = scenario
    this.gaugedPaths = paths.length
    this.settings = {
      options,
      chunkBytes: layout.fullWindowBytes,
      isRateBased: design.receiverControl !== undefined,
    }
  }

  start(): void {
    this.sender.ledger.startAt(secondsToNs(this.sender.state.flow.startSeconds))
    this.sender.lifecycle.start()
    this.sender.writer.start()
  }

  apply({ activePaths, readRateMbps }: FlowChange['set']): void {
    if (activePaths) this.sender.setActivePaths(activePaths)
    if (readRateMbps !== undefined) this.receiver.reader.setRate(readRateMbps)
  }

  summarise(): SctpFlowSummary {
    return summariseAssociation(this.sender, this.receiver, this.scenario)
  }

  sampleGauges(): void {
    this.sender.sampleGauges()
    this.receiver.sampleGauges()
    this.receiver.reader.delays?.sampleGauge()
    this.sender.ledger.sampleGauges()
  }

  sampleClocks(): void {
    this.sender.ledger.sampleGauges()
  }

  describe(): void {
    this.receiver.buffer.describe()
  }
}
