import { range, sum } from 'd3'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { narrowestAt } from '../../../run/queries/link-use.ts'
import { parallelPaths, tcpFlow } from '../../../scenario/presets/parallel-paths.ts'
import { routedPaths } from '../../../scenario/presets/routed-paths.ts'
import { sharedBottleneck } from '../../../scenario/presets/situations.ts'
import { lostCapacityFill } from '../../kit/canvas/marks.ts'
import { PALETTES } from '../../kit/styles/palette.ts'
import { xAlong } from './geometry.ts'
import { paintPipe } from './paint-pipe.ts'
import { lanesNow } from './scene.ts'
import { paintingOf, sceneOf } from './testing/frames.ts'

const RED = lostCapacityFill(PALETTES.light)
/** So wide that the lines which part the packets take next to nothing of their length. */
const WIDE = [20_000, 200, 1]
const PAGE = [940, 250, 1]

const laneAt = (scene, channel, seconds) =>
  scene.geometry.links
    .flatMap((link) => lanesNow(scene, link, seconds))
    .find((now) => now.channel === channel)

/** The shares of a pipe that are painted as packets and in red, within the part of it that is nearest its mouth. */
function paintedShares(scene, now, nearShare = 1) {
  const { boxes, texts } = paintingOf((context) => paintPipe(context, scene, now))
  const [left, right] = [0, nearShare * now.lane.lengthPx]
    .map((px) => xAlong(now.lane, px))
    .sort((a, b) => a - b)
  const isPlate = (box) =>
    texts.some((text) => Math.abs(text.x - box.x) < 0.1 && box.height === 1.35 * text.px)
  const shareOf = (some) =>
    sum(
      some,
      ({ x, width, height }) =>
        height * Math.max(0, Math.min(right, x + width / 2) - Math.max(left, x - width / 2)),
    ) /
    (now.lane.lengthPx * now.thickness)
  return {
    packets: shareOf(boxes.filter((box) => box.fill !== RED && !isPlate(box))),
    red: shareOf(boxes.filter((box) => box.fill === RED)),
  }
}

/** Lays pictures of a path's narrowest pipe end to end over the whole run, and weighs each by the rate at the time. */
function paintedOverRun(scene, path) {
  const { run } = scene
  const total = { packets: 0, red: 0, megabits: 0 }
  for (let from = 0; from < run.simulatedSeconds;) {
    const { channel, mbps, isUp, untilSeconds } = narrowestAt(run, 0, path, from)
    const { spanSeconds } = laneAt(scene, channel, from)
    const to = Math.min(from + spanSeconds, untilSeconds, run.simulatedSeconds)
    if (isUp) {
      const { packets, red } = paintedShares(
        scene,
        laneAt(scene, channel, to - 1e-9),
        (to - from) / spanSeconds,
      )
      total.packets += packets * spanSeconds * mbps
      total.red += red * spanSeconds * mbps
      total.megabits += (to - from) * mbps
    }
    from = to
  }
  return { packets: total.packets / total.megabits, red: total.red / total.megabits }
}

function expectAgreement(painted, { delivered, overhead, wasted, otherFlows, receiveWindow }) {
  expect(Math.abs(painted.packets - (delivered + overhead + wasted + otherFlows))).toBeLessThan(0.005)
  expect(Math.abs(painted.red - receiveWindow)).toBeLessThan(0.001)
}

const anyLink = fc.record(
  {
    bandwidthMbps: fc.constantFrom(0.1, 0.3, 0.5, 1),
    delayMs: fc.constantFrom(0, 10, 45, 120, 600),
    queuePackets: fc.constantFrom(3, 50),
    jitterMs: fc.constantFrom(0, 0, 8),
    loss: fc.constant({ model: 'uniform', rate: 0.03 }),
    trace: fc.constantFrom({ stepMs: 170, mbps: [2, 0.4, 0, 1] }, { stepMs: 900, mbps: [0.2, 1.5] }),
  },
  { requiredKeys: ['bandwidthMbps', 'delayMs', 'queuePackets', 'jitterMs'] },
)
const anyScenario = fc
  .record({
    links: fc.array(anyLink, { minLength: 1, maxLength: 3 }),
    isRouted: fc.boolean(),
    scheme: fc.constantFrom('cmt', 'cmt', 'smt-amfr', 'cmt-rev', 'sctp'),
    receiveBufferBytes: fc.constantFrom(4500, 8192, 16_384, 65_536),
    changes: fc.subarray([{ bandwidthMbps: 2 }, { up: false }, { delayMs: 30 }]),
    hasRival: fc.boolean(),
    seed: fc.integer({ min: 1, max: 1000 }),
  })
  .map(({ links, isRouted, scheme, receiveBufferBytes, changes, hasRival, seed }) => {
    const events = changes.map((set, index) => ({ atSeconds: 2.2 + 0.6 * index, link: 'p1', set }))
    const settings = [
      { scheme, receiveBufferBytes },
      { durationSeconds: 4, seed, events },
    ]
    const access = { bandwidthMbps: 1.2, delayMs: 15 }
    const routes = links.map((core) => ({ entry: access, core, exit: access }))
    const scenario = isRouted ? routedPaths(routes, ...settings) : parallelPaths(links, ...settings)
    return hasRival ? { ...scenario, flows: [...scenario.flows, tcpFlow()] } : scenario
  })

