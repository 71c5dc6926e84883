import { expect, test } from 'vitest'
import { readTrace } from './read-trace.ts'

// Made up in the forms that iperf 2.1 and 3.12 print. Each has 0.5 Mbps for a second, and then 3 Mbps for another.
const line = (id, span, rate, tail = '') =>
  `[${id.padStart(3)}] ${span} sec   123 KBytes  ${rate}/sec  ${tail}`
const connected = (id, port = 40000) =>
  `[  ${id}] local 192.0.2.2 port ${port} connected to 192.0.2.1 port 5201`
const rows = (id, first, second) => [line(id, '0.00-1.00', first), line(id, '1.00-2.00', second)]
const one = [
  connected(5),
  ...rows('5', '500 Kbits', '3.00 Mbits'),
  line('5', '0.00-2.00', '1.75 Mbits', 'sender'),
  line('5', '0.00-2.04', '1.71 Mbits', 'receiver'),
]
const other = [connected(5), ...rows('5', '9 Mbits', '9 Mbits')]
const csv = (port, id, span, bps) =>
  `20240131120000,192.0.2.2,${port},192.0.2.1,5001,${id},${span},1000,${bps}`
const stream = (socket, start, mbps, more = {}) => ({
  socket,
  start,
  end: start + 1.0001,
  bits_per_second: mbps * 1e6,
  ...more,
})
const intervals = [0.5, 3].map((mbps, start) => ({
  streams: [stream(5, start, mbps / 2), stream(7, start, mbps / 2)],
  sum: stream(undefined, start, mbps),
}))
const json = JSON.stringify(
  { start: {}, intervals, end: { streams: [{ sender: stream(5, 0, 1, { end: 2 }) }] } },
  null,
  1,
)
const twoWays = [0.5, 3].map((mbps, start) => ({
  streams: [stream(5, start, 9, { sender: true }), stream(7, start, mbps, { sender: false })],
}))

test.each([
  ['iperf 3', one],
  ['stamps and titles', one.map((each) => `Wed Jan 31 12:00:00 2024 lte:  ${each}`)],
  [
    'iperf 2, whose total has no mark',
    [
      line('1', ' 0.0- 1.0', '500 Kbits'),
      line('1', ' 1.0- 2.0', '3 Mbits'),
      line('1', ' 0.0- 2.0', '1.75 Mbits'),
    ],
  ],
  ['bytes, in 1024s', rows('5', '61.035 KBytes', '0.35763 MBytes')],
  [
    'streams and their sum',
    [0, 1].flatMap((row) =>
      [
        rows('5', '200 Kbits', '1 Mbits'),
        rows('7', '300 Kbits', '2 Mbits'),
        rows('SUM', '500 Kbits', '3 Mbits'),
      ].map((each) => each[row]),
    ),
  ],
  ['the server’s report as well', [...one, 'Server output:', ...other, 'iperf Done.']],
  ['the sum alone', rows('SUM', '500 Kbits', '3 Mbits')],
  ['a warm-up', [line('5', '0.00-1.00', '9 Mbits', '(omitted)'), ...one.slice(1)]],
  ['the second of two tests', [...other, ...one], 'test 2'],
  [
    'one of two directions',
    [
      ...rows('5', '9 Mbits', '9 Mbits').map((each) => each.replace(']', '][TX-C]')),
      ...rows('7', '500 Kbits', '3 Mbits').map((each) => each.replace(']', '][RX-C]')),
    ],
    'received',
  ],
  ['iperf 2 in full duplex', [...other, ...rows('*5', '500 Kbits', '3 Mbits')], 'received'],
  [
    'CSV',
    [
      csv(1, 1, '0.0-1.0', 2e5),
      csv(2, 2, '0.0-1.0', 3e5),
      csv(0, -1, '0.0-1.0', 5e5),
      csv(1, 1, '1.0-2.0', 3e6),
      csv(1, 1, '0.0-2.0', 16e5),
    ],
  ],
  ['the CSV of iperf 2.2', ['time,srcaddress,srcport', csv(1, 1, '0.0,1.0', 5e5), csv(1, 1, '1.0,2.0', 3e6)]],
  ['JSON', [json]],
  ['JSON with a warning and a repeated key', ['warning: made up', json.replace('{}', '{"a": 1, "a": 1}')]],
  ['streamed JSON', intervals.map((data) => JSON.stringify({ event: 'interval', data }))],
  ['JSON of two directions', [JSON.stringify({ intervals: twoWays })], 'received'],
])('%s', (_, lines, column = undefined) => {
  const text = lines.join('\r\n')
  expect(readTrace(text, { column }).trace).toEqual({ stepMs: 1000, mbps: [0.5, 3] })
  if (column) expect(() => readTrace(text)).toThrow(/more than one test or direction/)
})

test('a test that never started says so', () => {
  expect(() => readTrace('{"start": {"version": "iperf 3.12"}, "intervals": []}')).toThrow('no intervals')
})
