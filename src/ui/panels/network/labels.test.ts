import { least, pairs, range, sum } from 'd3'
import { expect, test } from 'vitest'
import { recordRun } from '../../../experiments/simulate.ts'
import { parallelPaths } from '../../../scenario/presets/parallel-paths.ts'
import { PRESETS } from '../../../scenario/presets/index.ts'
import { routedPaths } from '../../../scenario/presets/routed-paths.ts'
import { tcpRival } from '../../../scenario/presets/situations.ts'
import { PALETTES } from '../../kit/styles/palette.ts'
import { heightNeeded } from './auto-layout.ts'
import { geometryOf } from './geometry.ts'
import { placeLabels } from './labels.ts'
import { looksOf } from './link-looks.ts'
import { isCover } from './sprite.ts'
import { spritesAt } from './sprites.ts'

/** The picture's width, least height and scale in the page. */
const SHEETS = {
  'a small phone': [286, 220, 1],
  'a phone': [356, 220, 1],
  '1366 px at 150%': [460, 168, 1],
  '1280×720': [830, 190, 1],
  '1920×1080': [1330, 350, 1.25],
  'Present, beside a lesson': [1330, 260, 1.8],
  'Present, under a lesson': [510, 260, 1.8],
  'an export': [960, 320, 1.1],
}
const link = (bandwidthMbps, delayMs, more = {}) => ({ bandwidthMbps, delayMs, ...more })
const LOSSY = link(0.25, 145, { loss: { model: 'uniform', rate: 0.015 } })
const ROUTE = { entry: link(5, 20), core: link(1, 15), exit: link(10, 5) }
const LONG = 'WWW the university’s wireless network 無線網路 on the 3rd floor'

function withLongNames(scenario) {
  const {
    nodes,
    links,
    flows: [flow],
  } = scenario
  return {
    ...scenario,
    nodes: nodes.map((node) => ({ ...node, label: node.id + LONG })),
    links: links.map((each) => ({ ...each, label: each.id + LONG })),
    flows: [{ ...flow, pathLabels: flow.paths.map((_, index) => index + LONG) }],
  }
}

const BUILT = range(1, 9).flatMap((count) => [
  [`${count} direct`, parallelPaths(Array(count).fill(LOSSY))],
  [`${count} routed`, routedPaths(Array(count).fill(ROUTE), {}, {})],
])
const SCENARIOS = [
  ...PRESETS.map(({ name, scenario }) => [name, scenario]),
  ...BUILT,
  ...BUILT.map(([name, scenario]) => [`${name}, long names`, withLongNames(scenario)]),
]

function layOut(scenario, [width, height, scale], seconds = 0) {
  const size = { width, height: Math.max(height, heightNeeded(scenario) * scale) }
  const [geometry] = geometryOf(scenario, size, scale)
  const labelling = placeLabels(geometry, looksOf(scenario, scenario.flows[0], seconds, []).legends)
  return { geometry, labelling, labels: labelling.labels }
}

function cornersOf({ x, y, width, height, angle = 0 }) {
  return [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([u, v]) => [
    x + (u * width * Math.cos(angle) - v * height * Math.sin(angle)) / 2,
    y + (u * width * Math.sin(angle) + v * height * Math.cos(angle)) / 2,
  ])
}

/** Two convex shapes are apart if one has an edge with all of the other beyond it. */
function overlap(a, b) {
  const isBeyondAnEdge = (own, other) =>
    pairs([...own, own[0]]).some(([[x0, y0], [x1, y1]]) =>
      other.every(([x, y]) => (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) <= 0),
    )
  return !isBeyondAnEdge(cornersOf(a), cornersOf(b)) && !isBeyondAnEdge(cornersOf(b), cornersOf(a))
}

function faultsOf(texts, { width, height, nodes }) {
  return texts.flatMap((text, index) => [
    ...(cornersOf(text).some(([x, y]) => x < 0 || y < 0 || x > width || y > height)
      ? [`${text.text} is clipped`]
      : []),
    ...texts
      .slice(0, index)
      .filter((other) => overlap(text, other))
      .map((other) => `${text.text} meets ${other.text}`),
    ...[...nodes]
      .filter(([id, shape]) => !(text.isUpon && text.at.id === id) && overlap(text, shape))
      .map(([id]) => `${text.text} meets the node ${id}`),
  ])
}

