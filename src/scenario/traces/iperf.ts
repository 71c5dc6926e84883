// Reads the reports of iperf 2 and 3: text, iperf 2's CSV (-y C), and iperf 3's JSON, whole or streamed.
import { group, median, sum } from 'd3-array'
import { counted, formatMbps, formatMs, roundToFigures } from '../../text/numbers.ts'
import { ScenarioError } from '../error.ts'
import type { Interview } from './interview.ts'
import { lengthMs, type Periods } from './periods.ts'
import { fillGaps } from './timeline.ts'

interface Interval {
  fromMs: number
  toMs: number
  mbps: number
}

/** A line of a report. One without an interval says that a stream has connected. */
interface Entry {
  stream: string
  isReceived?: boolean
  interval?: Interval
  isOmitted?: boolean
}

interface Stream {
  test: number
  isReceived?: boolean
  intervals: Interval[]
}

export interface IperfReport {
  format: 'iperf'
  /** The parallel streams of each test and direction, by a name such as "test 2 received". */
  recordings: Map<string, Stream[]>
  notes: string[]
}

const TEXT_INTERVAL =
  /\[ *(\*?)(\d+|SUM)[^\]]{0,8}\](?:\[([TR])X-.\])?\s*([\d.,]+) *- *([\d.,]+)\s+sec\s+\S+\s+\w+\s+([\d.,]+)\s+([KMGT]?)(bit|Byte)s\/sec/
const TEXT_CONNECTION = /\[ *\*?(\d+)\] local \S+ port (\d+) connected/
const ADDRESS_AND_PORT = String.raw`(?:(?:\d+\.){3}\d+|[\da-f:]*(?:::|(?::\w+){7})[^,]*),(\d+)`
/** A stamp, both ends, the stream, its interval, its bytes and its bits per second. */
const CSV_INTERVAL = new RegExp(
  String.raw`^[^,]*,${ADDRESS_AND_PORT},${ADDRESS_AND_PORT},(-?\d+),([\d.]+)[-,]([\d.]+),\d+,(\d+)`,
  'm',
)
/** What --get-server-output adds: the same test, as the other end saw it. */
const SERVER_REPORT = /Server output:[^]*?(?=iperf Done|$)|"server_output_json"[^]*?(?=\n[{}]|$)/g
const IPERF_2_PORT = '5001'

function intervalOf(...[from, to, mbps]: number[]): Interval {
  return { fromMs: Math.round(1000 * from), toMs: Math.round(1000 * to), mbps }
}

const asPlainCsv = (text: string): string => text.replaceAll('"', '').replace(/[;\t]|, /g, ',')

function* textEntries(text: string): Generator<Entry> {
  const serverPort = /Server listening on \D*(\d+)/.exec(text)?.[1]
  for (const [line] of text.matchAll(/.+/g)) {
    const [, connected, port] = TEXT_CONNECTION.exec(line) ?? []
    if (connected) yield { stream: connected, isReceived: port === serverPort }
    const [, star, id, role, from, to, rate, prefix, unit] = TEXT_INTERVAL.exec(line) ?? []
    if (id) {
      // iperf counts bits in thousands, and bytes in 1024s.
      const power = prefix ? 'KMGT'.indexOf(prefix) + 1 : 0
      const bits = unit === 'bit' ? 1000 ** power : 8 * 1024 ** power
      const [fromS, toS, count] = [from, to, rate].map((digits) => Number(digits.replace(',', '.')))
      yield {
        stream: id + star + (id === 'SUM' && role ? role : ''),
        // iperf 2 stars the streams that run from the server to the client.
        isReceived: role ? role === 'R' : star ? serverPort === undefined : undefined,
        interval: intervalOf(fromS, toS, (count * bits) / 1e6),
        isOmitted: line.includes('(omitted)'),
      }
    }
    const [, ownPort, , number, ...fields] = CSV_INTERVAL.exec(asPlainCsv(line)) ?? []
    if (number)
      yield {
        stream: number === '-1' ? 'SUM' : `${number}:${ownPort}`,
        isReceived: ownPort === IPERF_2_PORT,
        interval: intervalOf(Number(fields[0]), Number(fields[1]), Number(fields[2]) / 1e6),
      }
  }
}

