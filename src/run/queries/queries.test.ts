import { range, sum } from 'd3-array'
import { describe, expect, test } from 'vitest'
import { MessageLayout } from '../message-layout.ts'
import { recordRun, SERVICES } from '../../experiments/simulate.ts'
import { type FlowSettings, parallelPaths } from '../../scenario/presets/parallel-paths.ts'
import { routedPaths } from '../../scenario/presets/routed-paths.ts'
import type { Loss } from '../../scenario/types.ts'
import { EventKind, Fate } from '../codes.ts'
import { RunRecording } from '../../engine/recording/run-recording.ts'
import { valueAt } from '../series.ts'
import type { Run } from '../types.ts'
import { bufferLevelsAt, slotsAt, waitingStreams } from './buffer.ts'
import { adjacentHappening, happeningsOf } from './happenings.ts'
import { journeysWithin } from './journeys.ts'
import { stepFrom } from './steps.ts'
import { lifeOf, reportsAt } from './tsn-life.ts'
import { locateTsn } from './whereabouts.ts'
import { zonesAt } from './zones.ts'

const LOSSY: Loss = { model: 'uniform', rate: 0.03 }
const unequal = (flow: FlowSettings = {}, loss?: Loss) =>
  parallelPaths(
    [
      { bandwidthMbps: 0.2, delayMs: 45, loss },
      { bandwidthMbps: 1, delayMs: 45, loss },
    ],
    flow,
    { durationSeconds: 20 },
  )
const moments = ({ detail }: Run) => range(detail.fromSeconds, detail.toSeconds, 0.0317)
const tenthLost = recordRun(
  parallelPaths(
    [{ bandwidthMbps: 1, delayMs: 20, loss: { model: 'list', packets: [10] } }],
    { scheme: 'sctp' },
    { durationSeconds: 2 },
  ),
)

function expectSlotsToMatchGauges(run: Run) {
  let occupied = 0
  for (const seconds of moments(run)) {
    const slots = slotsAt(run, 0, seconds)!
    const bytes = (state: string) => sum(slots, (slot) => (slot.state === state ? slot.payloadBytes : 0))
    const { heldBytes, partialBytes, unreadBytes } = bufferLevelsAt(run, 0, seconds)
    expect([seconds, ...['held', 'partial', 'unread'].map(bytes)]).toEqual([
      seconds,
      heldBytes,
      partialBytes,
      unreadBytes,
    ])
    const { cumulativeTsn, nextTsn } = run.detail.series.flows[0]
    const expected = valueAt(cumulativeTsn, seconds) + 1
    const firstHole = slots.find((slot) => slot.state === 'coming')
    expect(firstHole?.tsn).toBe(valueAt(nextTsn, seconds) > expected ? expected : undefined)
    occupied += slots.length
  }
  expect(occupied).toBeGreaterThan(0)
}

describe('the slots agree with the gauges', () => {
  test.each<[string, FlowSettings]>([
    ['under CMT', {}],
    ['under SMT', { scheme: 'smt-amfr' }],
    ['with a slow reader', { readRateMbps: 0.3, receiveBufferBytes: 16_000 }],
    ['with streams', { readRateMbps: 0.6, options: { streams: 3 } }],
    ['unordered', { options: { unordered: true } }],
    ['with unordered fragments', { messageBytes: 5000, options: { unordered: true } }],
  ])('%s', (_, flow) => expectSlotsToMatchGauges(recordRun(unequal(flow, LOSSY))))

  test.each([1452, 9000])(
    'in a stretch of a long run of %i-byte messages, outside which there are none',
    (messageBytes) => {
      const scenario = unequal({ messageBytes, readRateMbps: 0.4, options: { streams: 2 } }, LOSSY)
      const recording = new RunRecording(scenario, SERVICES, {
        sliceEvents: 50,
        shortRunRows: 500,
        stretchRows: 1500,
      })
      while (!recording.finished) recording.advance()
      const stretch = recording.detailAround(12)
      let step = stretch.next()
      while (!step.done) step = stretch.next()
      const run = { scenario, ...recording.snapshot(), detail: step.value }
      expect(run.detail.fromSeconds).toBeGreaterThan(1)
      expectSlotsToMatchGauges(run)
      expect(slotsAt(run, 0, 0.5)).toBeNull()
      expect(stepFrom(run, 0, run.detail.toSeconds, 1)).toBeGreaterThan(run.detail.toSeconds)
    },
  )
})

test('a stream waits only for a hole of its own, while others release chunks', () => {
  const run = recordRun(unequal({ options: { streams: 4 } }, LOSSY))
  const all = moments(run).map((seconds) => slotsAt(run, 0, seconds)!)
  for (const slots of all) {
    const waiting = waitingStreams(slots, new MessageLayout({}), 4)
    expect(sum(waiting, (state) => state.waitingChunks)).toBe(
      slots.filter((slot) => slot.state === 'held').length,
    )
  }
  expect(all.some((slots) => slots.length > 0 && slots.at(-1)!.tsn - slots[0].tsn >= slots.length)).toBe(true)
})

