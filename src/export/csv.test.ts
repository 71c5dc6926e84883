import { sum } from 'd3-array'
import { csvParse } from 'd3-dsv'
import { expect, test } from 'vitest'
import { overrun } from '../engine/testing/overrun.ts'
import { over } from '../engine/testing/runs.ts'
import { valueAt } from '../run/series.ts'
import { recordRun, simulate, streamDetail } from '../experiments/simulate.ts'
import { parallelPaths } from '../scenario/presets/index.ts'
import { textCell } from './csv.ts'
import { packetsCsv } from './packets-csv.ts'
import { seriesCsv } from './series-csv.ts'

const scenario = parallelPaths(
  [
    { bandwidthMbps: 2, delayMs: 10, queuePackets: 3 },
    { bandwidthMbps: 10, delayMs: 20, loss: { model: 'list', packets: [5, 900] } },
  ],
  { id: '=SUM(1,"2")' },
  { durationSeconds: 60.25 },
)
const { summary } = simulate(scenario)
const [flow] = summary.flows
const rowsOf = (pieces) => csvParse([...pieces].join(''))

test.each([
  ['main', 'main'],
  ['=1+1', "'=1+1"],
  [' @x', "' @x"],
  ['\t-2', "' -2"],
  ['a;+b', "a;'+b"],
  ['a,"b"', '"a,""b"""'],
  ['\x1b=x\r\ny', "'=x y"],
])('the text %j is the cell %j', (text, cell) => {
  expect(textCell(text)).toBe(cell)
})

test('the packet rows are in order of time and add up to the summary', () => {
  const rows = rowsOf(packetsCsv(scenario, streamDetail(scenario)))
  const matching = (fields) =>
    rows.filter((row) => Object.entries(fields).every(([key, value]) => row[key] === value))
  expect(
    rows.every((row, index) => index === 0 || Number(row.time_s) >= Number(rows[index - 1].time_s)),
  ).toBe(true)
  expect(rows[0]).toMatchObject({ event: 'send', chunk: 'INIT', flow: `'=SUM(1,"2")`, tsn: '' })
  flow.paths.forEach((path, index) =>
    expect(matching({ event: 'send', chunk: 'DATA', path: `${index}` })).toHaveLength(path.dataPacketsSent),
  )
  expect(matching({ event: 'send', chunk: 'SACK' })).toHaveLength(flow.sacksSent)
  expect(matching({ event: 'drop', link: 'p2', reason: 'lost' })).toHaveLength(2)
  expect(summary.links[0].forward.queueDrops).toBeGreaterThan(0)
  expect(matching({ event: 'drop', link: 'p1', reason: 'queue_full' })).toHaveLength(
    summary.links[0].forward.queueDrops,
  )
})

test('a refused or evicted chunk has a discard row, as the packet that brought it', () => {
  const overrunning = overrun()
  const rows = rowsOf(packetsCsv(overrunning, streamDetail(overrunning)))
  const received = (tsn) =>
    rows.find((row) => row.event === 'receive' && row.chunk === 'DATA' && row.tsn === tsn)
  expect(rows.filter(({ event }) => event === 'discard')).toEqual([
    { ...received('5'), event: 'discard', reason: 'no_room' },
    { ...received('4'), event: 'discard', reason: 'evicted', time_s: received('1').time_s },
  ])
})

test('every copy of a chunk after the first is discarded as a duplicate', () => {
  const naive = over(
    [
      [0.2, 45],
      [1, 45],
    ],
    { scheme: 'cmt-naive' },
    { durationSeconds: 5 },
  )
  const rows = rowsOf(packetsCsv(naive, streamDetail(naive)))
  const arrivals = rows.filter(({ event, chunk }) => event === 'receive' && chunk === 'DATA')
  const copies = arrivals.filter((row) => arrivals.find(({ tsn }) => tsn === row.tsn) !== row)
  expect(copies.length).toBeGreaterThan(0)
  expect(rows.filter(({ event }) => event === 'discard')).toEqual(
    copies.map((row) => ({ ...row, event: 'discard', reason: 'duplicate' })),
  )
})

test('the series rows reach the end of the run, and their rates add up to the summary', () => {
  const rows = rowsOf(seriesCsv(scenario, streamDetail(scenario), 0.1)).filter((row) => row.path === '1')
  const mean = (column) =>
    sum(rows, (row, index) => row[column] * (row.time_s - (rows[index - 1]?.time_s ?? 0))) / 60.25
  expect(rows).toHaveLength(603)
  expect(rows.at(-1)).toMatchObject({
    time_s: '60.25',
    delivered_bytes: `${flow.deliveredBytes}`,
    state: 'active',
  })
  expect(rows.every((row) => row.goodput_mbps >= 0 && row.cwnd_bytes > 0)).toBe(true)
  expect(mean('goodput_mbps')).toBeCloseTo(flow.goodputMbps, 4)
  expect(mean('throughput_mbps')).toBeCloseTo(flow.paths[1].throughputMbps, 4)
})

test('a sample is the value that the page shows at that time', () => {
  const short = { ...scenario, durationSeconds: 5 }
  const { cwndBytes } = recordRun(short).overview.flows[0].paths[0]
  const rows = rowsOf(seriesCsv(short, streamDetail(short), 0.25)).filter((row) => row.path === '0')
  expect(rows.map((row) => Number(row.cwnd_bytes))).toEqual(
    Array.from({ length: 20 }, (_, index) => valueAt(cwndBytes, (index + 1) / 4)),
  )
})

test('the series gives a backup’s state, and the delay of a message: 1 ms to send and 10 to travel', () => {
  const flow = { messageBytes: 952, messageIntervalMs: 20, backupPaths: [1] }
  const call = over(Array(2).fill([8, 10]), flow, { durationSeconds: 1 })
  expect([...rowsOf(seriesCsv(call, streamDetail(call), 1))]).toMatchObject([
    { state: 'active', limited_by: 'nothing_to_send', message_delay_ms: '11', partial_bytes: '0' },
    { state: 'standing_by', limited_by: 'unused' },
  ])
})
