import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ScenarioError } from '../error.ts'
import { routesOf } from '../flow-kinds.ts'
import { parallelPaths, PRESETS, SLOW_AND_FAST } from '../presets/index.ts'
import { scenarioOf, tcpFlow } from '../presets/parallel-paths.ts'
import { createReaders } from '../reading/readers.ts'
import { copyPart, pastePart } from './copies.ts'
import { addEvent, eventSeconds, moveEvent } from './events.ts'
import { addFlow, changeFlowKind, proposePaths, removeFlow, reverseFlow, updateOptions } from './flows.ts'
import { linksAtTime, setLinkUp } from './link-state.ts'
import { addLink, removeLinks, updateLink } from './links.ts'
import { addNode, moveNodes, removeNodes, setNodeType, updateNode } from './nodes.ts'
import { activePathsAt, addPath, addPathThrough, removePath, setPathActive } from './paths.ts'

const { draft } = createReaders(
  { schemes: ['sctp', 'cmt', 'smt-mfr', 'smt-amfr', 'cmt-rev'], schedulers: [] },
  {
    allowsScheduler: () => true,
    resolveOptions: (flow) => ({
      zonePivots: [],
      zoneThresholds: [3],
      windowLimitsPackets: [],
      ...flow.options,
    }),
  },
)
const EMPTY = scenarioOf({ nodes: [], links: [], flows: [] })
const preset = (name) => PRESETS.find((candidate) => candidate.name === name).scenario
const duplicated = (scenario, chosen) =>
  pastePart(scenario, copyPart(scenario, { nodes: [], links: [], flows: [], ...chosen }), { x: 5, y: 5 })
const threePaths = () =>
  parallelPaths(
    [1, 2, 3].map((bandwidthMbps) => ({ bandwidthMbps, delayMs: 10 })),
    { options: { windowLimitsPackets: [4, 5, 6] } },
    {
      events: [
        { atSeconds: 1, link: 'p1', set: { up: false } },
        { atSeconds: 2, flow: 'main', set: { activePaths: [0, 2] } },
        { atSeconds: 3, flow: 'main', set: { activePaths: [0] } },
        { atSeconds: 4, link: 'p2', drop: { flow: 'main' } },
      ],
    },
  )

test('removing a link takes its path and events, and renumbers what counts paths', () => {
  const { flows, events } = removeLinks(threePaths(), ['p1'])
  expect(flows[0]).toMatchObject({ paths: [['p2'], ['p3']], options: { windowLimitsPackets: [5, 6] } })
  expect(events).toEqual([
    { atSeconds: 2, flow: 'main', set: { activePaths: [1] } },
    { atSeconds: 4, link: 'p2', drop: { flow: 'main' } },
  ])
})

test('removing a flow takes the events that name it', () => {
  expect(removeFlow(threePaths(), 'main').events).toEqual([{ atSeconds: 1, link: 'p1', set: { up: false } }])
})

test('a new path copies the last, and removing it gives the scenario back', () => {
  const added = addPath(threePaths(), 'main')
  expect(added.links[3]).toMatchObject({ from: 'A', to: 'B', bandwidthMbps: 3, delayMs: 10 })
  expect(removePath(added, 'main', 3)).toEqual(threePaths())
})

test('a removed path leaves its routers, and the next path takes them again', () => {
  const scenario = preset('two-paths-routers')
  expect(addPath(removePath(scenario, 'main', 1), 'main')).toEqual(scenario)
})

test("a router's copy is a route that the next path takes", () => {
  const copied = duplicated(preset('leaving-wifi'), { nodes: ['AP'] })
  expect(addPath(copied, 'main').flows[0].paths[2]).toEqual(['link1', 'link2'])
})

test('a flow drawn before its links picks up paths later', () => {
  const hosts = addFlow(addNode(addNode(EMPTY, 'host'), 'host'), 'sctp', 'H1', 'H2')
  expect(proposePaths(hosts, 'main')).toBe(hosts)
  expect(proposePaths(addLink(hosts, 'H2', 'H1'), 'main').flows[0].paths).toEqual([['link1']])
})

