import { findSctpFlow } from '../../../scenario/edits/routing.ts'
import { flowName, linkName, pathNames } from '../../../scenario/names.ts'
import { meanLossRate } from '../../../scenario/path-figures.ts'
import type { FlowChange, LinkChange, Scenario, ScenarioEvent } from '../../../scenario/types.ts'
import { formatMbps, formatMs, formatNumber } from '../../../text/numbers.ts'
import { chunkLabel } from '../../kit/words.ts'

function linkChanges({
  up,
  bandwidthMbps,
  delayMs,
  reverseBandwidthMbps,
  reverseDelayMs,
  loss,
}: LinkChange['set']): string {
  const figures = [
    bandwidthMbps !== undefined && formatMbps(bandwidthMbps),
    delayMs !== undefined && formatMs(delayMs),
    reverseBandwidthMbps !== undefined && `${formatMbps(reverseBandwidthMbps)} back`,
    reverseDelayMs !== undefined && `${formatMs(reverseDelayMs)} back`,
    loss && (loss.model === 'list' ? 'listed losses' : `${formatNumber(100 * meanLossRate(loss), 2)}% loss`),
  ].filter(Boolean)
  const parts = [
    up !== undefined && (up ? 'is restored' : 'is cut'),
    figures.length > 0 && `changes to ${figures.join(', ')}`,
  ]
  return parts.filter(Boolean).join(' and ')
}

function flowChanges(
  scenario: Scenario,
  { flow: id, set: { activePaths, readRateMbps: rate } }: FlowChange,
): string {
  const flow = findSctpFlow(scenario, id)
  const names = flow ? pathNames(scenario, flow) : []
  const reading =
    rate === 0 ? 'stops reading' : rate === null ? 'reads at once' : rate && `reads at ${formatMbps(rate)}`
  return [activePaths && `uses ${activePaths.map((index) => names[index]).join(', ')}`, reading]
    .filter(Boolean)
    .join(' and ')
}

export function describeEvent(scenario: Scenario, event: ScenarioEvent): string {
  if ('flow' in event)
    return `${scenario.flows.length > 1 ? flowName({ id: event.flow }) : 'The flow'} ${flowChanges(scenario, event)}`
  if ('set' in event) return `${linkName(scenario, event.link)} ${linkChanges(event.set)}`
  const { chunk, tsn } = event.drop
  const packet =
    chunk === 'DATA' && tsn !== undefined
      ? `Packet ${tsn}`
      : chunk === 'TCP_DATA' && tsn !== undefined
        ? `TCP segment ${tsn}`
        : chunk
          ? `A ${chunkLabel(chunk)} packet`
          : 'A packet'
  return `${packet} is marked to be dropped on ${linkName(scenario, event.link)}`
}
