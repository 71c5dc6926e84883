import type { FlowSeries } from '../../../run/types.ts'
import type { ChartSeries } from '../../kit/charts/types.ts'
import { NO_FLOW } from '../../store/followed.ts'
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

/** A line for each TCP flow that has begun. Several are a background to the followed flow, and are drawn lightly. */
export function perTcpFlow(source: Source, read: (flow: FlowSeries) => Values): ChartSeries[] {
  const flows = tcpFlowsOf(source)
  const light = flows.length > 1 && source.flowIndex !== NO_FLOW
  return flows
    .map((tcp) => ({ ...ofTcpFlow(tcp), light, ...read(source.all.flows[tcp.flowIndex]) }))
    .filter(({ x }) => x.length > 0)
}
