import { mean } from 'd3-array'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { simulate } from '../../experiments/simulate.ts'
import { ScenarioError } from '../error.ts'
import { parallelPaths } from '../presets/index.ts'
import { UnclearTrace } from './interview.ts'
import { remarksOnFit, withTrace } from './on-link.ts'
import { resample } from './periods.ts'
import { readTrace } from './read-trace.ts'

// Every trace here is made up.
const MBPS = { unit: 'Mbps' }
const ratesIn = (input, options?) => readTrace(input, options).trace.mbps
const notesOn = (input, options?) => readTrace(input, options).notes.join('\n')

function questionsOn(input, options?) {
  try {
    readTrace(input, options)
  } catch (error) {
    if (error instanceof UnclearTrace) return error.questions.map(({ key }) => key)
    throw error
  }
  return []
}

describe('1.5, 0 and 2 Mbps for a second each', () => {
  test.each([
    ['no header', '0\t1.5\n1\t0\n2\t2', MBPS],
    ['spaces and decimal commas', '0,0 1,5\n1,0 0\n2,0 2', MBPS],
    ['bytes from second 1', '1,187500\r\n2,0\r\n3,250000\r\n', { unit: 'B/s' }],
    ['a title and semicolons', 'Bus 4, morning\n\nZeit [ms];Rate [kbit/s]\n0;1.500,0\n1000;0\n2000;2.000'],
    ['a comment for a header', '# made up\n# time (s) rate (Mbps)\n0 1.5\n1 0\n2 2'],
    ['details above, a total below', 'Device,Phone\nRows,3\n\nt,rateMbps\n0,1.5\n1,0\n2,2\nTotal,3.5'],
    ['a row of units', 'time,rate\ns,kbit/s\n0,1500\n1,0\n2,2000'],
    ['units in the cells', '0 s,1.5 Mbps\n1000 ms,0\n2 s,2000 kbit/s'],
    ['an index, and the time last', ',bytes_per_second,rtt_ms,seconds\n0,187500,9,5\n1,0,9,6\n2,250000,9,7'],
    ['Unix milliseconds', 'ts,mbit_s\n1700000000000,1.5\n1700000001000,0\n1700000002000,2'],
    ['the latest first', 'time,Mbps\n2,2\n1,0\n0,1.5'],
    ['a clock past midnight', 'time,Mbps\n23:59:59,1.5\n00:00:00,0\n00:00:01,2'],
    ['dates apart', '1/2/2024 11:59:59PM 1.5\n1/3/2024 12:00:00AM 0\n1/3/2024 12:00:01AM 2', MBPS],
    ['the corners of the steps', 't,Mbps\n0,1.5\n1,1.5\n1,0\n2,0\n2,2\n3,2'],
    ['a word that a total might have', 't,Mbps,state\n0,1.5,max\n1,0,min\n2,2,max'],
    ['Markdown', '| time | Mbps |\n|---|---|\n| 0 | 1.5 |\n| 1 | 0 |\n| 2 | 2 |'],
    ['rates alone', '1.5\n0\n2', { ...MBPS, interval: '1 s' }],
    ['UTF-16', Buffer.from('\uFEFFtime\tMbps\r\n0\t1.5\r\n1\t0\r\n2\t2\r\n', 'utf16le')],
    ['Windows-1251', Buffer.from('\xc2\xf0\xe5\xec\xff;Mbps\n0;1,5\n1;0\n2;2', 'latin1')],
    ['numbers in the header', 'Zeit,2.4,5\n0,9,1.5\n1,8,0\n2,9,2', { ...MBPS, column: '3' }],
    ['a header written twice', 'time,Mbps\n0,1.5\ntime,Mbps\n1,0\n2,2'],
    ['details with numbers, and no header', 'Rows,3\nStep,1\n0,1.5\n1,0\n2,2', MBPS],
    ['ids that turn to digits', 't,Mbps,a,b,c\n0,1.5,C,A7,9C\n1,0,C,A7,9C\n2,2,29,12,75'],
    ['the same without a header', '0,1.5,C,A7,9C\n1,0,C,A7,9C\n2,2,29,12,75', { ...MBPS, column: '2' }],
    [
      'the same in the first row alone',
      '0,1.5,C,A7,9C\n1,0,29,12,75\n2,2,29,12,75',
      { ...MBPS, column: '2' },
    ],
    ['an id that is first', 'cell,t,Mbps\nC,0,1.5\n29,1,0\n29,2,2'],
    ['bytes in each row', 'time,bytes,bitrate\n0,187500,7\n1,0,7\n2,250000,7', { unit: 'B' }],
    ['amounts in the cells', '0,187.5 kB\n1,0\n2,250000 B'],
    ['JSON pairs', '[[0, 1.5], [1, 0], [2, 2]]', MBPS],
    ["a scenario's trace", '{ "stepMs": 1000, "mbps": [1.5, 0, 2] }'],
  ])('%s', (_, input, options = undefined) => {
    expect(readTrace(input, options).trace).toEqual({ stepMs: 1000, mbps: [1.5, 0, 2] })
  })
})

