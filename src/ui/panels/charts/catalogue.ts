import { starvedShare } from '../../../run/queries/idle.ts'
import { pivotSeries } from '../../../run/queries/zones.ts'
import { Chunk, EventKind, Fate } from '../../../run/codes.ts'
import type { PathSeries, SchedulerOutput } from '../../../run/types.ts'
import type { Axis, Callout, ChartSeries } from '../../kit/charts/types.ts'
import { variantLook } from '../../kit/charts/variants.ts'
import type { TermName } from '../../kit/glossary.ts'
import { RATE_STATE_WORDS, zoneName } from '../../kit/words.ts'
import { flowOf, type Followed } from '../../store/followed.ts'
import { tcpFlowsOf } from '../../store/tcp-flows.ts'
import { capacity, explainBurst, goodput, goodputName, throughput, utilisation } from './goodput.ts'
import { queues } from './queues.ts'
import {
  averaged,
  ofPath,
  pathTag,
  PER_KIB,
  type Source,
  spikesCut,
  steps,
  type Values,
  whileFlowing,
} from './series.ts'
import { tcpLines } from './rivals.ts'

export interface ChartKind {
  title: string
  term?: TermName
  y: Omit<Axis, 'label'>
  /** These two need an SCTP flow to follow. */
  series?(source: Source): ChartSeries[]
  callout?(source: Source): Callout | undefined
  /** The lines that need none, those of TCP flows and of links. They are painted first, and so lie behind. */
  otherSeries?(source: Source): ChartSeries[]
}

const SECONDARY = { light: true, dash: 1 }
const QUIET = { light: true, colour: 'muted' } as const

function perPath(
  source: Source,
  make: (path: PathSeries, index: number) => Partial<ChartSeries>[],
): ChartSeries[] {
  const all = source.own.paths.flatMap((path, index) =>
    make(path, index).map((series) => ({ ...ofPath(source, index), ...series })),
  )
  return (all as ChartSeries[]).filter(({ x }) => x.length > 0)
}

/** A line of the whole flow. */
function single(label: string, values: Values, look?: Partial<ChartSeries>): ChartSeries {
  return { label, colour: 'text', ...values, ...look }
}

/** The names of one of a path's several lines, such as "Wi-Fi RTT". */
function namesOn(source: Source, index: number, word: string): Pick<ChartSeries, 'label' | 'shortLabel'> {
  return { label: `${ofPath(source, index).label} ${word}`, shortLabel: `${word} ${pathTag(source, index)}` }
}

/** With TCP, no receive window bounds the first slow start, whose overshoot would dwarf all that follows. */
function cwnd({ cwndBytes }: PathSeries, source: Source): Values {
  const line = steps(cwndBytes, PER_KIB)
  return tcpFlowsOf(source).length > 0 ? spikesCut(line, source) : line
}

function ssthresh({ ssthreshBytes }: PathSeries, index: number, source: Source): Partial<ChartSeries> {
  const look = { ...SECONDARY, shortLabel: 'ssthresh', clipped: true, faint: source.own.paths.length > 2 }
  return { ...namesOn(source, index, 'ssthresh'), ...look, ...steps(ssthreshBytes, PER_KIB) }
}

function freeWindow(source: Source): Values {
  return steps(source.own.advertisedWindowBytes, 100 / flowOf(source).receiveBufferBytes)
}

/** The advertised window less the data still on its way. It is this that closes, while much of the buffer is free. */
export function usableWindow(source: Source): Values {
  return steps(source.own.peerWindowBytes, 100 / flowOf(source).receiveBufferBytes)
}

/** Each zone is filled from its upper pivot down, the highest first. */
function zoneBackdrops({ own }: Source): ChartSeries[] {
  const pivots = pivotSeries(own)
  if (pivots.length === 0) return []
  const tops = [...pivots.map((pivot) => steps(pivot, 100)), { x: [0], y: [100] }]
  return tops
    .map((top, zone): ChartSeries => ({
      ...top,
      mark: 'backdrop',
      label: zoneName(zone),
      shortLabel: '',
      colour: { zone },
    }))
    .reverse()
}

function tsnPoints({ run, flowIndex, own, interval: [from, to] }: Source): ChartSeries[] {
  const { events, hops, fromSeconds, toSeconds } = run.detail
  if (from < fromSeconds || Math.min(to, run.simulatedSeconds) > toSeconds) {
    return [
      single('Next to send', steps(own.nextTsn), { shortLabel: 'sent', dash: 1 }),
      single('All received', steps(own.cumulativeTsn), { shortLabel: 'received' }),
    ]
  }
  return own.paths.flatMap((_, path) =>
    [true, false].map((isSent): ChartSeries => {
      const [table, seconds] = isSent ? [events, events.seconds] : [hops, hops.arriveSeconds]
      const [x, y]: number[][] = [[], []]
      for (let row = 0; row < table.length; row++) {
        if (isSent ? events.kind[row] !== EventKind.Send : hops.fate[row] !== Fate.Arrived) continue
        if (table.chunk[row] !== Chunk.DATA || table.flow[row] !== flowIndex || table.path[row] !== path)
          continue
        if (seconds[row] < from || seconds[row] > to) continue
        x.push(seconds[row])
        y.push(table.tsn[row])
      }
      const word = isSent ? 'sent' : 'received'
      const { label, colour } = ofPath({ run, flowIndex }, path)
      const names = { label: `${label} ${word}`, shortLabel: `${pathTag({ run, flowIndex }, path)} ${word}` }
      return { ...names, colour, mark: 'points', marker: path, light: isSent, x, y }
    }),
  )
}

