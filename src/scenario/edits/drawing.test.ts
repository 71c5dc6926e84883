import { describe, expect, test } from 'vitest'
import { pathNames } from '../names.ts'
import { scenarioOf } from '../presets/parallel-paths.ts'
import { copyPart, pastePart, selfContained } from './copies.ts'
import { addFlow, changeFlowKind, renameFlow, reverseFlow, updateFlow } from './flows.ts'
import { labelLink } from './labels.ts'
import { firstOutage, setFirstOutage } from './link-state.ts'
import { removeLinks } from './links.ts'
import { addNode, removeNodes, setNodeType, updateNode } from './nodes.ts'
import { addPath, addPathThrough } from './paths.ts'
import { addTypicalLink, makeTypical } from './typical-links.ts'
import { unusedLinks } from './unused-links.ts'

const EMPTY = scenarioOf({ nodes: [], links: [], flows: [] })
const withNodes = (scenario, ...types) => types.reduce((each, type) => addNode(each, type), scenario)
const withLinks = (scenario, ...ends) =>
  ends.reduce((each, pair) => addTypicalLink(each, ...pair.split(' ')), scenario)

/** A phone reaches a server over an access point or a cell tower, and then a router. */
const network = withLinks(
  withNodes(EMPTY, 'phone', 'server', 'access-point', 'cell-tower', 'router'),
  ...['phone1 access-point1', 'phone1 cell-tower1', 'access-point1 R1', 'cell-tower1 R1', 'R1 server1'],
)
const drawn = addFlow(network, 'sctp', 'phone1', 'server1')

describe('real things', () => {
  test('links suit their ends, and the paths take their names', () => {
    expect(network.links.map(({ label, bandwidthMbps }) => [label, bandwidthMbps])).toEqual([
      ['Wi-Fi', 50],
      ['4G', 20],
      ...Array(3).fill([undefined, 100]),
    ])
    expect(pathNames(drawn, drawn.flows[0])).toEqual(['Wi-Fi', '4G'])
  })

  test('the way over a satellite takes 300 ms, as one link or as two', () => {
    const relayed = withLinks(
      withNodes(EMPTY, 'laptop', 'satellite', 'server'),
      'laptop1 satellite1',
      'satellite1 server1',
    )
    expect(relayed.links.map(({ delayMs }) => delayMs)).toEqual([150, 150])
    expect(makeTypical(network, 'link1', 'Satellite').links[0].delayMs).toBe(300)
  })

  test('a starting point or a new type replaces a name that it gave, and keeps the user’s', () => {
    expect(makeTypical(network, 'link2', '5G').links[1]).toMatchObject({ label: '5G', bandwidthMbps: 100 })
    expect(makeTypical(labelLink(network, 'link2', 'Train'), 'link2', '5G').links[1].label).toBe('Train')
    expect(setNodeType(network, 'phone1', 'server').nodes[0]).toMatchObject({
      label: 'Server 2',
      icon: 'server',
    })
    expect(
      setNodeType(updateNode(network, 'phone1', { label: 'Mine' }), 'phone1', 'laptop').nodes[0].label,
    ).toBe('Mine')
  })

  test('a new flow’s buffer holds two round trips: 70 Mbps for twice 80 ms is 1.4 MB', () => {
    expect(drawn.flows[0].receiveBufferBytes).toBe(2 * 1024 * 1024)
  })
})

describe('a link that no flow uses', () => {
  const whyUnused = (scenario) => [...unusedLinks(scenario)].map(([id, { brief }]) => `${id}: ${brief}`)
  const spur = withLinks(withNodes(drawn, 'router'), 'phone1 R2')

  test('says why', () => {
    expect([network, drawn].flatMap(whyUnused)).toEqual([])
    expect(whyUnused(spur)).toEqual(['link6: a dead end'])
    expect(whyUnused(withLinks(withNodes(drawn, 'laptop'), 'laptop1 access-point1'))).toEqual([
      'link6: no flow at Laptop',
    ])
    expect(whyUnused(addFlow(network, 'tcp', 'phone1', 'server1'))).toEqual([
      'link2: not on the route',
      'link4: not on the route',
    ])
    const nine = withLinks(withNodes(EMPTY, 'host', 'host'), ...Array(9).fill('H1 H2'))
    expect(whyUnused(addFlow(nine, 'sctp', 'H1', 'H2'))).toEqual(['link9: too many paths'])
  })

  test('offers itself once it leads somewhere, and a new path takes it in place of a new link', () => {
    const joined = withLinks(spur, 'R2 R1')
    expect(unusedLinks(joined).get('link7').offeredTo).toBe('main')
    for (const added of [addPathThrough(joined, 'main', 'link7'), addPath(joined, 'main')]) {
      expect(added.flows[0].paths[2]).toEqual(['link6', 'link7', 'link5'])
      expect(added.links).toBe(joined.links)
    }
  })
})

