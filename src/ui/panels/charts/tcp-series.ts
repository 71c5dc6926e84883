import type { FlowSeries } from '../../../run/types.ts'
import type { ChartSeries } from '../../kit/charts/types.ts'
import { type ShownTcp, tcpFlowsOf } from '../../store/tcp-flows.ts'
import type { Source, Values } from './series.ts'

export function ofTcpFlow({
  name,
  shortName,
  colour,
}: ShownTcp): Pick<ChartSeries, 'label' | 'shortLabel' | 'colour'> {
  return colour === undefined
    ? { label: name, shortLabel: '', colour: 'muted' }
    : { label: name, shortLabel: shortName, colour: { path: colour } }
}

/** A line for each TCP flow that has begun. */
export function perTcpFlow(source: Source, read: (flow: FlowSeries) => Values): ChartSeries[] {
  return tcpFlowsOf(source)
    .map((tcp) => ({ ...ofTcpFlow(tcp), ...read(source.all.flows[tcp.flowIndex]) }))
    .filter(({ x }) => x.length > 0)
}
