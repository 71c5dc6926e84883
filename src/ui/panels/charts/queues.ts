import { routesOf } from '../../../scenario/flow-kinds.ts'
import { linkName } from '../../../scenario/names.ts'
import { followLinks } from '../../../scenario/routes.ts'
import type { ChartSeries } from '../../kit/charts/types.ts'
import { flowOf, NO_FLOW } from '../../store/followed.ts'
import { tcpFlowsOf } from '../../store/tcp-flows.ts'
import { ofPath, type Source, steps } from './series.ts'
import { ofTcpFlow } from './tcp-series.ts'

/** The queues along the followed flow's paths, and then along the TCP flows' routes, each once. */
export function queues(source: Source): ChartSeries[] {
  const { scenario } = source.run
  const { links } = scenario
  const own = source.flowIndex === NO_FLOW ? [] : [flowOf(source)]
  const ways = [
    ...own.flatMap((flow) =>
      flow.paths.map((linkIds, path) => ({
        flow,
        linkIds,
        look: ofPath(source, path),
        isNamed: linkIds.length === 1,
      })),
    ),
    ...tcpFlowsOf(source).map((tcp) => ({
      flow: tcp.flow,
      linkIds: routesOf(scenario, tcp.flow)[0],
      look: ofTcpFlow(tcp),
      isNamed: false,
    })),
  ]
  const seen = new Set<number>()
  return ways.flatMap(({ flow, linkIds, look, isNamed }) =>
    (followLinks(links, linkIds, flow.from, flow.to) ?? []).flatMap(({ linkIndex, reverse }, hop) => {
      const channel = 2 * linkIndex + Number(reverse)
      if (seen.has(channel)) return []
      seen.add(channel)
      const label = linkName(scenario, links[linkIndex].id)
      const names = !isNamed && { label, shortLabel: label }
      const queue = { ...look, ...names, dash: hop, ...steps(source.all.queuePackets[channel]) }
      const average = source.all.averageQueuePackets[channel]
      if (average.values.length === 0) return [queue]
      const ofRed = {
        label: `${queue.label}, RED’s average`,
        shortLabel: 'average',
        colour: 'muted',
      } as const
      return [queue, { ...queue, ...ofRed, ...steps(average) }]
    }),
  )
}