test.each(Object.entries(SHEETS))(
  'every path and host is named, and no label overlaps or is clipped: %s',
  (_, sheet) => {
    const faults = SCENARIOS.flatMap(([name, scenario]) => {
      const { geometry, labels } = layOut(scenario, sheet)
      const [{ paths, pathLabels, from, to }] = scenario.flows
      const showsLabel = (text, label) =>
        text.startsWith(label) || label.startsWith(/^(.+?)…/.exec(text)?.[1])
      // A long name may shrink to its first letter. Only in the narrowest pictures may "Path 1" shrink to "1".
      const word = sheet[0] / sheet[2] < 300 ? '(Path )?' : 'Path '
      const isNamed = (index) =>
        labels.some(
          ({ legend, text }) =>
            legend?.isOfPath &&
            legend.pathIndex === index &&
            (pathLabels
              ? showsLabel(text, pathLabels[index])
              : new RegExp(`^${index}[W…]|^${word}${index + 1}`).test(text)),
        )
      return [
        ...faultsOf(labels, geometry),
        ...[...paths.keys()].filter((index) => !isNamed(index)).map((index) => `path ${index} has no name`),
        ...[from, to]
          .filter((id) => !labels.some(({ at }) => at.kind === 'node' && at.id === id))
          .map((id) => `${id} has no name`),
      ].map((fault) => `${name}: ${fault}`)
    })
    expect(faults).toEqual([])
  },
)

test('a routed path bears the figures of the whole path as they are now, and each link its own', () => {
  const events = [
    { atSeconds: 1, link: 'out1', set: { bandwidthMbps: 0.5 } },
    { atSeconds: 2, link: 'in1', set: { up: false } },
  ]
  const textsAt = (seconds) =>
    layOut(routedPaths([ROUTE], {}, { events }), SHEETS['an export'], seconds)
      .labels.filter(({ legend }) => legend)
      .map(({ text }) => text)
  expect(textsAt(0)).toEqual([
    'Path 1 · 1 Mbps · 40 ms end to end',
    '1 Mbps · 15 ms',
    '5 Mbps · 20 ms',
    '10 Mbps · 5 ms',
  ])
  expect(textsAt(2).slice(0, 2)).toEqual([
    'Path 1 · 0.5 Mbps · 40 ms end to end · cut',
    '5 Mbps · 20 ms · cut',
  ])
})

test('the captions of queues and drops keep clear of the labels and of each other', () => {
  const small = link(0.5, 20, { queuePackets: 4 })
  const brief = { durationSeconds: 2 }
  const scenarios = [
    parallelPaths([small, small, small, small], {}, brief),
    routedPaths(Array(2).fill({ ...ROUTE, core: small }), {}, brief),
  ]
  const seen = new Set()
  for (const scenario of scenarios) {
    const run = recordRun(scenario)
    for (const sheet of Object.values(SHEETS)) {
      const { geometry, labelling, labels } = layOut(scenario, sheet)
      const scene = {
        run,
        flowIndex: 0,
        geometry,
        labelling,
        palette: PALETTES.light,
        lingerSeconds: 0.5,
        tsn: null,
        packetId: null,
      }
      for (const seconds of range(0.05, 2, 0.15)) {
        const captions = spritesAt(scene, seconds).filter(({ text }) => /queue/.test(text))
        for (const { text } of captions) seen.add(text.replace(/\d+/, 'N'))
        expect(faultsOf([...labels, ...captions], geometry)).toEqual([])
      }
    }
  }
  expect(seen).toEqual(new Set(['queue N', 'N: queue full', 'queue full']))
})

function picturesOf(scenario, sheet, times) {
  const { geometry, labelling, labels } = layOut(scenario, sheet)
  const focus = { flowIndex: 0, tsn: null, packetId: null, lingerSeconds: 0.5 }
  const scene = { run: recordRun(scenario), geometry, labelling, palette: PALETTES.light, ...focus }
  return { geometry, labels, frames: times.map((seconds) => spritesAt(scene, seconds)) }
}

test('a stack is filled in proportion to its queue', () => {
  const scenario = parallelPaths([link(0.5, 20, { queuePackets: 40 })], {}, { durationSeconds: 2 })
  const counts = new Set()
  for (const sprites of picturesOf(scenario, SHEETS['a phone'], range(0.5, 2, 0.1)).frames) {
    const count = Number(sprites.find(({ text }) => /^queue/.test(text))?.text.slice(6) ?? 0)
    const filled = sprites.filter(({ isObstacle, row }) => isObstacle && row !== undefined)
    const bars = new Set(
      sprites.filter(({ isObstacle, shape }) => isObstacle && shape === 'box').map(({ y }) => y),
    )
    // The least of a bar that is drawn is 2 px.
    expect(Math.abs(sum(filled, ({ width }) => width) - (22 * bars.size * count) / 40)).toBeLessThan(2)
    counts.add(count)
  }
  expect(counts.size).toBeGreaterThan(5)
})

