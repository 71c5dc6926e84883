import { expect, test } from 'vitest'
import { addFlow } from '../../../scenario/edits/flows.ts'
import { addNode, moveNodes } from '../../../scenario/edits/nodes.ts'
import { addTypicalLink } from '../../../scenario/edits/typical-links.ts'
import { PRESETS } from '../../../scenario/presets/index.ts'
import { scenarioOf } from '../../../scenario/presets/parallel-paths.ts'
import { NO_ZOOM, SELECT_TOOL } from '../../panels/editor/tools.ts'
import { positionsOf } from '../../panels/network/auto-layout.ts'
import { hintFor } from './hints.ts'
import {
  distance,
  fittedZoom,
  layOut,
  overlapArea,
  placeCard,
  pointOn,
  snap,
  toDrawing,
  toScreen,
} from './layout.ts'
import { flowLooks, linkLooks, nodeBoxes, placeLabels } from './looks.ts'
import { tidyPositions } from './tidy.ts'

const EMPTY = scenarioOf({ nodes: [], links: [], flows: [] })
const pairsOf = (items) => items.flatMap((a, index) => items.slice(0, index).map((b) => [a, b]))

test('a place snaps to a node within 8 pixels of the screen, and otherwise to the grid', () => {
  const others = [{ x: 103, y: 70 }]
  expect(snap({ x: 109, y: 51 }, others, NO_ZOOM)).toEqual({
    x: 103,
    y: 60,
    isAligned: { x: true, y: false },
  })
  expect(snap({ x: 109, y: 51 }, others, { ...NO_ZOOM, k: 2 }).x).toBe(100)
})

test('a link bows around a node that stands in its way', () => {
  const positions = new Map(Object.entries({ A: { x: 0, y: 0 }, R: { x: 200, y: 0 }, B: { x: 400, y: 0 } }))
  const { curves, nodeRadius } = layOut([{ id: 'direct', from: 'A', to: 'B' }], positions, NO_ZOOM)
  expect(distance(pointOn(curves.get('direct'), 0.5), positions.get('R'))).toBeGreaterThan(2 * nodeRadius)
})

test('on a phone, the rows of a wide network are spread out, and a place is found again', () => {
  const places = [
    { x: 0, y: 50 },
    { x: 360, y: 0 },
    { x: 360, y: 100 },
    { x: 720, y: 50 },
  ]
  const zoom = fittedZoom(places, { x: 0, y: 0, width: 288, height: 300 })
  expect(places.map((place) => toScreen(place, zoom))).toEqual(
    [
      [0, 150],
      [144, 75],
      [144, 225],
      [288, 150],
    ].map(([x, y]) => ({ x: expect.closeTo(x), y: expect.closeTo(y) })),
  )
  expect(toDrawing({ x: 144, y: 225 }, zoom)).toEqual({ x: expect.closeTo(360), y: expect.closeTo(100) })
})

test('a card stays in its room, and goes to the side that is free', () => {
  const room = { x: 0, y: 0, width: 600, height: 200 }
  const crowd = { x: 250, y: 0, width: 350, height: 200, weight: 1 }
  const { x, y } = placeCard({ width: 200, height: 200 }, { x: 320, y: 100 }, room, [crowd])
  expect(y).toBe(0)
  expect(x).toBeGreaterThan(30)
  expect(x).toBeLessThanOrEqual(50)
})

test.each(PRESETS)(
  '$name, tidied, runs from left to right, with a label on each link that covers nothing',
  ({ scenario }) => {
    const positions = positionsOf(moveNodes(scenario, tidyPositions(scenario)))
    const [{ from, to }] = scenario.flows
    expect(positions.get(from).x).toBeLessThan(positions.get(to).x)
    const zoom = fittedZoom([...positions.values()], { x: 0, y: 0, width: 800, height: 400 })
    const layout = layOut(scenario.links, positions, zoom)
    const flows = flowLooks(scenario, 0)
    const boxes = nodeBoxes(scenario, flows, layout)
    const labels = placeLabels(linkLooks(scenario, flows, new Map()), layout, boxes, () => false).map(
      ({ box }) => box,
    )
    expect(labels).toHaveLength(scenario.links.length)
    const pairs = [...pairsOf(labels), ...labels.flatMap((label) => boxes.map((box) => [label, box]))]
    expect(pairs.filter(([a, b]) => overlapArea(a, b) > 0)).toEqual([])
  },
)

test('Tidy puts the senders on one side, and keeps on top the route that was on top', () => {
  const drawn = { H1: [0, 0], H2: [300, 0], H3: [400, 300], R1: [100, 90], R2: [100, -90], R3: [200, 0] }
  const nodes = Object.entries(drawn).map(([id, [x, y]]) => ({
    id,
    kind: id < 'R' ? 'host' : 'router',
    x,
    y,
  }))
  const linked = ['H1-R1', 'H1-R2', 'R1-R3', 'R2-R3', 'R3-H2', 'R3-H3'].reduce(
    (now, ends) => addTypicalLink(now, ...ends.split('-')),
    { ...EMPTY, nodes },
  )
  const scenario = addFlow(addFlow(linked, 'sctp', 'H1', 'H2'), 'tcp', 'H3', 'H2')
  const { H3, R1, R2, R3 } = Object.fromEntries(tidyPositions(scenario))
  expect(H3.x).toBeLessThan(R3.x)
  expect(R2.y).toBeLessThan(R1.y)
})

test('the hint leads from an empty sheet to a flow', () => {
  const steps = [
    (now) => addNode(now, 'phone'),
    (now) => addTypicalLink(addNode(now, 'router'), 'phone1', 'R1'),
    (now) => addNode(now, 'server'),
    (now) => addTypicalLink(now, 'R1', 'server1'),
    (now) => addFlow(now, 'sctp', 'phone1', 'server1'),
  ]
  const stages = steps.reduce((all, step) => [...all, step(all.at(-1))], [EMPTY])
  expect(stages.map((scenario) => hintFor(SELECT_TOOL, scenario, false))).toEqual(
    [
      /^Drag a phone/,
      /^Drag from the edge/,
      /second host/,
      /^Server cannot be reached from Phone/,
      /choose Flow/,
      /^Click a link/,
    ].map((pattern) => expect.stringMatching(pattern)),
  )
})
