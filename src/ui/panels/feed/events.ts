import { pathName } from '../../../scenario/names.ts'
import { meanLossRate } from '../../../scenario/path-figures.ts'
import type { FlowChange, LinkChange, Scenario, ScenarioEvent } from '../../../scenario/types.ts'
import { formatMbps, formatMs, formatNumber } from '../../kit/format.ts'
import { chunkLabel } from '../../kit/words.ts'

function linkChanges({ up, bandwidthMbps, delayMs, loss }: LinkChange['set']): string {
  const figures = [
    bandwidthMbps !== undefined && formatMbps(bandwidthMbps),
    delayMs !== undefined && formatMs(delayMs),
    loss && (loss.model === 'list' ? 'listed losses' : `${formatNumber(100 * meanLossRate(loss), 2)}% loss`),
  ].filter(Boolean)
  const parts = [
    up !== undefined && (up ? 'is restored' : 'is cut'),
    figures.length > 0 && `changes to ${figures.join(', ')}`,
  ]
  return parts.filter(Boolean).join(' and ')
}

function flowChanges({ activePaths, readRateMbps: rate }: FlowChange['set']): string {
  const reading =
    rate === 0 ? 'stops reading' : rate === null ? 'reads at once' : rate && `reads at ${formatMbps(rate)}`
  return [activePaths && `uses ${activePaths.map(pathName).join(', ')}`, reading]
    .filter(Boolean)
    .join(' and ')
}

export function describeEvent({ flows }: Scenario, event: ScenarioEvent): string {
  if ('flow' in event)
    return `${flows.length > 1 ? `Flow ${event.flow}` : 'The flow'} ${flowChanges(event.set)}`
  if ('set' in event) return `Link ${event.link} ${linkChanges(event.set)}`
  const { chunk, tsn } = event.drop
  const packet =
    chunk === 'DATA' && tsn !== undefined
      ? `TSN ${tsn}`
      : chunk
        ? `A ${chunkLabel(chunk)} packet`
        : 'A packet'
  return `${packet} is marked to be dropped on link ${event.link}`
}
