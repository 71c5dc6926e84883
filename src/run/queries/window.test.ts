import { range, sum } from 'd3-array'
import { expect, test } from 'vitest'
import { RunRecording } from '../../engine/recording/run-recording.ts'
import { over } from '../../engine/testing/runs.ts'
import { recordRun, SERVICES } from '../../experiments/simulate.ts'
import { Limit } from '../codes.ts'
import { valueAt } from '../series.ts'
import { IDLE_GAUGES } from '../types.ts'
import { happeningsOf } from './happenings.ts'
import { idleSecondsAt, starvedShare } from './idle.ts'
import { phaseAt, windowCauseIn } from './phases.ts'
import { windowRowAt } from './window.ts'
import { heardFreeShareAt, zonesAt } from './zones.ts'

const UNEVEN = [
  [0.2, 45],
  [1, 45],
]
const record = (paths, flow = {}) =>
  recordRun(over(paths, { profile: 'ns-2', ...flow }, { durationSeconds: 20 }))
const MOMENTS = range(3, 20, 0.0317)
const blockedMomentsOf = (run) => MOMENTS.filter((seconds) => phaseAt(run, 0, seconds).kind === 'blocked')
const causeOf = (run) => windowCauseIn(run, 0, phaseAt(run, 0, 10))
const blocked = record(UNEVEN)

test('a link is idle exactly when the hops show no packet leaving', () => {
  const { hops } = blocked.detail
  const path = blocked.overview.flows[0].paths[1]
  const rows = range(hops.length).filter((row) => hops.channel[row] === 2)
  for (const seconds of range(0, 20, 0.731)) {
    const busy = sum(rows, (row) =>
      Math.max(0, Math.min(seconds - hops.departSeconds[row], hops.bytes[row] * 8e-6)),
    )
    expect(sum(IDLE_GAUGES, (gauge) => idleSecondsAt(path[gauge], seconds))).toBeCloseTo(seconds - busy, 6)
  }
})

test('the strips come to the summary’s share, also from a long run’s thinned overview', () => {
  expect(starvedShare(blocked, 0, 0, 20)).toBeCloseTo(
    blocked.summary.flows[0].capacityShares.receiveWindow,
    6,
  )
  const recording = new RunRecording(blocked.scenario, SERVICES, {
    sliceEvents: 50,
    shortRunRows: 500,
    stretchRows: 1500,
  })
  while (!recording.finished) recording.advance()
  const long = { scenario: blocked.scenario, ...recording.snapshot() }
  expect(starvedShare(long, 0, 11, 14)).toBeCloseTo(starvedShare(blocked, 0, 11, 14), 2)
})

test.each([
  [[[1, 45]]],
  [
    [
      [1, 45],
      [1, 45],
    ],
  ],
])('a healthy run over %j is never blocked, though its window is closed', (paths) => {
  const run = record(paths, { profile: 'rfc9260' })
  expect(run.summary.flows[0].receiveWindowBlockedShare).toBeGreaterThan(0.8)
  expect(blockedMomentsOf(run)).toEqual([])
  expect(happeningsOf(run, 0, 'stall').filter(({ seconds }) => seconds > 3)).toEqual([])
})

test('plain CMT leaves the fast path idle, as data waits for a hole, and SMT-AMFR seldom does', () => {
  expect(blockedMomentsOf(blocked)).toEqual(MOMENTS)
  expect(causeOf(blocked)).toBe('hole')
  expect(blockedMomentsOf(record(UNEVEN, { scheme: 'smt-amfr' })).length).toBeLessThan(MOMENTS.length / 8)
})

test.each([
  ['flight', [[10, 45]], {}],
  ['reader', [[1, 20]], { readRateMbps: 0.4 }],
  [
    'share',
    [
      [8, 10],
      [0.5, 5],
    ],
    { options: { unordered: true, bufferSplitting: true } },
  ],
])('the cause "%s" is told from a hole', (cause, paths, flow) => {
  const run = record(paths, flow)
  expect([phaseAt(run, 0, 10).kind, causeOf(run)]).toEqual(['blocked', cause])
})

test('the row has a place for each of 44 chunks, and no room exactly when the window holds the sender', () => {
  const { paths, peerWindowBytes } = blocked.overview.flows[0]
  for (const seconds of MOMENTS) {
    const { slots, room, unheard } = windowRowAt(blocked, 0, seconds)
    expect(slots.length + room + unheard).toBe(44)
    if (paths.some(({ limit }) => valueAt(limit, seconds) === Limit.ReceiveWindow)) expect(room).toBe(0)
    else if (valueAt(peerWindowBytes, seconds) >= 1468) expect(room).toBeGreaterThan(0)
  }
})

test('the zone in force is the one under the level that the sender last heard', () => {
  const run = record(UNEVEN, { scheme: 'smt-amfr' })
  for (const seconds of MOMENTS) {
    const { fromShare, toShare } = zonesAt(run, 0, seconds).find(({ inForce }) => inForce)
    const heard = heardFreeShareAt(run, 0, seconds)
    // A pivot moves to 0.1% below the level that moved it.
    expect(heard >= fromShare && heard <= toShare + 0.0011, `at ${seconds} s`).toBe(true)
  }
})
