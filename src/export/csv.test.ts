import { sum } from 'd3-array'
import { csvParse } from 'd3-dsv'
import { expect, test } from 'vitest'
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