test('a caption stands nearer to its own link than to the next path’s', () => {
  const scenario = routedPaths(
    Array(3).fill({ ...ROUTE, core: link(0.5, 20, { queuePackets: 4 }) }),
    {},
    { durationSeconds: 2 },
  )
  const { geometry, frames } = picturesOf(scenario, [830, 220, 1], range(0.5, 2, 0.1))
  const levels = [...geometry.nodes.values()].filter(({ node }) => node.kind === 'router').map(({ y }) => y)
  const captions = frames.flat().filter(({ about }) => about?.link.queuePackets === 4)
  expect(new Set(captions.map(({ about }) => about.link.id)).size).toBe(3)
  for (const { y, about } of captions)
    expect(least(levels, (level) => Math.abs(level - y))).toBeCloseTo(about.foot.y)
})

test('no label hides the packet that the buffer waits for', () => {
  const scenario = parallelPaths([link(0.2, 45), ...Array(7).fill(link(1, 45))], {}, { durationSeconds: 3 })
  const { labels, frames } = picturesOf(scenario, SHEETS['1280×720'], range(1, 3, 0.01))
  const onTop = frames.flatMap((sprites) => {
    const ring = sprites.findLastIndex(
      ({ shape, stroke }) => shape === 'pill' && stroke === PALETTES.light.trouble,
    )
    const isAtLabel =
      ring >= 0 &&
      labels.some((label) => label.legend && overlap(label, { ...sprites[ring], width: 1, height: 1 }))
    return isAtLabel
      ? [
          sprites.findLastIndex(({ row, x }) => row !== undefined && x === sprites[ring].x) >
            sprites.findLastIndex(isCover),
        ]
      : []
  })
  expect(new Set(onTop)).toEqual(new Set([true]))
})

test('two routers in a row share the room for their names', () => {
  const scenario = routedPaths([ROUTE, ROUTE], {}, {})
  scenario.nodes = scenario.nodes.map((node) =>
    node.kind === 'router' ? { ...node, label: 'Home gateway' } : node,
  )
  const namesOn = (sheet) =>
    layOut(scenario, SHEETS[sheet])
      .labels.map(({ text }) => text)
      .filter((text) => text.startsWith('Home'))
  expect(namesOn('Present, beside a lesson')).toEqual(Array(4).fill('Home gateway'))
  expect(namesOn('a phone')).toHaveLength(4)
})

test('a label gives a trace’s mean over the run, and the figures of the way back', () => {
  const links = [
    link(1, 45, { trace: { stepMs: 1000, mbps: [4, 2, 0, 0] } }),
    link(1, 45, { reverseBandwidthMbps: 0.1, reverseDelayMs: 200 }),
  ]
  const { labels } = layOut(parallelPaths(links, {}, { durationSeconds: 2 }), SHEETS['1280×720'])
  expect(labels.filter(({ legend }) => legend).map(({ text }) => text)).toEqual([
    'Path 1 · mean 3 Mbps in this run · 45 ms',
    'Path 2 · 1 Mbps · 45 ms · back 0.1 Mbps, 200 ms',
  ])
})

test.each(['a phone', '1280×720', '1920×1080', 'an export'])(
  'a shared bottleneck shows its rate and its whole queue, and TCP is in the key: %s',
  (sheet) => {
    const { labels, frames } = picturesOf({ ...tcpRival(), durationSeconds: 0.5 }, SHEETS[sheet], [0.3])
    expect(labels.find(({ at }) => at.id === 'bottleneck').text).toContain('6 Mbps')
    const { foot } = frames[0].find(
      ({ about, text }) => about?.link.id === 'bottleneck' && /^queue \d/.test(text),
    ).about
    const bars = frames[0].filter(({ shape, isObstacle, x }) => shape === 'box' && isObstacle && x === foot.x)
    expect(new Set(bars.map(({ y }) => y)).size).toBe(8)
    expect(labels.filter((label) => bars.some((bar) => overlap(label, bar)))).toEqual([])
    expect(frames[0].some(({ text }) => /TCP/.test(text))).toBe(true)
  },
)

test('a packet that an outage catches in the transmitter stands still until it ends', () => {
  const trace = { stepMs: 1000, mbps: [0.2, 0, 0.2] }
  const scenario = parallelPaths([link(1, 45, { trace })], {}, { durationSeconds: 3 })
  const [early, late, after] = picturesOf(scenario, SHEETS['1280×720'], [1.2, 1.9, 2.02]).frames.map(
    (sprites) => sprites.find(({ shape, text }) => shape === 'pill' && text).x,
  )
  expect(late).toBeCloseTo(early)
  expect(after).toBeGreaterThan(late + 50)
})
