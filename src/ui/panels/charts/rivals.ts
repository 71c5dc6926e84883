import { bisectRight, mean } from 'd3'
import type { FlowSeries } from '../../../run/types.ts'
import type { ChartSeries } from '../../kit/charts/types.ts'
import { NO_FLOW } from '../../store/followed.ts'
import { type ShownTcp, tcpFlowsOf } from '../../store/tcp-flows.ts'
import { averaged, type Source, type Values } from './series.ts'

export function ofTcpFlow({
  name,
  shortName,
  colour,
}: ShownTcp): Pick<ChartSeries, 'label' | 'shortLabel' | 'colour'> {
  return colour === undefined
    ? { label: name, shortLabel: '', colour: 'muted' }
    : { label: name, shortLabel: shortName, colour: { path: colour } }
}

/** Whether the TCP flows are folded into one line. One rival is one line already, and TCP alone is the subject. */
export function foldsRivals(source: Source): boolean {
  return !source.showsEachRival && source.flowIndex !== NO_FLOW && tcpFlowsOf(source).length > 1
}

/** At each moment, the mean of the flows that are sending then. */
function meanLine({ interval, run }: Source, lines: (Values & ShownTcp)[]): Values {
  const meanAt = (seconds: number): number | undefined =>
    mean(lines, ({ flow: { startSeconds, stopSeconds = Infinity }, x, y }) =>
      seconds >= startSeconds && seconds <= stopSeconds ? y[bisectRight(x, seconds) - 1] : undefined,
    )
  return averaged(interval, run.simulatedSeconds, (_, seconds) => meanAt(seconds) ?? NaN)
}

/** The lines of the TCP flows that have begun. Beside a followed flow they are its background, and are thin. */
export function tcpLines(source: Source, read: (flow: FlowSeries) => Values): ChartSeries[] {
  const flows = tcpFlowsOf(source)
  const valuesOf = ({ flowIndex }: ShownTcp): Values => read(source.all.flows[flowIndex])
  if (foldsRivals(source)) {
    const line = meanLine(
      source,
      flows.map((tcp) => ({ ...tcp, ...valuesOf(tcp) })),
    )
    return [
      {
        ...line,
        label: `Mean of ${flows.length} TCP flows`,
        shortLabel: 'TCP mean',
        colour: 'muted',
        light: true,
      },
    ]
  }
  return flows
    .map((tcp) => ({ ...ofTcpFlow(tcp), light: source.flowIndex !== NO_FLOW, ...valuesOf(tcp) }))
    .filter(({ x }) => x.length > 0)
}
