import { least, pairs, range } from 'd3'
import { expect, test } from 'vitest'
import { Chunk, Fate } from '../../../run/codes.ts'
import { pathNames } from '../../../scenario/names.ts'
import { parallelPaths } from '../../../scenario/presets/parallel-paths.ts'
import { PRESETS } from '../../../scenario/presets/index.ts'
import { routedPaths } from '../../../scenario/presets/routed-paths.ts'
import { tcpRival } from '../../../scenario/presets/situations.ts'
import { PALETTES } from '../../kit/styles/palette.ts'
import { KEY_LINE_PX, pipeBox, plateOn, queueBox } from './geometry.ts'
import { packetAt } from './packets.ts'
import { leastHeightOf } from './places.ts'
import { covers } from './space.ts'
import { frameOf, layOut as layOutIn, sceneOf, wordsOf } from './testing/frames.ts'

/** The picture's width, least height and scale in the page. */
const SHEETS = {
  'a small phone': [286, 220, 1],
  'a phone': [356, 220, 1],
  '1366 px at 150%': [460, 168, 1],
  '1280×720': [830, 190, 1],
  '1920×1080': [1330, 350, 1.25],
  'Present, beside a lesson': [1330, 260, 1.8],
  'Present, under a lesson': [510, 260, 1.8],
  'Present at 720p': [1230, 200, 1.35],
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

/** The page gives the picture at least the height that its rows need. */
function fitted(scenario, [width, height, scale]) {
  return [width, Math.max(height, (leastHeightOf(scenario) + KEY_LINE_PX) * scale), scale]
}

function layOut(scenario, sheet, seconds = 0) {
  const { geometry, labelling } = layOutIn(scenario, fitted(scenario, sheet), seconds)
  return { geometry, labels: labelling.labels }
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
      const [{ paths, from, to }] = scenario.flows
      const names = pathNames(scenario, scenario.flows[0])
      const showsLabel = (text, label) =>
        text.startsWith(label) || label.startsWith(/^(.+?)…/.exec(text)?.[1])
      // A long name may shrink to its first letter. Only in the narrowest pictures may "Path 1" shrink to "1".
      const word = sheet[0] / sheet[2] < 300 ? '(Path )?' : 'Path '
      const isNamed = (index) =>
        labels.some(
          ({ legend, text }) =>
            legend?.isOfPath &&
            legend.pathIndex === index &&
            (names[index] !== `Path ${index + 1}`
              ? showsLabel(text, names[index])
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
    layOut(routedPaths([ROUTE], {}, { events }), [1900, 300, 1], seconds)
      .labels.filter(({ legend }) => legend)
      .map(({ text }) => text)
  expect(textsAt(0)).toEqual([
    'Path 1 · 1 Mbps · 15 ms (40 ms end to end)',
    '10 Mbps · 5 ms',
    '5 Mbps · 20 ms',
  ])
  expect(textsAt(2)).toEqual([
    'Path 1 · 1 Mbps · 15 ms (0.5 Mbps, 40 ms end to end)',
    '0.5 Mbps · 5 ms',
    '5 Mbps · 20 ms · cut',
  ])
})

const isCaption = ({ text }) => /queue|wait|drop|\d lost$|packets? .*lost$/.test(text)

test('the captions of queues and drops keep clear of the labels and of each other', () => {
  const small = link(0.5, 20, { queuePackets: 4 })
  const brief = { durationSeconds: 2 }
  const scenarios = [
    parallelPaths([small, small, small, small], {}, brief),
    routedPaths(Array(2).fill({ ...ROUTE, core: small }), {}, brief),
  ]
  const seen = new Set()
  for (const scenario of scenarios) {
    for (const sheet of Object.values(SHEETS)) {
      const scene = sceneOf(scenario, fitted(scenario, sheet))
      for (const seconds of range(0.05, 2, 0.15)) {
        const captions = frameOf(scene, seconds).texts.filter(isCaption)
        for (const { text } of captions) seen.add(text.replace(/[\d.]+/g, 'N'))
        expect(faultsOf([...scene.labelling.labels, ...captions], scene.geometry)).toEqual([])
      }
    }
  }
  expect([...seen]).toEqual(
    expect.arrayContaining([
      'no queue',
      'N in the queue: a wait of N ms',
      'N queued',
      'queue full: packet N lost',
      'queue full',
    ]),
  )
})

test('no pipe or queue meets a node or another link, in any preset', () => {
  const faults = SCENARIOS.slice(0, PRESETS.length + BUILT.length).flatMap(([name, scenario]) =>
    Object.entries(SHEETS).flatMap(([sheetName, sheet]) => {
      const { geometry } = layOut(scenario, sheet)
      const parts = geometry.links.flatMap((shape) =>
        [pipeBox, queueBox].map((boxOf) => {
          const box = boxOf(shape.lanes[0])
          return { ...plateOn(shape, { ...box, width: box.width - 0.1 }), text: shape.id }
        }),
      )
      return faultsOf(parts, geometry).map((fault) => `${name}, ${sheetName}: ${fault}`)
    }),
  )
  expect(faults).toEqual([])
})

test('in the lecture hall no text is under 16 px', () => {
  for (const { scenario } of PRESETS) {
    const scene = sceneOf({ ...scenario, durationSeconds: 1 }, fitted(scenario, SHEETS['Present at 720p']))
    const sizes = [
      ...scene.labelling.labels.map(({ fontPx }) => fontPx),
      ...frameOf(scene, 0.9).texts.map(({ px }) => px),
    ]
    expect(Math.min(...sizes)).toBeGreaterThanOrEqual(16)
  }
})

// A packet of 1500 bytes takes 24 ms at 0.5 Mbps.
test('a queue has a block for each packet, and tells the wait of the next to join it', () => {
  const scenario = parallelPaths([link(0.5, 20, { queuePackets: 40 })], {}, { durationSeconds: 2 })
  const scene = sceneOf(scenario, SHEETS['1280×720'])
  const [shape] = scene.geometry.links
  const counts = new Set()
  for (const seconds of range(0.5, 2, 0.1)) {
    const { boxes, texts } = frameOf(scene, seconds)
    const [, count, waitMs] = /(\d+) in the queue: a wait of (\d+) ms/
      .exec(texts.map(({ text }) => text).join())
      .map(Number)
    expect(boxes.filter((box) => covers(plateOn(shape, queueBox(shape.lanes[0])), box))).toHaveLength(count)
    // The wait has two figures, and includes what is left of the packet that is being sent.
    expect(Math.abs(waitMs - 24 * (count + 0.5))).toBeLessThanOrEqual(12 + 5)
    counts.add(count)
  }
  expect(counts.size).toBeGreaterThan(5)
})

// A packet takes 12 ms at 1 Mbps.
test('the wait does not know that the rate is about to fall', () => {
  const events = [{ atSeconds: 2.01, link: 'p1', set: { bandwidthMbps: 0.1 } }]
  const scene = sceneOf(parallelPaths([link(1, 20)], {}, { durationSeconds: 3, events }), SHEETS['1280×720'])
  const [, count, waitMs] = /(\d+) in the queue: a wait of (\d+) ms/
    .exec(wordsOf(scene, 2).join())
    .map(Number)
  expect(Math.abs(waitMs - 12 * (count + 0.5))).toBeLessThanOrEqual(6 + 5)
})

test('a caption stands nearer to its own link than to the next path’s', () => {
  const scenario = routedPaths(Array(3).fill({ ...ROUTE, core: link(0.5, 20, { queuePackets: 4 }) }), {}, {})
  const { geometry, labelling } = layOutIn(scenario, [830, 220, 1])
  const levels = geometry.links.map(({ y }) => y)
  const cores = geometry.links.filter(({ id }) => id.startsWith('p'))
  expect(cores.map(({ lanes }) => labelling.captions.get(lanes[0]).queue)).not.toContain(undefined)
  for (const shape of geometry.links) {
    for (const place of Object.values(labelling.captions.get(shape.lanes[0]) ?? {}))
      expect(least(levels, (level) => Math.abs(level - plateOn(shape, place).y))).toBeCloseTo(shape.y)
  }
})

test('the ring follows the awaited packet through its queue and its pipe, where a click picks it', () => {
  const scenario = parallelPaths(
    [link(0.2, 45), ...Array(7).fill(link(1, 45))],
    { scheme: 'smt-amfr' },
    { durationSeconds: 3 },
  )
  const scene = sceneOf(scenario, fitted(scenario, SHEETS['1280×720']))
  const { hops } = scene.run.detail
  const places = new Set()
  for (const seconds of range(1, 3, 0.013)) {
    const { outlines, texts } = frameOf(scene, seconds)
    // The last ring is that of the key.
    for (const ring of outlines.filter(({ stroke }) => stroke === PALETTES.light.text).slice(0, -1)) {
      const row = hops.packetId.indexOf(packetAt(scene, ring, seconds))
      expect(texts.map(({ text }) => text)).toContain(`needs ${hops.tsn[row]} next`)
      places.add(hops.departSeconds[row] > seconds ? 'queue' : 'pipe')
    }
  }
  expect(places).toEqual(new Set(['queue', 'pipe']))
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
  'a shared bottleneck shows its rate and its queue, and TCP is in the key: %s',
  (sheet) => {
    const scene = sceneOf({ ...tcpRival(), durationSeconds: 0.5 }, SHEETS[sheet])
    const { geometry, labelling } = scene
    expect(labelling.labels.find(({ at }) => at.id === 'bottleneck').text).toContain('6 Mbps')
    const shape = geometry.links.find(({ id }) => id === 'bottleneck')
    const queue = plateOn(shape, queueBox(shape.lanes[0]))
    expect(labelling.labels.filter((label) => overlap(label, queue))).toEqual([])
    const { boxes, texts } = frameOf(scene, 0.3)
    expect(new Set(boxes.filter((box) => covers(queue, box)).map(({ fill }) => fill)).size).toBeGreaterThan(1)
    const place = plateOn(shape, labelling.captions.get(shape.lanes[0]).queue)
    expect(texts.find((text) => covers(place, text)).text).toMatch(/^\d+/)
    expect(texts.some(({ text }) => /TCP/.test(text))).toBe(true)
  },
)

test('an outage of a trace, a cut link and a loss each say what they are', () => {
  const trace = { stepMs: 1000, mbps: [0.2, 0, 0.2] }
  const events = [{ atSeconds: 2.5, link: 'p2', set: { up: false } }]
  const links = [link(1, 45, { trace }), link(1, 45, { loss: { model: 'list', packets: [1] } })]
  const scene = sceneOf(parallelPaths(links, {}, { durationSeconds: 3, events }), SHEETS['an export'])
  const { fate, arriveSeconds, tsn } = scene.run.detail.hops
  const lost = fate.indexOf(Fate.Lost)
  expect(wordsOf(scene, arriveSeconds[lost] - 0.02)).toEqual(
    expect.arrayContaining([`${tsn[lost]} will be lost`, 'lost packet']),
  )
  expect(wordsOf(scene, arriveSeconds[lost] + 0.02)).toContain(`packet ${tsn[lost]} lost`)
  expect(wordsOf(scene, 1.5)).toEqual(
    expect.arrayContaining(['outage: the rate is 0', 'the rate is now 0 Mbps']),
  )
  expect(wordsOf(scene, 2.4)).not.toContain('cut')
  expect(wordsOf(scene, 2.6)).toContain('cut')
})

test('an empty gap says why, unless a lesson is waiting for an answer', () => {
  const wordsWith = (flow, changes) =>
    wordsOf(
      sceneOf(parallelPaths([link(10, 45)], flow, { durationSeconds: 1 }), SHEETS['an export'], changes),
      0.35,
    )
  expect(wordsWith({})).toContain('unused: the congestion window was too small')
  expect(wordsWith({ messageIntervalMs: 200 })).toContain('unused: there was nothing to send')
  expect(wordsWith({}, { hidesReasons: true }).filter((text) => text.startsWith('unused'))).toEqual([
    'unused',
  ])
})

test('a packet whose copy has arrived is marked as no longer needed', () => {
  const scenario = parallelPaths([link(0.2, 45), link(1, 45)], { scheme: 'smt-amfr' }, { durationSeconds: 3 })
  const scene = sceneOf(scenario, SHEETS['an export'])
  const { tsn, chunk, fate, arriveSeconds } = scene.run.detail.hops
  const marked = range(1, 3, 0.02).flatMap((seconds) =>
    wordsOf(scene, seconds).flatMap((text) =>
      /^\d+: no longer/.test(text) ? [[parseInt(text), seconds]] : [],
    ),
  )
  expect(marked.length).toBeGreaterThan(0)
  for (const [number, seconds] of marked) {
    const first = tsn.findIndex(
      (each, row) => each === number && chunk[row] === Chunk.DATA && fate[row] === Fate.Arrived,
    )
    expect(arriveSeconds[first]).toBeLessThanOrEqual(seconds)
  }
})

test('the key of a healthy run has no loss, copy or gap', () => {
  const scene = sceneOf(parallelPaths([link(1, 45)], {}, { durationSeconds: 3 }), SHEETS['an export'])
  const { texts } = frameOf(scene, 2.5)
  expect(texts.filter(({ y }) => y > 320 - scene.geometry.keyHeight).map(({ text }) => text)).toEqual([
    'packet',
    'needed next by the receiver',
    'acknowledgement',
  ])
})

test('a link that gives its path its name is not named twice', () => {
  const scenario = routedPaths([{ ...ROUTE, entry: { ...ROUTE.entry, label: 'Wi-Fi' } }, ROUTE], {}, {})
  const texts = layOut(scenario, SHEETS['1920×1080']).labels.map(({ text }) => text)
  expect(texts.filter((text) => text.includes('Wi-Fi'))).toHaveLength(1)
})
