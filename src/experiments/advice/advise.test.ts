import { expect, test } from 'vitest'
import { parseScenario } from '../../engine/read-scenario.ts'
import { over, resultOf } from '../../engine/testing/runs.ts'
import { parallelPaths, tcpFlow } from '../../scenario/presets/parallel-paths.ts'
import { Runs, samplerInThisThread } from '../ranking/runs.ts'
import { rank } from '../ranking/plan.ts'
import { inThisThread } from '../runner.ts'
import { applyVariant } from '../variants.ts'
import { bestTwo, seekAdvice } from './advise.ts'
import { describeLimit } from './words.ts'

const KIB = 1024
const WIFI = { bandwidthMbps: 50, delayMs: 10 }
const CELLULAR = { bandwidthMbps: 20, delayMs: 40 }

const network = (paths, flow = {}, run = {}) =>
  parseScenario(parallelPaths(paths, flow, { durationSeconds: 30, ...run }))

function seek(scenario, sampler = samplerInThisThread({ scenario, flowIndex: 0 })) {
  return seekAdvice(new Runs({ scenario, flowIndex: 0 }), sampler)
}

/** The best advice, and the flow and result that come of applying it. */
async function follow(scenario) {
  const [best] = (await seek(scenario)).advice
  const changed = applyVariant({ scenario, flowIndex: 0 }, best.changes)
  const result = resultOf(changed)
  expect(result.goodputMbps).toBe(best.goodputMbps)
  return { ...best, flow: changed.flows[0], result }
}

test('beside TCP the buffer is the limit, although no link is idle', async () => {
  const alone = network([
    { bandwidthMbps: 20, delayMs: 15, queuePackets: 200 },
    { bandwidthMbps: 10, delayMs: 40, queuePackets: 200 },
  ])
  const rivals = ['p1', 'p2'].map((link) =>
    tcpFlow({ id: `tcp${link}`, path: [link], congestionControl: 'cubic' }),
  )
  const scenario = { ...alone, flows: [...alone.flows, ...rivals] }
  const own = resultOf(scenario)
  expect(own.capacityShares.receiveWindow).toBeLessThan(0.01)
  const { id, goodputMbps } = await follow(scenario)
  expect(id).toBe('buffer')
  expect(goodputMbps).toBeGreaterThan(2 * own.goodputMbps)
})

test('a small send buffer grows with the receive buffer', async () => {
  const { flow, goodputMbps } = await follow(network([WIFI, CELLULAR], { sendBufferBytes: 64 * KIB }))
  expect(flow.sendBufferBytes).toBe(flow.receiveBufferBytes)
  // Of the 67.8 Mbps of payload that the links can carry.
  expect(goodputMbps).toBeGreaterThan(59)
})

test('under loss, a few times the buffer ends the blocking', async () => {
  const lossy = { queuePackets: 500, loss: { model: 'uniform', rate: 0.01 } }
  const { flow, result } = await follow(network([WIFI, CELLULAR].map((path) => ({ ...path, ...lossy }))))
  expect(flow.receiveBufferBytes).toBeLessThanOrEqual(384 * KIB)
  expect(result.capacityShares.receiveWindow).toBeLessThan(0.05)
})

test('only a faster reader gets past the reader’s rate', async () => {
  const [best, ...others] = (await seek(network([WIFI, CELLULAR], { readRateMbps: 10 }))).advice
  expect(best.name).toMatch(/^a faster reader and a buffer of/)
  expect(best.goodputMbps).toBeGreaterThan(59)
  expect(Math.max(...others.map(({ goodputMbps }) => goodputMbps))).toBeLessThanOrEqual(10)
})

test('an event that leaves the reader fast enough is not blamed', async () => {
  const events = [{ atSeconds: 29, flow: 'main', set: { readRateMbps: 1000 } }]
  const { id, goodputMbps } = await follow(network([WIFI, CELLULAR], {}, { events }))
  expect(id).toBe('buffer')
  expect(goodputMbps).toBeGreaterThan(59)
})

test('an outage in a trace calls for the potentially-failed state, in the advice and in the ranking', async () => {
  const traced = (mbps, delayMs) => ({
    bandwidthMbps: mbps[0],
    delayMs,
    queuePackets: 50,
    trace: { stepMs: 10_000, mbps },
  })
  const video = { messageBytes: 5000, messageIntervalMs: 33, receiveBufferBytes: 1024 * KIB }
  const scenario = network([traced([6, 0, 6], 10), traced([3, 3, 0], 45)], video)
  const { id, delayMs, result } = await follow(scenario)
  expect([id, delayMs]).toEqual(['remedy:potentially-failed', result.messages.meanDelayMs])
  expect(delayMs).toBeLessThan(100)
  expect((await rank({ scenario, flowIndex: 0 }))[0].id).toBe(id)
})

