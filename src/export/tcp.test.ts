import { sum } from 'd3-array'
import { csvParse } from 'd3-dsv'
import { expect, test } from 'vitest'
import { simulate, streamDetail } from '../experiments/simulate.ts'
import { parallelPaths, tcpFlow } from '../scenario/presets/parallel-paths.ts'
import { packetsCsv } from './packets-csv.ts'
import { pcapPieces, pcapWarnings } from './pcap/capture.ts'
import { seriesCsv } from './series-csv.ts'

const lossy = { bandwidthMbps: 1, delayMs: 20, loss: { model: 'list', packets: [5] } }
const without = parallelPaths([{ bandwidthMbps: 1, delayMs: 10 }, lossy], {}, { durationSeconds: 1 })
without.flows[0].paths = [['p1']]
const scenario = { ...without, flows: [...without.flows, tcpFlow({ path: ['p2'] })] }
const ofTcp = (pieces) => csvParse([...pieces].join('')).filter(({ flow }) => flow === 'tcp')

test('the packet rows tell a lost segment from its sending to its arrival', () => {
  const rows = ofTcp(packetsCsv(scenario, streamDetail(scenario)))
  const fifth = rows.filter(({ chunk, tsn }) => chunk === 'TCP_DATA' && tsn === '5')
  expect(fifth.map(({ event, attempt }) => `${event} ${attempt}`)).toEqual([
    'send 0',
    'drop 0',
    'send 1',
    'receive 1',
  ])
  expect(rows.find(({ gap_blocks }) => gap_blocks === '1')).toMatchObject({
    chunk: 'TCP_ACK',
    tsn: '4',
    bytes: '52',
  })
})

test('the series rows have its window, and rates that add up to its goodput', () => {
  const rows = ofTcp(seriesCsv(scenario, streamDetail(scenario), 0.025))
  expect(rows[0]).toMatchObject({
    cwnd_bytes: '14600',
    ssthresh_bytes: '',
    a_rwnd_bytes: '',
    limited_by: 'cwnd',
  })
  expect(sum(rows, (row) => row.goodput_mbps) / 40).toBeCloseTo(
    simulate(scenario).summary.flows[1].goodputMbps,
    4,
  )
})

test('a capture leaves TCP out, and says so', () => {
  const captured = (each) => Buffer.concat([...pcapPieces(each, streamDetail(each))])
  expect(captured(scenario).equals(captured(without))).toBe(true)
  expect([pcapWarnings(scenario), pcapWarnings(without)]).toEqual([
    [expect.stringContaining('TCP (tcp)')],
    [],
  ])
})
