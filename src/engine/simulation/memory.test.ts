import { describe, expect, onTestFinished, test } from 'vitest'
import { OverBudget, PAGE_BYTES, setMemoryBudget } from '../../experiments/memory-budget.ts'
import { recordRun, SERVICES, simulate, streamDetail } from '../../experiments/simulate.ts'
import { PRESETS, parallelPaths } from '../../scenario/presets/index.ts'
import { Checkpoints } from '../recording/checkpoints.ts'
import { Simulation } from './simulation.ts'
import { estimateBytes } from './workload.ts'

const UNLIMITED = { receiveBufferBytes: 2 ** 32 - 1 }
/** Nothing is lost, so the window grows for as long as the run lasts. */
const deep = (durationSeconds, flow = UNLIMITED, bandwidthMbps = 1000) =>
  parallelPaths([{ bandwidthMbps, delayMs: 1, queuePackets: 1e6 }], flow, { durationSeconds })

function bytesAfter(scenario) {
  const simulation = new Simulation(scenario, SERVICES)
  simulation.advance()
  return simulation.footprint.bytes
}

describe('a run with a budget of 5 MB', () => {
  const limit = () => {
    setMemoryBudget({ bytesEach: () => 5e6, describe: (bytes) => `${bytes} bytes` })
    onTestFinished(() => setMemoryBudget(undefined))
  }

  test.each([simulate, recordRun, (scenario) => [...streamDetail(scenario)]])(
    'ends with the reason',
    (run) => {
      limit()
      expect(() => run(deep(60))).toThrow(
        /^After 0\.\d+ s, .* more memory than 5000000 bytes\. Smaller buffers/,
      )
    },
  )

  test('goes on if its window stays small, whatever its queue could hold', () => {
    limit()
    expect(() => simulate(deep(0.4, { receiveBufferBytes: 2 ** 20 }))).not.toThrow()
  })

  test('counts packets that no window holds', () => {
    limit()
    const flood = {
      id: 'flood',
      kind: 'cbr',
      from: 'A',
      to: 'B',
      rateMbps: 100,
      packetBytes: 100,
      startSeconds: 0,
    }
    expect(() => simulate({ ...deep(60, {}, 1), flows: [flood] })).toThrow(OverBudget)
  })
})

test('the footprint counts data that a stopped reader leaves: four numbers for each chunk', () => {
  const scenario = deep(0.4, { receiveBufferBytes: 20_000 * 1452, sendBufferBytes: 2 ** 18 })
  const stop = { atSeconds: 0, flow: scenario.flows[0].id, set: { readRateMbps: 0 } }
  expect(bytesAfter({ ...scenario, events: [stop] }) - bytesAfter(scenario)).toBeGreaterThan(20_000 * 4 * 8)
})

test('checkpoints keep to their budget as the state grows, and each restores the run', () => {
  const simulation = new Simulation(deep(0.1), SERVICES)
  const checkpoints = new Checkpoints(simulation.scenario, SERVICES, 2e6)
  let mostBytes = 0
  while (!simulation.advance(simulation.endNs, 10)) {
    checkpoints.afterSlice(simulation, true)
    mostBytes = Math.max(mostBytes, checkpoints.bytes)
  }
  expect(simulation.footprint.bytes).toBeGreaterThan(2e6)
  expect(mostBytes).toBeGreaterThan(1e6)
  expect(mostBytes).toBeLessThanOrEqual(2e6)
  const restored = checkpoints.restore(simulation.endNs)
  expect(restored.nowNs).toBeGreaterThan(0)
  restored.advance()
  expect(restored.summarise()).toEqual(simulation.summarise())
})

describe('the estimate of memory', () => {
  test.each([
    ['the length of the run', deep(0.2)],
    ['a window of tiny messages', deep(0.3, { receiveBufferBytes: 2 ** 14, messageBytes: 8 }, 10)],
    ['the window', deep(0.2, { receiveBufferBytes: 2 ** 22 })],
  ])('is of the size of the footprint when %s bounds it', (_, scenario) => {
    const ratio = estimateBytes(scenario) / bytesAfter(scenario)
    expect(ratio).toBeGreaterThan(0.7)
    expect(ratio).toBeLessThan(2.5)
  })

  test('passes the page’s budget for a deep queue or a long fat pipe, and for no preset', () => {
    const pipe = parallelPaths([{ bandwidthMbps: 10_000, delayMs: 300 }], UNLIMITED)
    for (const scenario of [deep(8), pipe]) expect(estimateBytes(scenario)).toBeGreaterThan(PAGE_BYTES)
    for (const { scenario } of Object.values(PRESETS))
      expect(estimateBytes(scenario)).toBeLessThan(PAGE_BYTES / 10)
  })
})