test('with an ample buffer, plain CMT beats a scheme that copies the longer path’s data', async () => {
  const paths = [10, 50].map((delayMs) => ({ bandwidthMbps: 20, delayMs }))
  const { name, goodputMbps } = await follow(
    network(paths, { scheme: 'smt-amfr', receiveBufferBytes: 4096 * KIB }),
  )
  expect(name).toBe('plain CMT')
  // More than one path can carry.
  expect(goodputMbps).toBeGreaterThan(22)
})

test('a cut Wi-Fi link calls for the potentially-failed state', async () => {
  const events = [{ atSeconds: 5, link: 'p1', set: { up: false } }]
  const { flow } = await follow(
    over(
      [
        [10, 10],
        [5, 40],
      ],
      { receiveBufferBytes: 256 * KIB },
      { durationSeconds: 30, events },
    ),
  )
  expect(flow.options.potentiallyFailed).toBe(true)
})

test('a backup is put to use', async () => {
  const { name, goodputMbps } = await follow(
    over(
      [
        [1, 20],
        [1, 20],
      ],
      { backupPaths: [1] },
      { durationSeconds: 20 },
    ),
  )
  expect(name).toMatch(/^the backup put to use/)
  expect(goodputMbps).toBeGreaterThan(1.7)
})

test('a gain that the scenario’s seed alone shows is not offered', async () => {
  const scenario = over([[1, 20, 0.01]])
  const adviceIf = async (gainUnder) => {
    const sampler = inThisThread(({ scenario: { flows }, seed }) => ({
      goodputMbps: 1 + (flows[0].receiveBufferBytes > 64 * KIB ? gainUnder(seed - scenario.seed) : 0),
      capacityShares: {},
    }))
    return (await seek(scenario, sampler)).advice.map(({ name }) => name)
  }
  expect(await adviceIf((run) => (run % 2 ? -0.2 : 0.3))).toEqual([])
  expect(await adviceIf((run) => (run % 2 ? 0.2 : 0.3))).toEqual(['a buffer of 96 KiB'])
})

test('a buffer goes before a cure that gains little more, but not before the potentially-failed state', () => {
  const order = (id, goodputMbps) =>
    bestTwo([{ id, goodputMbps }, { id: 'buffer', goodputMbps: 1 }, { id: 'path:0' }]).map((each) => each.id)
  expect(order('scheduler:blest', 1.05)).toEqual(['buffer', 'scheduler:blest'])
  expect(order('scheduler:blest', 1.2)).toEqual(['scheduler:blest', 'buffer'])
  expect(order('remedy:potentially-failed', 1.05)).toEqual(['remedy:potentially-failed', 'buffer'])
})

const AMPLE = { receiveBufferBytes: 4096 * KIB }
const onePath = (path, flow = AMPLE, run = {}) => over([path], flow, { durationSeconds: 20, ...run })
const withRival = (scenario) => ({ ...scenario, flows: [...scenario.flows, tcpFlow()] })
const STOPPED_READER = { events: [{ atSeconds: 2, flow: 'main', set: { readRateMbps: 0 } }] }
const SWITCHED_OFF = { events: [{ atSeconds: 0, flow: 'main', set: { activePaths: [0] } }] }

test.each([
  [/the links, which are nearly full/, onePath([1, 10], {})],
  [/random loss \([\d.]+ Mbps without/, onePath([10, 40, 0.02])],
  [/the other flows \([\d.]+ Mbps without/, withRival(onePath([2, 10]))],
  [/the application, which stops/, onePath([2, 10], {}, STOPPED_READER)],
  [/The application sets the rate/, onePath([2, 10], { messageIntervalMs: 100 })],
  [/congestion control/, onePath([50, 200], AMPLE, { durationSeconds: 3 })],
  [
    /stand idle/,
    over(
      [
        [1, 10],
        [1, 10],
      ],
      {},
      SWITCHED_OFF,
    ),
  ],
])('where nothing helps, the limit is named: %s', async (words, scenario) => {
  const { advice, limit } = await seek(scenario)
  expect(advice).toEqual([])
  expect(describeLimit(limit, 'messageIntervalMs' in scenario.flows[0])).toMatch(words)
})