test('over random scenarios, the painted lengths of packets and of red gaps are the capacity account', () => {
  const reds = []
  fc.assert(
    fc.property(anyScenario, (scenario) => {
      const scene = sceneOf(scenario, WIDE)
      scene.run.summary.flows[0].paths.forEach(({ capacityShares }, path) => {
        expectAgreement(paintedOverRun(scene, path), capacityShares)
        reds.push(capacityShares.receiveWindow)
      })
    }),
    { numRuns: 40, seed: 1 },
  )
  expect(reds.filter((share) => share > 0.2).length).toBeGreaterThan(10)
}, 60_000)

test('a link that two paths share is red when the window holds either', () => {
  const network = sharedBottleneck()
  const scenario = {
    ...network,
    durationSeconds: 3,
    flows: [{ ...network.flows[0], receiveBufferBytes: 16_384 }],
  }
  const scene = sceneOf(scenario, WIDE)
  const { capacityShares } = scene.run.summary.flows[0]
  expect(capacityShares.receiveWindow).toBeGreaterThan(0.3)
  expectAgreement(paintedOverRun(scene, 0), capacityShares)
})

test('packets that are narrower than a pixel add up to the same, at the size of the page', () => {
  const link = { bandwidthMbps: 1000, delayMs: 20, queuePackets: 5000 }
  const scene = sceneOf(
    parallelPaths([link], { receiveBufferBytes: 2 ** 21 }, { durationSeconds: 1.2 }),
    PAGE,
  )
  const { capacityShares } = scene.run.summary.flows[0]
  expect(capacityShares.receiveWindow).toBeGreaterThan(0.1)
  const painted = paintedOverRun(scene, 0)
  // A lone packet is a whole pixel wide, so that it can be seen.
  expect(painted.packets).toBeCloseTo(capacityShares.delivered + capacityShares.overhead, 1)
  expect(painted.red).toBeCloseTo(capacityShares.receiveWindow, 2)
})

// 1500 bytes take 12 ms at 1 Mbps, which is a quarter of a delay of 48 ms.
test('a packet that takes a quarter of the delay to send takes a quarter of the pipe', () => {
  const scene = sceneOf(parallelPaths([{ bandwidthMbps: 1, delayMs: 48 }], {}, { durationSeconds: 3 }), PAGE)
  const now = laneAt(scene, 0, 2.5)
  const widths = paintingOf((context) => paintPipe(context, scene, now)).boxes.map(({ width }) => width)
  expect(widths).toHaveLength(5)
  for (const width of widths.slice(1, -1)) expect(width + 1.5).toBeCloseTo(now.lane.lengthPx / 4)
})

// A window of 4 packets takes 48 ms of each round trip of 112 ms (100 of delay and 12 of sending).
test('played too fast to follow, a pipe shows how full it is', () => {
  const flow = { scheme: 'sctp', receiveBufferBytes: 4 * 1452, options: { delayedAcks: false } }
  const scenario = parallelPaths([{ bandwidthMbps: 1, delayMs: 50 }], flow, { durationSeconds: 6 })
  const scene = sceneOf(scenario, PAGE, { isPlaying: true, speed: 2 })
  for (const seconds of range(4, 6, 0.3)) {
    const { packets, red } = paintedShares(scene, laneAt(scene, 0, seconds))
    expect(packets).toBeCloseTo(48 / 112, 1)
    expect(red).toBeCloseTo(64 / 112, 1)
  }
})