test('an edit past a limit, or one that breaks a flow, is refused with its cause', () => {
  const repeat = (times, edit, start) => () => Array.from({ length: times }).reduce(edit, start)
  expect(repeat(6, (s) => addPath(s, 'main'), threePaths())).toThrow('at most 8 paths')
  expect(repeat(201, (s) => addNode(s, 'router'), EMPTY)).toThrow('at most 200 nodes')
  expect(repeat(398, (s) => addLink(s, 'A', 'B'), threePaths())).toThrow('at most 400 links')
  expect(repeat(64, (s) => addFlow(s, 'cbr', 'A', 'B'), threePaths())).toThrow('at most 64 flows')
  expect(() => addFlow(preset('leaving-wifi'), 'sctp', 'A', 'AP')).toThrow('Wi-Fi is a router')
  expect(() => updateNode(preset('leaving-wifi'), 'AP', { kind: 'host' })).toThrow('must stay a router')
})

test('a link has the figures of the latest events, whatever their order in the list', () => {
  const scenario = addEvent(preset('leaving-wifi'), {
    atSeconds: 12,
    link: 'wifi',
    set: { bandwidthMbps: 9 },
  })
  const wifiAt = (seconds) => linksAtTime(scenario, seconds)[1]
  expect([0, 10, 12, 16].map((seconds) => wifiAt(seconds).bandwidthMbps)).toEqual([4, 2, 9, 1])
  expect([24.9, 25].map((seconds) => wifiAt(seconds).up)).toEqual([true, false])
})

test('a cut shows at the playhead, and restoring at once leaves no event', () => {
  const cut = setLinkUp(threePaths(), 'p2', 7.1234567, false)
  expect(linksAtTime(cut, 7.1234567)[1].up).toBe(false)
  expect(setLinkUp(cut, 'p2', 7.1234567, true)).toEqual(threePaths())
  expect(eventSeconds(1.001)).toBe(1.001)
})

test('any run of edits leaves a scenario that reads back unchanged', () => {
  const pick = (items, n) => items[n % items.length]?.id
  const edits = [
    (s, a, b) => addNode(s, a % 2 ? 'host' : 'router', { x: a / 3, y: -b * 1e5 }),
    (s, a, b) => (s.nodes.length ? addLink(s, pick(s.nodes, a), pick(s.nodes, b)) : s),
    (s, a, b) =>
      s.nodes.length
        ? addFlow(s, ['sctp', 'cbr', 'pareto', 'tcp'][(a + b) % 4], pick(s.nodes, a), pick(s.nodes, b))
        : s,
    (s, a) => addPath(s, pick(s.flows, a)),
    (s, a, b) => removePath(s, pick(s.flows, a), b % 3),
    (s, a) => proposePaths(s, pick(s.flows, a)),
    (s, a) => removeNodes(s, [pick(s.nodes, a)]),
    (s, a) => removeLinks(s, [pick(s.links, a)]),
    (s, a) => removeFlow(s, pick(s.flows, a)),
    (s, a) => duplicated(s, { links: [pick(s.links, a)], flows: [pick(s.flows, a)] }),
    (s, a, b) => changeFlowKind(s, pick(s.flows, a), ['sctp', 'cbr', 'pareto', 'tcp'][b % 4]),
    (s, a) => reverseFlow(s, pick(s.flows, a)),
    (s, a, b) => setNodeType(s, pick(s.nodes, a), ['phone', 'router', 'satellite', 'host'][b % 4]),
    (s, a, b) => addPathThrough(s, pick(s.flows, a), pick(s.links, b) ?? 'none'),
    (s, a, b) => duplicated(s, { nodes: [pick(s.nodes, a), pick(s.nodes, b)] }),
    (s, a, b) => updateNode(s, pick(s.nodes, a), { kind: b % 2 ? 'host' : 'router', label: undefined }),
    (s, a, b) => moveNodes(s, new Map([[pick(s.nodes, a), { x: -0.2, y: b }]])),
    (s, a) => updateLink(s, pick(s.links, a), { loss: undefined }),
    (s, a) => updateOptions(s, pick(s.flows, a), { windowLimitsPackets: undefined }),
    (s, a, b) => setLinkUp(s, pick(s.links, a), b % 3, a % 2 === 0),
    (s, a, b) => moveEvent(s, a % 4, b - 20),
  ]
  const starts = fc.constantFrom(
    EMPTY,
    threePaths(),
    preset('shared-bottleneck'),
    preset('three-wireless-paths'),
  )
  const steps = fc.array(fc.tuple(fc.constantFrom(...edits), fc.nat(99), fc.nat(99)), {
    maxLength: 20,
    size: 'max',
  })
  fc.assert(
    fc.property(starts, steps, (scenario, chosen) => {
      for (const [edit, a, b] of chosen) {
        try {
          scenario = edit(scenario, a, b)
        } catch (error) {
          if (!(error instanceof ScenarioError)) throw error
        }
        expect(draft(scenario)).toStrictEqual(scenario)
      }
    }),
    { numRuns: 200 },
  )
})