describe('a flow', () => {
  test('changes its kind, and keeps its place, its ends and its times', () => {
    const two = addFlow(updateFlow(drawn, 'main', { startSeconds: 2 }), 'cbr', 'access-point1', 'R1')
    const asTcp = changeFlowKind(two, 'main', 'tcp')
    expect(asTcp.flows).toMatchObject([
      { kind: 'tcp', from: 'phone1', to: 'server1', startSeconds: 2 },
      { kind: 'cbr' },
    ])
    expect(changeFlowKind(asTcp, asTcp.flows[0].id, 'sctp')).toEqual(two)
    expect(() => changeFlowKind(two, two.flows[1].id, 'sctp')).toThrow('Access point is a router')
  })

  test('is renamed in its events too', () => {
    const events = [
      { atSeconds: 1, flow: 'main', set: { activePaths: [0] } },
      { atSeconds: 2, link: 'link1', drop: { flow: 'main' } },
    ]
    expect(renameFlow({ ...drawn, events }, 'main', 'upload')).toMatchObject({
      flows: [{ id: 'upload' }],
      events: [{ flow: 'upload' }, { drop: { flow: 'upload' } }],
    })
  })

  test('is turned round over the same links', () => {
    expect(reverseFlow(drawn, 'main').flows[0]).toMatchObject({
      from: 'server1',
      paths: [
        ['link5', 'link3', 'link1'],
        ['link5', 'link4', 'link2'],
      ],
    })
  })
})

test('a cut is moved, ended and taken away, and leaves what else its event changed', () => {
  const start = { ...drawn, events: [{ atSeconds: 3, link: 'link1', set: { up: false, delayMs: 9 } }] }
  const moved = setFirstOutage(start, 'link1', { cutSeconds: 5, restoreSeconds: 8 })
  expect(firstOutage(moved, 'link1')).toEqual({ cutSeconds: 5, restoreSeconds: 8 })
  expect(setFirstOutage(moved, 'link1', undefined).events).toEqual([
    { atSeconds: 3, link: 'link1', set: { delayMs: 9 } },
  ])
  expect(() => setFirstOutage(moved, 'link1', { cutSeconds: 9, restoreSeconds: 8 })).toThrow('cut before')
})

describe('a copy', () => {
  const copyOf = (...nodes) => copyPart(drawn, { nodes, links: [], flows: [] })
  const OFFSET = { x: 0, y: 200 }

  test('of everything is a second network with a flow of its own', () => {
    const twice = pastePart(drawn, copyOf('phone1', 'server1', 'access-point1', 'cell-tower1', 'R1'), OFFSET)
    expect(twice.nodes[5]).toEqual({
      id: 'phone2',
      kind: 'host',
      label: 'Phone 2',
      icon: 'phone',
      x: 0,
      y: 200,
    })
    expect(twice.flows[1]).toMatchObject({
      from: 'phone2',
      to: 'server2',
      paths: [
        ['link6', 'link8', 'link10'],
        ['link7', 'link9', 'link10'],
      ],
    })
  })

  test('joins the neighbours that are still there, and none in another scenario', () => {
    const ends = ({ links }) => links.map(({ from, to }) => `${from} ${to}`)
    expect(ends(pastePart(removeNodes(drawn, ['cell-tower1']), copyOf('phone1'), OFFSET)).slice(3)).toEqual([
      'phone2 access-point1',
    ])
    expect(ends(pastePart(EMPTY, selfContained(copyOf('phone1', 'access-point1')), OFFSET))).toEqual([
      'phone1 access-point1',
    ])
    expect(selfContained(copyOf('phone1', 'server1')).flows).toEqual([])
  })

  test('leaves out a flow whose route has gone', () => {
    const broken = removeLinks(drawn, ['link3'])
    expect(pastePart(broken, copyOf('phone1', 'server1'), OFFSET).flows).toEqual(broken.flows)
  })
})