/** What the code of the user's own scheduler has passed to `plot`. */
export function plotsOf({ run, flowIndex }: Followed): SchedulerOutput['plots'] {
  return run.schedulerOutput?.[flowIndex]?.plots ?? []
}

/** Every chart of a run over time. A row here puts it in the Panels menu, the Compare view and the exports. */
export const CHARTS = {
  cwnd: {
    title: 'Congestion window',
    term: 'cwnd',
    y: { unit: 'KiB' },
    series: (source) =>
      perPath(source, (path, index) => [
        ...(path.advertisedRateMbps.values.length > 0 ? [] : [ssthresh(path, index, source)]),
        {
          ...namesOn(source, index, 'limit'),
          ...SECONDARY,
          dash: 3,
          ...steps(path.windowLimitBytes, PER_KIB),
        },
        cwnd(path, source),
      ]),
    otherSeries: (source) => tcpLines(source, ({ paths }) => cwnd(paths[0], source)),
  },
  throughput: {
    title: 'Throughput',
    term: 'Throughput',
    y: { unit: 'Mbps' },
    series: (source) => [
      capacity(source),
      single(goodputName(source), goodput(source), { shortLabel: 'goodput' }),
      ...perPath(source, (path) => [throughput(path.arrivedBytes, source)]),
    ],
    callout: (source) => explainBurst(source, goodput(source)),
    otherSeries: (source) => tcpLines(source, ({ paths }) => throughput(paths[0].arrivedBytes, source)),
  },
  window: {
    title: 'Advertised window',
    term: 'a_rwnd',
    y: { unit: '% of the buffer', max: 100 },
    series: (source) => [
      ...zoneBackdrops(source),
      single('Free, as the receiver advertises', freeWindow(source), { ...QUIET, shortLabel: 'free' }),
      single('Usable by the sender', usableWindow(source), { shortLabel: 'usable' }),
    ],
  },
  rate: {
    title: 'Advertised rate, CMT-Rev',
    y: { unit: 'Mbps' },
    series: (source) =>
      perPath(source, (path, index) => [
        steps(path.advertisedRateMbps),
        { ...namesOn(source, index, 'state'), valueNames: RATE_STATE_WORDS, ...steps(path.rateState) },
      ]),
  },
  tsn: {
    title: 'TSN, sent and received',
    term: 'TSN',
    y: { fromZero: false, whole: true },
    series: tsnPoints,
  },
  offset: {
    title: 'Out-of-order offset',
    term: 'Out-of-order offset',
    y: { whole: true },
    series: (source) => [
      single('Out-of-order offset', whileFlowing(source, source.own.outOfOrderOffset), { light: true }),
    ],
  },
  delay: {
    title: 'Packet and delivery delay',
    y: { unit: 'ms' },
    series: (source) => [
      single('Delivery delay', whileFlowing(source, source.own.deliveryDelayMs), {
        ...QUIET,
        shortLabel: 'delivery',
      }),
      single('Packet delay', whileFlowing(source, source.own.packetDelayMs), {
        light: true,
        shortLabel: 'packet',
      }),
    ],
  },
  messages: {
    title: 'Message delay',
    term: 'Message delay',
    y: { unit: 'ms' },
    series: (source) => [
      single('Message delay', whileFlowing(source, source.own.messageDelayMs), { shortLabel: 'delay' }),
    ],
  },
  rtt: {
    title: 'RTT and RTO',
    term: 'RTO',
    y: { unit: 'ms' },
    series: (source) =>
      perPath(source, (path, index) => [
        { ...namesOn(source, index, 'RTO'), ...SECONDARY, ...steps(path.rtoMs) },
        { ...namesOn(source, index, 'RTT'), ...steps(path.srttMs) },
      ]),
    otherSeries: (source) => tcpLines(source, ({ paths }) => steps(paths[0].srttMs)),
  },
  queue: { title: 'Queue length', y: { unit: 'packets', whole: true }, otherSeries: queues },
  acks: {
    title: 'Acks sent',
    term: 'SACK',
    y: { whole: true },
    series: ({ own }) => [single('Acks sent', steps(own.sacksSent))],
  },
  utilisation: {
    title: 'Utilisation',
    term: 'Capacity',
    y: { unit: '%' },
    series: (source) => [single('Utilisation', utilisation(source))],
    callout: (source) => explainBurst(source, utilisation(source)),
  },
  resends: {
    title: 'Retransmissions',
    y: { whole: true },
    series: ({ own }) => [
      single('All', steps(own.retransmissions), { shortLabel: 'all' }),
      single('Needless', steps(own.needlessRetransmissions), { shortLabel: 'needless', dash: 1 }),
    ],
    otherSeries: (source) => tcpLines(source, ({ retransmissions }) => steps(retransmissions)),
  },
  blocked: {
    title: 'Capacity blocked',
    term: 'Receive buffer',
    y: { unit: '%', max: 100 },
    series({ interval, run, flowIndex }) {
      const percent = (from: number, to: number): number => 100 * starvedShare(run, flowIndex, from, to)
      const line = averaged(interval, run.simulatedSeconds, percent)
      return [single('Idle, held by the receive window', line, { colour: 'trouble' })]
    },
  },
  plots: {
    title: 'Your plots',
    y: {},
    series: (source) =>
      plotsOf(source).map(({ name, series }, index) =>
        single(name, steps(series), { colour: variantLook(index).colour }),
      ),
  },
} satisfies Record<string, ChartKind>

export type ChartName = keyof typeof CHARTS
export const CHART_NAMES = Object.keys(CHARTS) as ChartName[]