/** Takes the innermost objects one by one, as a log may repeat a key, hold several documents or be cut off. */
function* jsonEntries(text: string): Generator<Entry> {
  for (const [object] of text.matchAll(/\{[^{}]*\}/g)) {
    const fields = Object.fromEntries(
      [...object.matchAll(/"(\w+)"\s*:\s*"?([\w.+-]+)/g)].map((each) => each.slice(1)),
    )
    const { socket, start, end, bits_per_second: rate, sender, omitted } = fields
    if (socket && fields.local_port) yield { stream: socket }
    if (start && end && rate)
      yield {
        stream: socket ?? `SUM${sender}`,
        isReceived: sender === 'false',
        interval: intervalOf(Number(start), Number(end), Number(rate) / 1e6),
        isOmitted: omitted === 'true',
      }
  }
}

/** Leaves out each stream's total, which starts again at 0 and spans what came before it. */
function streamsOf(entries: Entry[]): Stream[] {
  const streams: Stream[] = []
  const open = new Map<string, Stream>()
  let [test, isUnderWay, hasTotals] = [1, false, false]
  for (const { stream: id, isReceived, interval } of entries) {
    let stream = open.get(id)
    const endMs = stream?.intervals.at(-1)?.toMs
    const restarts = interval?.fromMs === 0 && endMs !== undefined
    if (restarts && interval.toMs > 0.9 * endMs) {
      hasTotals = true
      continue
    }
    if (!stream || !interval || restarts) {
      const isNewTest = interval ? hasTotals || stream?.test === test : isUnderWay
      if (isNewTest) [test, isUnderWay, hasTotals] = [test + 1, false, false]
      streams.push((stream = { test, isReceived, intervals: [] }))
      open.set(id, stream)
    }
    if (!interval) continue
    if (stream.intervals.push(interval) === 1) stream.isReceived = isReceived ?? stream.isReceived
    isUnderWay = true
  }
  return streams.filter(({ intervals }) => intervals.length > 0)
}

/** Undefined if the text is no report of iperf's. */
export function readIperf(file: string): IperfReport | undefined {
  // Under UDP the server's report is a recording of its own, as it shows what got through.
  const text = /Datagrams|"UDP"/.test(file) ? file : file.replace(SERVER_REPORT, '')
  const isJson =
    /"(intervals"\s*:|event"\s*:\s*"(start|interval)")/.test(text) && /"(bits_per_second"|iperf )/.test(text)
  const isText = /s\/sec/.test(text) || CSV_INTERVAL.test(asPlainCsv(text.slice(0, 2000)))
  const all = [...(isJson ? jsonEntries(text) : isText ? textEntries(text) : [])]
  const timed = all.filter(
    ({ interval }) => interval && interval.toMs > interval.fromMs && !(interval.mbps < 0),
  )
  if (timed.length === 0 && (isJson || all.length > 0))
    throw new ScenarioError('This iperf report has no intervals. Its test may have failed to start.')
  if (timed.length === 0) return undefined
  // The streams are added up here, so iperf's own sums count only where it printed nothing else.
  const hasStreams = timed.some(({ stream }) => !stream.startsWith('SUM'))
  const used = new Set(
    timed.filter(({ stream, isOmitted }) => !isOmitted && !(hasStreams && stream.startsWith('SUM'))),
  )
  const tests = [
    ...group(
      streamsOf(all.filter((entry) => !entry.interval || used.has(entry))),
      ({ test }) => test,
    ).values(),
  ]
  const recordings = tests.flatMap((streams, index) => {
    const ways = group(streams, ({ isReceived }) => (isReceived ? 'received' : 'sent'))
    const nameOf = (way: string): string =>
      [tests.length > 1 && `test ${index + 1}`, ways.size > 1 && way].filter(Boolean).join(' ')
    return [...ways].map(([way, parallel]) => [nameOf(way), parallel] as const)
  })
  if (recordings.length === 0) throw new ScenarioError('This iperf report ends within its warm-up.')
  const notes = all.some(({ isOmitted }) => isOmitted)
    ? ['The warm-up that iperf marks as omitted is left out.']
    : []
  return { format: 'iperf', recordings: new Map(recordings), notes }
}

/** The sum of the streams. Where none has an interval, the rate is NaN. */
function addedUp(streams: Stream[]): Periods {
  const intervals = streams.flatMap((stream) => stream.intervals)
  const edgesMs = [...new Set(intervals.flatMap(({ fromMs, toMs }) => [fromMs, toMs]))].sort((a, b) => a - b)
  const places = new Map(edgesMs.map((ms, place) => [ms, place]))
  const mbps = edgesMs.slice(1).map(() => NaN)
  for (const interval of intervals)
    for (let place = places.get(interval.fromMs) as number; edgesMs[place] < interval.toMs; place++)
      mbps[place] = (mbps[place] || 0) + interval.mbps
  return { edgesMs: edgesMs.map((ms) => ms - edgesMs[0]), mbps }
}

function describe(streams: Stream[]): string {
  const intervals = streams.flatMap((stream) => stream.intervals)
  const ms = lengthMs(addedUp(streams))
  return `${formatMbps(sum(intervals, ({ fromMs, toMs, mbps }) => mbps * (toMs - fromMs)) / ms)} for ${formatMs(ms)}`
}

/** The rates of the recording that the user chooses, and iperf's own interval as their step. */
export function iperfPeriods({ recordings }: IperfReport, interview: Interview): [Periods, stepMs: number] {
  const choices = [...recordings].map(([value, streams]) => ({
    value,
    label: `${value} (${describe(streams)})`,
  }))
  const text = 'The report has more than one test or direction. Which is the trace?'
  const name = choices.length > 1 ? interview.choose({ key: 'column', text, choices }) : ''
  const streams = recordings.get(name) as Stream[]
  const { intervals } = streams[0]
  const added = streams.length > 1 ? `, with ${streams.length} streams added up` : ''
  interview.note(`Read as an iperf report of ${counted(intervals.length, 'interval')}${added}.`)
  const usualMs = median(intervals, ({ fromMs, toMs }) => toMs - fromMs) as number
  return [fillGaps(addedUp(streams), interview), Math.round(roundToFigures(usualMs, 2))]
}