test('a Mahimahi line is 1500 bytes, and the last belongs to the next repeat', () => {
  expect(readTrace('# steady\n1\n').trace).toEqual({ stepMs: 1, mbps: [12] })
  expect(readTrace('10\n10\n99\n250\n300\n').trace).toEqual({ stepMs: 100, mbps: [0.48, 0, 0.12] })
})

describe('an amount for each row', () => {
  test('is divided by the time to the next row', () => {
    const graph = '"Interval start","Bytes"\n"0","12500"\n"0.1","25000"\n"0.2","0"'
    expect(readTrace(graph, { unit: 'B' }).trace).toEqual({ stepMs: 100, mbps: [1, 2, 0] })
    expect(ratesIn('50000\n100000\n0', { unit: 'bit', interval: '50 ms' })).toEqual([1, 2, 0])
  })

  test('adds up within one time, and is spread over a long wait', () => {
    expect(ratesIn('0,1e6\n0,2e6\n1,1e6\n2,3e6\n5,2e6', { unit: 'bit' })).toEqual([3, 1, 1, 1, 1, 2])
  })

  test('may have its duration beside it, and the columns are asked for', () => {
    const log = [250, 125, 500, 250, 125].map(
      (kB, row) => `${row} ${row ** 2} ${kB}000 ${row === 2 ? 4 : 1}000`,
    )
    const options = { column: '3', unit: 'B' }
    expect(questionsOn(log.join('\n'), options)).toEqual(['timeColumn'])
    expect(ratesIn(log.join('\n'), { ...options, timeColumn: '4', timeUnit: 'ms' })).toEqual([
      2, 1, 1, 1, 1, 1, 2, 1,
    ])
  })
})

test('a file of too many lines is refused before it is read', () => {
  expect(() => readTrace('1\n'.repeat(5_000_001))).toThrow('more than 5,000,000 lines')
})

test('a trace slows the direction that it is put on, and not the other', () => {
  const start = parallelPaths([{ bandwidthMbps: 4, delayMs: 10 }], {}, { durationSeconds: 5 })
  const goodputWith = (reverse) =>
    simulate(withTrace(start, 'p1', reverse, { stepMs: 1000, mbps: [1] })).summary.flows[0].goodputMbps
  expect(goodputWith(false)).toBeLessThan(1)
  expect(goodputWith(true)).toBeGreaterThan(3)
})

test('a file may be larger than a scenario', () => {
  const row = (_, at) => `${at},${'x'.repeat(1000)},${at % 2}`
  expect(mean(ratesIn(`time,note,Mbps\n${Array.from({ length: 1200 }, row).join('\n')}`))).toBe(0.5)
})

test('periods are weighed by their length, and latency is said to be ignored', () => {
  const periods = [
    { duration_ms: 500, bandwidth_kbps: 4000, latency_ms: 20 },
    { duration_ms: 1500, bandwidth_kbps: 1000, latency_ms: 20 },
  ]
  expect(ratesIn(JSON.stringify(periods), { stepMs: 1000 })).toEqual([2.5, 1])
  expect(notesOn(JSON.stringify(periods))).toMatch(/Ignored "latency_ms"/)
})

test('repeated stamps are averaged, and gaps are filled as asked', () => {
  const rows = ['03,1000', '03,3000', '04,-', '05,4000', '06,5000', '10,6000']
  const file = `Speed,Timestamp,DL_bitrate,UL_bitrate\n${rows.map((row) => `30,2020.01.16_12.10.${row},7`).join('\n')}`
  const options = { column: 'DL_bitrate', unit: 'kbps' }
  expect(ratesIn(file, options)).toEqual([2, 2, 4, 5, 5, 5, 5, 6])
  expect(ratesIn(file, { ...options, gaps: 'zero' })).toEqual([2, 0, 4, 5, 0, 0, 0, 6])
  expect(notesOn(file, options)).toMatch(/averaged[^]*2 gaps, 4 s in all. There the rate before holds/)
  expect(questionsOn(file)).toEqual(['column'])
})

