import { resolveOptions } from '../../engine/schemes/settings.ts'
import { fillingWindowPackets } from '../../models/path.ts'
import { FULL_PAYLOAD_BYTES } from '../../run/sizes.ts'
import { routesOf } from '../../scenario/flow-kinds.ts'
import { pathNames } from '../../scenario/names.ts'
import { pathFigures } from '../../scenario/path-figures.ts'
import type { Link, Scenario, SctpFlow } from '../../scenario/types.ts'
import { packetsIn, toModelPath } from './inputs.ts'

/** The ways in which a flow's run differs from what the models assume, each as a sentence, the weightiest first. */
export function findDepartures(scenario: Scenario, flow: SctpFlow): string[] {
  const options = resolveOptions(flow)
  const ownIds = flow.paths.flat()
  const otherIds = scenario.flows
    .filter((other) => other.id !== flow.id)
    .flatMap((other) => routesOf(scenario, other).flat())
  const links = scenario.links.filter((link) => ownIds.includes(link.id))
  const overflowing = flow.paths.findIndex((_, index) => canOverflow(scenario, flow, index, links))

  const departures: [applies: boolean, sentence: string][] = [
    [
      flow.messageIntervalMs !== undefined,
      'The models do not apply to timed messages: they are of a sender that always has data.',
    ],
    [
      (flow.messageBytes ?? FULL_PAYLOAD_BYTES) !== FULL_PAYLOAD_BYTES,
      'The models do not apply to this message size: they are of messages that each fill one packet.',
    ],
    [
      Boolean(flow.backupPaths?.length),
      'The models do not apply to a backup path: they use every path at once.',
    ],
    [!options.unordered, 'Delivery is in order, so a missing chunk can block the receive buffer.'],
    [ownIds.some((id) => otherIds.includes(id)), 'Other traffic takes part of a path.'],
    [new Set(ownIds).size < ownIds.length, 'Its paths share a link.'],
    [overflowing >= 0, `The queue of ${pathNames(scenario, flow)[overflowing]} can overflow.`],
    [
      links.some((link) => link.trace ?? link.reverseTrace),
      'A rate follows a trace; the models see only its mean.',
    ],
    [links.some((link) => link.queue), 'A RED queue drops packets early.'],
    [
      links.some((link) => (link.reverseBandwidthMbps ?? link.reverseDelayMs) !== undefined),
      'A link differs on the way back.',
    ],
    [scenario.events.length > 0, 'Events change the run as it goes.'],
    [links.some(hasPatternedLoss), 'Loss comes in bursts or from a list; the models see only a mean rate.'],
    [links.some((link) => link.reverseLoss !== undefined), 'Packets are lost in both directions.'],
    [flow.readRateMbps !== undefined, 'The application reads at a limited rate.'],
    [flow.sendBufferBytes !== undefined, 'The send buffer is limited.'],
    [
      (flow.transferBytes ?? flow.stopSeconds) !== undefined,
      'The transfer ends, perhaps before a steady state.',
    ],
    [options.coupling !== 'none', 'The windows of its paths are coupled.'],
    [options.delayedAcks, 'Acks are delayed.'],
    [
      options.fastRetransmitThreshold !== 4,
      `A fast retransmit takes ${options.fastRetransmitThreshold} reports, not 4.`,
    ],
  ]
  return departures.filter(([applies]) => applies).map(([, sentence]) => sentence)
}

function hasPatternedLoss({ loss }: Link): boolean {
  return loss !== undefined && loss.model !== 'uniform'
}

function canOverflow(scenario: Scenario, flow: SctpFlow, pathIndex: number, links: Link[]): boolean {
  const figures = pathFigures(scenario, flow, pathIndex)
  const standingPackets = packetsIn(flow.receiveBufferBytes) - fillingWindowPackets(toModelPath(figures))
  return links.some(
    (link) =>
      flow.paths[pathIndex].includes(link.id) &&
      link.bandwidthMbps === figures.bandwidthMbps &&
      link.queuePackets < standingPackets,
  )
}
