import { groups } from 'd3'
import { isReverse, linkOf } from '../../../run/queries/on-links.ts'
import { routesOf } from '../../../scenario/flow-kinds.ts'
import { linkName } from '../../../scenario/names.ts'
import { followLinks } from '../../../scenario/routes.ts'
import { peakOf } from '../../kit/charts/axes.ts'
import type { ChartSeries } from '../../kit/charts/types.ts'
import { flowOf, NO_FLOW } from '../../store/followed.ts'
import { tcpFlowsOf } from '../../store/tcp-flows.ts'
import { ofPath, type Source, steps } from './series.ts'
import { foldsRivals, ofTcpFlow } from './rivals.ts'

/** Of more queues than this, one that stays below this share of the longest leaves its label's room to RED's lines. */
const CROWD = { count: 3, share: 0.25 }

interface Queue {
  channel: number
  line: ChartSeries
}

/** The queues along the followed flow's paths, and then along the routes of the TCP flows that are drawn, each once. */
function queuesOnRoutes(source: Source): Queue[] {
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
    ...(foldsRivals(source) ? [] : tcpFlowsOf(source)).map((tcp) => ({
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
      return { channel, line: { ...look, ...names, dash: hop, ...steps(source.all.queuePackets[channel]) } }
    }),
  )
}

/** A threshold that all the RED queues share is drawn once, and names none of them. */
function thresholds({ run }: Source, all: Queue[]): ChartSeries[] {
  const reds = all.flatMap(({ channel, line }) => {
    const { queue } = linkOf(run.scenario, channel)
    return queue && !isReverse(channel) ? { ...queue, line } : []
  })
  return (['minPackets', 'maxPackets'] as const).flatMap((key) =>
    groups(reds, (red) => red[key]).map(([packets, alike]): ChartSeries => {
      const owner = alike.length === reds.length ? 'RED' : alike.map(({ line }) => line.label).join(', ')
      const [word, dash] = key === 'minPackets' ? ['lower', 1] : ['upper', 2]
      const names = { label: `${owner} ${word} threshold`, shortLabel: `${owner} ${word}` }
      return {
        ...names,
        mark: 'step',
        x: [0],
        y: [packets],
        colour: 'text',
        dash,
        light: true,
        clipped: true,
      }
    }),
  )
}

/** RED acts on its average, so that is drawn over the queue itself, in the same colour. */
export function queues(source: Source): ChartSeries[] {
  const all = queuesOnRoutes(source)
  const limits = thresholds(source, all)
  if (limits.length === 0) return all.map(({ line }) => line)
  const peaks = all.map(({ line }) => peakOf(line, source.interval))
  const leastLabelled = all.length > CROWD.count ? CROWD.share * Math.max(...peaks) : 0
  const [lengths, averages]: ChartSeries[][] = [[], []]
  for (const [index, { channel, line }] of all.entries()) {
    const average = source.all.averageQueuePackets[channel]
    if (average.values.length === 0) {
      lengths.push(peaks[index] < leastLabelled ? { ...line, shortLabel: '', faint: true } : line)
      continue
    }
    const names = { label: `${line.label}, RED’s average`, shortLabel: `${line.shortLabel} avg` }
    lengths.push({ ...line, dash: 0, light: true, faint: true })
    averages.push({ ...line, dash: 0, ...names, ...steps(average) })
  }
  return [...lengths, ...limits, ...averages]
}