test('backups follow their paths, and stop being backups when no other path is left', () => {
  const three = parallelPaths(Array(3).fill({ bandwidthMbps: 1, delayMs: 10 }), { backupPaths: [2] })
  const backupsWithout = (...indexes) =>
    indexes.reduce((scenario, index) => removePath(scenario, 'main', index), three).flows[0].backupPaths
  expect([backupsWithout(0), backupsWithout(2), backupsWithout(0, 0)]).toEqual([[1], undefined, undefined])
  expect(addPath(three, 'main').flows[0].backupPaths).toEqual([2])
})

describe('taking a path out', () => {
  const { scenario } = SLOW_AND_FAST
  const [flow] = scenario.flows
  const without = setPathActive(scenario, flow, 0, 10, false)

  test('a path is out from that moment until it is put back', () => {
    const back = setPathActive(without, flow, 0, 20, true)
    expect([9, 10, 20].map((seconds) => activePathsAt(back, flow, seconds))).toEqual([[0, 1], [1], [0, 1]])
  })

  test('two changes at one moment are one event', () => {
    expect(setPathActive(without, flow, 0, 10, true).events).toEqual([
      { atSeconds: 10, flow: 'main', set: { activePaths: [0, 1] } },
    ])
  })

  test('the last path cannot be taken out', () => {
    expect(() => setPathActive(without, flow, 1, 15, false)).toThrow('keep one path')
  })
})

describe('the route of a new flow', () => {
  const network = (...links) => parallelPaths(links.map((link) => ({ delayMs: 10, ...link })))
  const added = (...args) => addFlow(...args).flows.at(-1)
  const uneven = network({ bandwidthMbps: 0.2, reverseBandwidthMbps: 5 }, { bandwidthMbps: 1 })

  test('a new flow takes the route that is widest in its own direction', () => {
    expect(added(uneven, 'tcp', 'A', 'B').path).toEqual(['p2'])
    expect(added(uneven, 'cbr', 'A', 'B')).toMatchObject({ path: ['p2'], rateMbps: 0.25 })
    expect(routesOf(uneven, added(uneven, 'tcp', 'B', 'A'))).toEqual([['p1']])
  })

  test('a flow without a path takes the fewest hops, and a new one names none where those are as wide', () => {
    expect(routesOf(uneven, tcpFlow())).toEqual([['p1']])
    expect(added(network({ bandwidthMbps: 1 }, { bandwidthMbps: 1 }), 'tcp', 'A', 'B')).not.toHaveProperty(
      'path',
    )
  })
})