test.each([
  ['0,1\n1,2', ['unit']],
  ['0,1\n500,2', ['unit', 'timeUnit']],
  ['time,Mbps\n45000.5,1\n45000.51,2', ['timeUnit']],
  ['time,Mbps\n12:00,1\n12:01,2', ['timeUnit']],
  ['time,bytes\n0,1\n1,2', ['unit']],
  ['time_s,latency_ms\n0,5\n1,6', ['column']],
  ['1,5\n0,25\n3,1\n2,75', ['unit', 'interval']],
  ['Zeit;Durchsatz\n0;1,5\n1;2', ['unit']],
  ['0,5,7\n1,4,8', ['column']],
  ['time;kbps\n0;1,250\n1;2,500', ['decimal']],
  ['time;kbps\n0;1.250\n1;2.500', ['decimal']],
  ['1,\n2,\n3,', ['unit', 'interval']],
  ['5\n3\n4', ['unit', 'interval']],
])('%j leaves %j open', (file, keys) => {
  expect(questionsOn(file)).toEqual(keys)
})

test('times that are taken as seconds are said to be', () => {
  expect(notesOn('0,1\n1,2', MBPS)).toMatch(/no unit.*to be in s,/)
  expect(readTrace('0,1\n1,2', { ...MBPS, timeUnit: 'min' }).trace.stepMs).toBe(60_000)
})

test.each([
  ['time,Mbps\n0,1\n2,1\n1,1\n3,1', /^Line 4: the time goes back/],
  ['time,Mbps\n0,1\n1,fast\n2,1', /^Line 3: found "fast"/],
  ['time,Mbps\n0,fast\n1,1\n2,1', /^Line 2: found "fast"/],
  ['time,Mbps\n0,1\n1,1\n2,fast', /^Line 4: found "fast"/],
  ['time,Mbps\n0,1\n1,-1', /^Line 3: .*0 or more/],
  ['time,Mbps\n0,1\n1,2000000', /^Line 3: .*unit/],
  ['time,Mbps\n0,1,5\n1,2,5', /decimal commas/],
  ['time;Mbps\n0;1,5\n1;2.5', /^Line 3: .*decimal comma/],
  ['time,Mbps,rtt\n0,,5\n1,,6', /rates is empty/],
  ['[{"duration_ms": 5, "Mbps": 1},\n{"Mbps": 1}]', /^Line 2: .*duration/],
  ['time,Mbps\n', /no rows of numbers/],
])('%j is refused with its cause', (file, message) => {
  expect(() => readTrace(file)).toThrow(message)
})

test('any jumble is read or refused, and never crashes', () => {
  const piece = fc.constantFrom(
    ...'0 1 25 1.5 - , ; " # [ ] time Mbps 12:00:01 1e999 \n \n \t'.split(' '),
    ' ',
  )
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 24, size: 'max' }), (pieces) => {
      try {
        expect(ratesIn(pieces.join(''), MBPS).every((mbps) => mbps >= 0)).toBe(true)
      } catch (error) {
        if (!(error instanceof ScenarioError)) throw error
      }
    }),
    { numRuns: 500 },
  )
})

test('any step keeps the mean', () => {
  const period = fc.tuple(fc.integer({ min: 100, max: 3000 }), fc.integer({ min: 0, max: 50 }))
  fc.assert(
    fc.property(fc.array(period, { minLength: 1 }), fc.integer({ min: 7, max: 9000 }), (periods, stepMs) => {
      const edgesMs = [0]
      for (const [ms] of periods) edgesMs.push(edgesMs.at(-1) + ms)
      const expected = periods.reduce((sum, [ms, mbps]) => sum + ms * mbps, 0) / edgesMs.at(-1)
      const { mbps } = resample({ edgesMs, mbps: periods.map(([, rate]) => rate) }, stepMs)
      expect(Math.abs(mean(mbps) - expected)).toBeLessThanOrEqual(0.002 * expected)
    }),
  )
})

test('a well-buffered transfer carries 86% of a rough trace with an outage', () => {
  const rows = Array.from({ length: 40 }, (_, at) => `${0.75 * at},${at === 20 ? 0 : 0.5 + ((at * 7) % 5)}`)
  const { trace } = readTrace(rows.join('\n'), MBPS)
  const scenario = parallelPaths(
    [{ bandwidthMbps: 10, delayMs: 20, queuePackets: 1000, trace }],
    { receiveBufferBytes: 1_000_000 },
    { durationSeconds: 30 },
  )
  expect(simulate(scenario).summary.flows[0].goodputMbps).toBeGreaterThan(0.86 * mean(trace.mbps))
})

test('what would keep a run from the mean is pointed out', () => {
  const events = [{ atSeconds: 0.5, link: 'p1', set: { bandwidthMbps: 1 } }]
  const scenario = parallelPaths([{ bandwidthMbps: 0.2, delayMs: 20 }], {}, { durationSeconds: 1, events })
  expect(remarksOnFit(scenario, scenario.links[0], false, { stepMs: 1000, mbps: [10, 30] })).toEqual([
    expect.stringContaining('first 1 s, whose mean is 10 Mbps'),
    expect.stringContaining('at 0.5 s'),
    expect.stringContaining('way back has only 0.2 Mbps'),
  ])
})
