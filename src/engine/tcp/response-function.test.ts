import { range } from 'd3-array'
import { expect, test } from 'vitest'
import { SERVICES } from '../../experiments/simulate.ts'
import { parallelPaths, tcpFlow } from '../../scenario/presets/parallel-paths.ts'
import { Simulation } from '../simulation/simulation.ts'

const MEASURED_LOSSES = 5

/** Segments a round trip, when slow start ends at `firstWindow` and from then on one in every `period` is lost. */
function meanWindow(congestionControl, { rttSeconds, period, firstWindow, losses = 20 }) {
  // The window is 10, and one more for each segment before the first loss.
  const packets = range(losses).map((count) => Math.round(firstWindow) - 9 + count * period)
  const link = { bandwidthMbps: 10_000, delayMs: 500 * rttSeconds, queuePackets: 10_000 }
  const network = parallelPaths(
    [{ ...link, loss: { model: 'list', packets } }],
    {},
    { durationSeconds: 3600 },
  )
  const simulation = new Simulation({ ...network, flows: [tcpFlow({ congestionControl })] }, SERVICES)
  const [from, to] = [losses - MEASURED_LOSSES, losses].map((cuts) => {
    while (simulation.flows[0].sender.cwndCuts < cuts && !simulation.advance(simulation.endNs, 50));
    return simulation.nowNs / 1e9
  })
  return (MEASURED_LOSSES * period * rttSeconds) / (to - from)
}

const reno = ({ period }) => Math.sqrt(1.5 * period)
/** RFC 9438 §5.1, with C = 0.4 and β = 0.7. */
const cubic = ({ rttSeconds, period }) => 1.054 * (rttSeconds * period) ** 0.75

test.each([
  ['reno', 0.1, 1000],
  ['reno', 0.1, 5000],
  ['cubic', 0.01, 5000],
])('%s has Reno’s mean window of √(1.5 / p) at %s s and one loss in %i', (control, rttSeconds, period) => {
  const path = { rttSeconds, period, firstWindow: 20 }
  expect(Math.abs(meanWindow(control, path) / reno(path) - 1)).toBeLessThan(0.05)
})

// The formula leaves out the round trip of each recovery, so it holds for cycles of many round trips: here 53 and 17.
test.each([
  [0.1, 10_000],
  [0.3, 3000],
])('CUBIC stays on RFC 9438’s response function at %s s and one loss in %i', (rttSeconds, period) => {
  const expected = cubic({ rttSeconds, period })
  // The mean of a cycle is (3 + β) / 4 of its plateau.
  const found = meanWindow('cubic', { rttSeconds, period, firstWindow: expected / 0.925 })
  expect(Math.abs(found / expected - 1)).toBeLessThan(0.05)
})

// The curve is flat at its plateau, so an error shrinks only to about 1 / √(1.4 n) in n losses.
test('CUBIC nears it from a window far too small, and from one far too large', () => {
  const path = { rttSeconds: 0.2, period: 3000, losses: 80 }
  for (const firstWindow of [20, 400])
    expect(Math.abs(meanWindow('cubic', { ...path, firstWindow }) / cubic(path) - 1)).toBeLessThan(0.1)
})