test('a lost chunk is followed from its sending to its arrival', () => {
  const states = range(0, 2, 0.001).map((seconds) => locateTsn(tenthLost, 0, 10, seconds).state)
  const changes = states.filter((state, index) => state !== states[index - 1] && state !== 'queued')
  expect(changes).toEqual(['unsent', 'travelling', 'lost', 'travelling', 'arrived'])
})

test('its life has the drop, three reports, the decisions and the second sending, in order', () => {
  const life = lifeOf(tenthLost, 0, 10)
  const { events, hops } = tenthLost.detail
  const named = ({ table, row }) =>
    table === 'events' ? EventKind[events.kind[row]] : table === 'hops' ? Fate[hops.fate[row]] : table
  expect(life.map(named)).toEqual([
    ...['Send', 'Lost', 'ReportedMissing', 'ReportedMissing', 'ReportedMissing', 'decisions', 'decisions'],
    ...['Send', 'Arrived', 'Delivered', 'Arrived'],
  ])
  const { chunk, tsn } = hops
  expect([chunk[life.at(-1).row], tsn[life.at(-1).row] >= 10]).toEqual([1, true])
  expect(
    lifeOf(tenthLost, 0, 11).flatMap(({ table, row }) =>
      table === 'hops' && chunk[row] === 1 ? tsn[row] : [],
    ),
  ).toEqual([9])
  expect(reportsAt(tenthLost, life, life[3].seconds)).toEqual({ intraPath: 2, interPath: 0 })
  expect(lifeOf(tenthLost, 0, 1e9)).toEqual([])
})

test('across routers, a life has one arrival of the chunk and one of its ack, both at hosts', () => {
  const link = { bandwidthMbps: 10, delayMs: 10 }
  const flow = { options: { delayedAcks: false } }
  const run = recordRun(routedPaths([{ entry: link, core: link, exit: link }], flow, { durationSeconds: 1 }))
  const life = lifeOf(run, 0, 1)
  const sinceSentMs = life
    .filter(({ table }) => table === 'hops')
    .map(({ seconds }) => 1000 * (seconds - life[0].seconds))
  // Three links each way: 1,500 bytes take 1.2 ms on each, and the SACK's 48 take 0.0384 ms.
  expect(sinceSentMs).toEqual([expect.closeTo(33.6, 3), expect.closeTo(63.715, 3)])
})

test('its two journeys are a drop and a retransmission', () => {
  const journeys = journeysWithin(tenthLost, 0, 0, 2).filter(
    ({ chunk, tsn }) => chunk === 'DATA' && tsn === 10,
  )
  expect(journeys).toMatchObject([
    { dropped: true, resent: false },
    { dropped: false, resent: true },
  ])
  const midway = (journeys[0].sentSeconds + journeys[0].endSeconds) / 2
  expect(journeysWithin(tenthLost, 0, midway, midway)).toContainEqual(journeys[0])
})

test('chunks that a timeout gave up wait to be resent', () => {
  const scenario = parallelPaths([{ bandwidthMbps: 1, delayMs: 20 }], {}, { durationSeconds: 4 })
  const run = recordRun({ ...scenario, events: [{ atSeconds: 1, link: 'p1', set: { up: false } }] })
  const [{ seconds, row }] = happeningsOf(run, 0, 'timeout')
  const tsn = run.detail.decisions.tsn[row] + 10
  expect(locateTsn(run, 0, tsn, seconds - 0.001).state).toBe('lost')
  expect(locateTsn(run, 0, tsn, seconds).state).toBe('awaiting-resend')
})

test('stepping visits every event, and stepping back retraces the steps', () => {
  const forwards = [0]
  while (forwards.at(-1)! < 2) forwards.push(stepFrom(tenthLost, 0, forwards.at(-1)!, 1))
  expect(forwards).toEqual(expect.arrayContaining([...tenthLost.detail.events.seconds]))
  expect(forwards.slice(1).map((seconds) => stepFrom(tenthLost, 0, seconds, -1))).toEqual(
    forwards.slice(0, -1),
  )
})

test('happenings of a topic are found on either side of a moment, never at it', () => {
  const drops = happeningsOf(tenthLost, 0, 'drop')
  expect(drops).toHaveLength(1)
  expect(adjacentHappening(drops, 0, 1)).toBe(drops[0])
  expect(adjacentHappening(drops, 2, -1)).toBe(drops[0])
  for (const direction of [1, -1] as const)
    expect(adjacentHappening(drops, drops[0].seconds, direction)).toBeUndefined()
})

test('zones start at the pivots of their scheme', () => {
  expect(zonesAt(recordRun(unequal({ scheme: 'smt-amfr' })), 0, 0)).toEqual([
    { fromShare: 0, toShare: 0.45, threshold: 3, inForce: false },
    { fromShare: 0.45, toShare: 0.8, threshold: 4, inForce: false },
    { fromShare: 0.8, toShare: 1, threshold: 5, inForce: true },
  ])
  expect(zonesAt(tenthLost, 0, 1)).toEqual([])
})
