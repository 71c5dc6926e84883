import { valueAt } from '../run/series.ts'
import { Limit, PathState } from '../run/codes.ts'
import type { Detail, FlowGauge, PathGauge, Series } from '../run/types.ts'
import { isCrossTraffic, isTcp, routesOf } from '../scenario/flow-kinds.ts'
import { LIMITS } from '../scenario/limits.ts'
import type { NumberRange } from '../scenario/parameters.ts'
import { followLinks } from '../scenario/routes.ts'
import type { Scenario } from '../scenario/types.ts'
import { csvPieces, textCell, type Cell } from './csv.ts'

export const SAMPLE_INTERVAL: NumberRange = { quantity: 'seconds', min: 0.001, max: LIMITS.durationSeconds }

const PATH_COLUMNS = {
  cwnd_bytes: 'cwndBytes',
  ssthresh_bytes: 'ssthreshBytes',
  flight_bytes: 'flightBytes',
  srtt_ms: 'srttMs',
  rto_ms: 'rtoMs',
} satisfies Record<string, PathGauge>
const FLOW_COLUMNS = {
  delivered_bytes: 'deliveredBytes',
  a_rwnd_bytes: 'advertisedWindowBytes',
  held_bytes: 'heldBytes',
  unread_bytes: 'unreadBytes',
  inter_path_threshold: 'interPathThreshold',
  partial_bytes: 'partialBytes',
  message_delay_ms: 'messageDelayMs',
} satisfies Record<string, FlowGauge>
const TCP_GAUGES: FlowGauge[] = ['deliveredBytes', 'heldBytes']
const COLUMNS = [
  'time_s',
  'flow',
  'path',
  'throughput_mbps',
  ...Object.keys(PATH_COLUMNS),
  'queue_packets',
  'state',
  'limited_by',
  'goodput_mbps',
  ...Object.keys(FLOW_COLUMNS),
]
const STATES: Record<PathState, string> = {
  [PathState.Active]: 'active',
  [PathState.PotentiallyFailed]: 'potentially_failed',
  [PathState.Inactive]: 'inactive',
  [PathState.SetAside]: 'set_aside',
  [PathState.Excluded]: 'excluded',
  [PathState.StandingBy]: 'standing_by',
}
const LIMIT_WORDS: Record<Limit, string> = {
  [Limit.Closed]: 'closed',
  [Limit.Free]: 'free',
  [Limit.Cwnd]: 'cwnd',
  [Limit.ReceiveWindow]: 'receive_window',
  [Limit.SendBuffer]: 'send_buffer',
  [Limit.NothingToSend]: 'nothing_to_send',
  [Limit.PathDown]: 'path_down',
  [Limit.Unused]: 'unused',
  [Limit.Scheduler]: 'scheduler',
  [Limit.Resends]: 'resends',
}

/** A row of the CSV, by its columns' names. An empty cell is null. */
export type SeriesRow = Record<'flow' | 'state' | 'limited_by', string> &
  Record<'time_s' | 'path' | 'throughput_mbps' | 'queue_packets' | 'goodput_mbps', number> &
  Record<keyof typeof PATH_COLUMNS | keyof typeof FLOW_COLUMNS, number | null>

/** A path, with the running totals of its previous sample. */
interface SampledPath {
  flowCell: string
  flowIndex: number
  pathIndex: number
  channels: number[]
  isTcp: boolean
  seconds: number
  arrivedBytes: number
  deliveredBytes: number
}

/** A row for each path of each SCTP or TCP flow at the end of each interval, and of the run. Rates are over the interval. */
export function seriesCsv(
  scenario: Scenario,
  slices: Iterable<Detail>,
  intervalSeconds: number,
): Iterable<string> {
  return csvPieces(COLUMNS, sampleRows(pathsOf(scenario, textCell), scenario, slices, intervalSeconds))
}

/** The same rows, for a program. */
export function seriesRows(
  scenario: Scenario,
  slices: Iterable<Detail>,
  intervalSeconds: number,
): SeriesRow[] {
  return Array.from(
    sampleRows(pathsOf(scenario, String), scenario, slices, intervalSeconds),
    (cells) => Object.fromEntries(COLUMNS.map((name, index) => [name, cells[index] ?? null])) as SeriesRow,
  )
}

function* sampleRows(
  paths: SampledPath[],
  scenario: Scenario,
  slices: Iterable<Detail>,
  intervalSeconds: number,
): Generator<Cell[]> {
  const timeOf = (sample: number): number =>
    Math.min(rounded(sample * intervalSeconds), scenario.durationSeconds)
  let sample = 1
  for (const slice of slices) {
    for (; timeOf(sample) <= slice.toSeconds; sample++) {
      for (const path of paths) yield takeSample(path, slice, timeOf(sample))
      if (timeOf(sample) === scenario.durationSeconds) return
    }
  }
}

function pathsOf(scenario: Scenario, cellOf: (id: string) => string): SampledPath[] {
  const { flows, links } = scenario
  return flows.flatMap((flow, flowIndex) =>
    (isCrossTraffic(flow) ? [] : routesOf(scenario, flow)).map((route, pathIndex) => {
      const hops = followLinks(links, route, flow.from, flow.to) ?? []
      const channels = hops.map(({ linkIndex, reverse }) => 2 * linkIndex + Number(reverse))
      return {
        flowCell: cellOf(flow.id),
        flowIndex,
        pathIndex,
        channels,
        isTcp: isTcp(flow),
        seconds: 0,
        arrivedBytes: 0,
        deliveredBytes: 0,
      }
    }),
  )
}

function takeSample(sampled: SampledPath, { series }: Detail, seconds: number): Cell[] {
  const flow = series.flows[sampled.flowIndex]
  const path = flow.paths[sampled.pathIndex]
  const gauge = (values: Series): Cell => {
    const value = valueAt(values, seconds, NaN)
    return Number.isFinite(value) ? rounded(value) : undefined
  }
  const mbps = (bytes: number): number => rounded((bytes * 8) / (seconds - sampled.seconds) / 1e6)
  const arrivedBytes = valueAt(path.arrivedBytes, seconds)
  const deliveredBytes = valueAt(flow.deliveredBytes, seconds)
  const row = [
    seconds,
    sampled.flowCell,
    sampled.pathIndex,
    mbps(arrivedBytes - sampled.arrivedBytes),
    ...Object.values(PATH_COLUMNS).map((name) => gauge(path[name])),
    sampled.channels.reduce((sum, channel) => sum + valueAt(series.queuePackets[channel], seconds), 0),
    STATES[valueAt(path.state, seconds, PathState.Active) as PathState],
    LIMIT_WORDS[valueAt(path.limit, seconds, Limit.Closed) as Limit],
    mbps(deliveredBytes - sampled.deliveredBytes),
    ...Object.values(FLOW_COLUMNS).map((name) =>
      sampled.isTcp && !TCP_GAUGES.includes(name) ? undefined : gauge(flow[name]),
    ),
  ]
  Object.assign(sampled, { seconds, arrivedBytes, deliveredBytes })
  return row
}

function rounded(value: number): number {
  return Math.round(value * 1e6) / 1e6
}
