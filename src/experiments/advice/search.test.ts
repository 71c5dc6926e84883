// Holds the advice to its promises on realistic networks: a sample, or all 200 with CMT_LAB_LONG=1.
import { range } from 'd3-array'
import seedrandom from 'seedrandom'
import { expect, test } from 'vitest'
import { parseScenario } from '../../engine/read-scenario.ts'
import { resultOf } from '../../engine/testing/runs.ts'
import { parallelPaths, tcpFlow } from '../../scenario/presets/parallel-paths.ts'
import { applyVariant } from '../variants.ts'
import { advise } from './advise.ts'

const COUNT = process.env.CMT_LAB_LONG ? 200 : 20
const KIB = 1024
const BUFFERS = ['receiveBufferBytes', 'sendBufferBytes']

function realisticScenario(number) {
  const random = seedrandom(`advice ${number}`)
  const oneOf = (...values) => values[Math.floor(random() * values.length)]
  const sometimes = (chance, settings) => (random() < chance ? settings : {})
  const durationSeconds = oneOf(10, 15, 20)
  const paths = range(oneOf(1, 2, 2, 2, 2, 3)).map(() => {
    const bandwidthMbps = oneOf(1, 2, 5, 10, 20, 50)
    const mbps = range(10).map(() => bandwidthMbps * oneOf(0, 0.3, 0.6, 1, 1, 1, 1.4, 1.4))
    return {
      ...{ bandwidthMbps, delayMs: oneOf(5, 10, 20, 40, 80), queuePackets: oneOf(25, 50, 100, 200, 500) },
      ...sometimes(0.25, { loss: { model: 'uniform', rate: oneOf(0.0005, 0.002, 0.01, 0.02) } }),
      ...sometimes(0.2, { trace: { stepMs: 1000, mbps: [bandwidthMbps, ...mbps] } }),
    }
  })
  const flow = {
    scheme: oneOf('cmt', 'cmt', 'cmt', 'smt-amfr', 'sctp'),
    receiveBufferBytes: oneOf(16, 32, 64, 64, 128, 256, 1024) * KIB,
    ...sometimes(0.35, { sendBufferBytes: oneOf(32, 64, 128, 512) * KIB }),
    ...sometimes(0.15, { readRateMbps: oneOf(1, 5, 10) }),
  }
  const outage = [0.3, oneOf(0.4, 0.7)].map((share, index) => ({
    ...{ atSeconds: share * durationSeconds, link: 'p1', set: { up: index === 1 } },
  }))
  const scenario = parallelPaths(paths, flow, {
    durationSeconds,
    seed: number,
    ...sometimes(0.2, { events: outage }),
  })
  const rivals = scenario.links
    .filter(() => random() < 0.2)
    .map(({ id }) => tcpFlow({ id: `tcp-${id}`, path: [id], congestionControl: oneOf('reno', 'cubic') }))
  return parseScenario({ ...scenario, flows: [...scenario.flows, ...rivals] })
}

function goodputWithBuffers(scenario, sizeOf) {
  const [flow, ...others] = scenario.flows
  const sizes = BUFFERS.filter((key) => key in flow).map((key) => [key, sizeOf(flow[key])])
  return resultOf({ ...scenario, flows: [{ ...flow, ...Object.fromEntries(sizes) }, ...others] }).goodputMbps
}

test(`the advice holds on ${COUNT} realistic scenarios`, { timeout: 1_200_000 }, async () => {
  const [promising, missed, sized, oversized] = [[], [], [], []]
  for (const number of range(1, COUNT + 1)) {
    const scenario = realisticScenario(number)
    const subject = { scenario, flowIndex: 0 }
    const advice = await advise(subject)
    const own = resultOf(scenario).goodputMbps
    for (const { changes, goodputMbps } of advice) {
      expect(resultOf(parseScenario(applyVariant(subject, changes))).goodputMbps).toBe(goodputMbps)
      expect(goodputMbps).toBeGreaterThanOrEqual(1.05 * own)
    }

    if (goodputWithBuffers(scenario, (bytes) => 64 * bytes) >= 1.25 * own) {
      promising.push(number)
      if (!(advice[0]?.goodputMbps >= 1.15 * own)) missed.push(number)
    }

    const buffer = advice.find(({ id }) => id === 'buffer')
    if (!buffer) continue
    sized.push(number)
    const withHalf = goodputWithBuffers(scenario, (bytes) => Math.max(bytes, buffer.changes[0].value / 2))
    if (withHalf - own >= 0.95 * (buffer.goodputMbps - own)) oversized.push(number)
  }
  if (process.env.CMT_LAB_LONG)
    console.log({ promising: promising.length, missed, sized: sized.length, oversized })
  expect(Math.min(promising.length, sized.length)).toBeGreaterThan(COUNT / 5)
  expect(missed).toEqual([])
  expect(oversized.length).toBeLessThanOrEqual(sized.length / 10)
})
