import { expect, test } from 'vitest'
import { over, resultOf } from '../engine/testing/runs.ts'
import { tcpFlow } from '../scenario/presets/parallel-paths.ts'
import { windowVerdict } from './window-verdict.ts'

const verdictOf = (scenario) => windowVerdict(scenario, scenario.flows[0], resultOf(scenario))
const RUN = { durationSeconds: 15 }
const UNEVEN = [
  [0.2, 45],
  [1, 45],
]

test.each([
  ['one long path', 'small', [[10, 45]], {}],
  [
    'two equal paths',
    'small',
    [
      [1, 20],
      [1, 20],
    ],
    { receiveBufferBytes: 8000 },
  ],
  ['a slow path beside a fast one', 'hole', UNEVEN, {}],
  [
    'a lossy path beside a clean one',
    'hole',
    [
      [3, 20, 0.01],
      [3, 20],
    ],
    {},
  ],
  [
    'unordered delivery',
    'flight',
    [
      [8, 10],
      [0.5, 5],
    ],
    { options: { unordered: true } },
  ],
  [
    'buffer splitting',
    'share',
    [
      [8, 10],
      [0.5, 5],
    ],
    { options: { unordered: true, bufferSplitting: true } },
  ],
])(
  'with %s the cause is "%s", and a run with the size that is named ends the blocking',
  (_, cause, paths, flow) => {
    const verdict = verdictOf(over(paths, flow, RUN))
    expect(verdict.cause).toBe(cause)
    const cured = resultOf(over(paths, { ...flow, receiveBufferBytes: verdict.enoughBytes }, RUN))
    expect(cured.capacityShares.receiveWindow).toBeLessThan(0.02)
  },
)

test('one path needs what it holds in a round trip, and a quarter less will not do', () => {
  // 10 Mbps for 91.2 ms is 111 KiB.
  expect(verdictOf(over([[10, 45]], {}, RUN)).enoughBytes).toBe(120 * 1024)
  expect(verdictOf(over([[10, 45]], { receiveBufferBytes: 90 * 1024 }, RUN))).not.toBeNull()
})

test('no size is promised against a slow reader or an outage, and a healthy run has no verdict', () => {
  expect(verdictOf(over([[1, 20]], { readRateMbps: 0.4 }))).toEqual({ cause: 'reader', enoughBytes: null })
  const equal = [
    [1, 45],
    [1, 45],
  ]
  const events = [{ atSeconds: 5, link: 'p1', set: { up: false } }]
  expect(verdictOf(over(equal, { options: { potentiallyFailed: false } }, { events }))).toEqual({
    cause: 'hole',
    enoughBytes: null,
  })
  expect(verdictOf(over(equal))).toBeNull()
})

test('a trace is judged by its own rates, not by the bandwidth that it replaces, and no size is promised', () => {
  const scenario = over([[1, 45]], {}, { durationSeconds: 5 })
  const links = [{ ...scenario.links[0], trace: { stepMs: 500, mbps: [10, 30] } }]
  expect(verdictOf({ ...scenario, links })).toEqual({ cause: 'small', enoughBytes: null })
})

test('no size is promised beside a rival, against which the size for a flow alone does not do', () => {
  const withRival = (flow) => {
    const scenario = over(UNEVEN, flow, RUN)
    return { ...scenario, flows: [...scenario.flows, tcpFlow({ path: ['p1'] })] }
  }
  const { enoughBytes } = verdictOf(over(UNEVEN, {}, RUN))
  expect(verdictOf(withRival({ receiveBufferBytes: enoughBytes }))).not.toBeNull()
  expect(verdictOf(withRival({}))).toEqual({ cause: 'hole', enoughBytes: null })
})
