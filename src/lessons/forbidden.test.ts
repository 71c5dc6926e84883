import { range } from 'd3-array'
import { describe, expect, test } from 'vitest'
import { applyChanges } from '../experiments/knobs.ts'
import { updateFlow, updateOptions } from '../scenario/edits/flows.ts'
import { withScheme } from '../scenario/edits/scheme.ts'
import { updateLink } from '../scenario/edits/links.ts'
import { parallelPaths } from '../scenario/presets/parallel-paths.ts'
import { forbiddenChanges } from './forbidden.ts'

const path = { bandwidthMbps: 1, delayMs: 45 }
const scenario = parallelPaths([path, path], {}, { durationSeconds: 10 })
const { nodes, links, flows } = scenario
const QUEUE = 'links.p1.queuePackets'
const onLink = (changes, base = scenario) => updateLink(base, 'p1', changes)
const onFlow = (changes, base = scenario) => updateFlow(base, 'main', changes)
const judge = (own, mayChange = [QUEUE], start = scenario) =>
  forbiddenChanges({ scenario: start, mayChange }, own)
const trace = { stepMs: 100, mbps: [1, 0, 3] }

test.each([
  ['seed', { seed: 2 }],
  ['duration', { durationSeconds: 11 }],
  ['the events', { events: [{ atSeconds: 1, link: 'p1', set: { up: false } }] }],
  ['protocol rules', onFlow({ profile: 'ns-2' })],
  ['scheme', onFlow({ scheme: 'smt-amfr' })],
  ['transfer size', onFlow({ transferBytes: 5000 })],
  ['the paths of Flow main', onFlow({ paths: [['p2']] })],
  ['delay of Path 1', onLink({ delayMs: 1, queuePackets: 7 })],
  ['loss of Path 1', onLink({ loss: { model: 'uniform', rate: 0.01 } })],
  ['the trace of Path 1', onLink({ trace })],
  ['the kind of queue of Path 1', onLink({ queue: { model: 'red', minPackets: 1, maxPackets: 5 } })],
  ['the links (added Spare)', { links: [...links, { ...links[0], id: 'p3', label: 'Spare' }] }],
  ['the order of the links', { links: links.toReversed() }],
  ['the flows (added Flow second)', { flows: [...flows, { ...flows[0], id: 'second' }] }],
  ['the flows (removed Flow main)', { flows: [] }],
  ['the nodes (added r)', { nodes: [...nodes, { id: 'r', kind: 'router' }] }],
  ['the some later key of Flow main', onFlow({ someLaterKey: 1 })],
])('a change to %s is named', (name, changes) => {
  expect(judge({ ...scenario, ...changes })).toEqual([name])
})

test('names, places, allowed settings and values that were put back do not count', () => {
  const own = {
    ...onFlow(
      { pathLabels: ['A', 'B'], messageBytes: 1452, backupPaths: [], options: { sackDelayMs: 200 } },
      onLink({ label: 'Wi-Fi', queuePackets: 3, loss: { model: 'uniform', rate: 0 } }),
    ),
    title: 'Mine',
    notes: 'Done',
    nodes: nodes.map((node) => ({ ...node, x: 5, y: 9, label: `My ${node.id}` })),
  }
  expect(judge(own)).toEqual([])
})

test('backup paths that may change may be none', () => {
  const start = onFlow({ backupPaths: [1] })
  expect(judge(scenario, ['flows.main.backupPaths'], start)).toEqual([])
  expect(judge(scenario, [], start)).toEqual(['backup paths'])
})

test('taking away or moving a listed loss counts', () => {
  const listed = (...packets) => onLink({ loss: { model: 'list', packets } })
  expect(judge(scenario, [], listed(5))).toContain('the loss model of Path 1')
  expect(judge(listed(6), [], listed(5))).toEqual(['the loss model of Path 1'])
})

test('a trace that may be scaled may not be reshaped', () => {
  const [start, mean] = [onLink({ trace }), 'links.p1.trace.meanMbps']
  const scaled = applyChanges(
    start,
    [0.7, 3.3].map((value) => ({ path: mean, value })),
  )
  expect(judge(scaled, [mean], start)).toEqual([])
  expect(judge(scaled, [], start)).toEqual(['the trace of Path 1'])
  expect(judge(onLink({ trace: { ...trace, mbps: [2, 1, 1] } }), [mean], start)).toHaveLength(1)
})

test('another scheme brings its own options, and leaves the others forbidden', () => {
  const start = onFlow({ scheme: 'smt-mfr', options: { zoneThresholds: [9] } })
  const own = onFlow({ scheme: 'smt-amfr' })
  expect(judge(own, ['flows.main.scheme'], start)).toEqual([])
  expect(judge(updateOptions(own, 'main', { unordered: true }), ['flows.main.scheme'], start)).toHaveLength(1)
  expect(judge(onFlow({ scheme: 'smt-mfr' }), ['flows.main.scheme'], start)).toHaveLength(1)
})

describe('a start with BLEST, where only the scheme may change', () => {
  const start = onFlow({ options: { scheduler: 'blest' } })
  const verdict = (own) => judge(own, ['flows.main.scheme'], start)
  const through = (...schemes) => schemes.reduce((now, scheme) => withScheme(now, 'main', scheme), start)

  test('keeps BLEST on every way through the menu', () => {
    expect(through('cmt-rev', 'cmt')).toEqual(start)
    expect(through('cmt-rev', 'smt-amfr')).toEqual(through('smt-amfr'))
    for (const scheme of ['cmt-rev', 'smt-amfr', 'sctp']) expect(verdict(through(scheme))).toEqual([])
  })

  test('may lack BLEST only under a scheme that uses no scheduler', () => {
    expect(verdict(onFlow({ scheme: 'cmt-rev' }))).toEqual([])
    expect(verdict(onFlow({ scheme: 'smt-amfr' }))).toEqual(['scheduler'])
  })
})

test('a default that is written out is no change, in the attempt or in the start', () => {
  const rival = { id: 'tcp', kind: 'tcp', from: flows[0].from, to: flows[0].to, congestionControl: 'reno' }
  const short = { ...scenario, flows: [...flows, rival] }
  const long = onLink(
    { reverseDelayMs: 45, reverseBandwidthMbps: 1, reverseLoss: { model: 'list', packets: [] } },
    { ...scenario, flows: [...flows, { ...rival, path: ['p1'] }] },
  )
  expect(judge(long, [], short)).toEqual([])
  expect(judge(short, [], long)).toEqual([])
  expect(judge(updateFlow(long, 'tcp', { path: ['p2'] }), [], short)).toEqual(['the route of Flow tcp'])
})

test('a way back that is written out counts once it parts from the way forth', () => {
  const DELAY = ['links.p1.delayMs']
  expect(judge(onLink({ delayMs: 9, reverseDelayMs: 9 }), DELAY)).toEqual([])
  expect(judge(onLink({ delayMs: 9, reverseDelayMs: 45 }), DELAY)).toEqual(['delay back of Path 1'])
  const slowing = { ...scenario, events: [{ atSeconds: 1, link: 'p1', set: { delayMs: 200 } }] }
  expect(judge(onLink({ reverseDelayMs: 45 }, slowing), [], slowing)).toEqual(['delay back of Path 1'])
})

test('a trace’s mean may be dragged through thousands of steps', () => {
  const start = onLink({ trace: { stepMs: 100, mbps: range(200).map((step) => 0.37 * step) } })
  const path = 'links.p1.trace.meanMbps'
  const steps = range(3000).map((step) => ({ path, value: 20 + 19 * Math.sin(step / 17) }))
  expect(judge(applyChanges(start, steps), [path], start)).toEqual([])
})

test('a loss rate that may change may replace bursts, but not retune them', () => {
  const bursts = { model: 'burst', goodToBad: 0.1, badToGood: 0.5, rateGood: 0, rateBad: 0.6 }
  const verdict = (loss) => judge(onLink({ loss }), ['links.p1.loss.rate'], onLink({ loss: bursts }))
  expect(verdict(bursts)).toEqual([])
  expect(verdict({ model: 'uniform', rate: 0.02 })).toEqual([])
  expect(verdict({ ...bursts, rateBad: 0.1 })).toEqual(['loss when bad of Path 1'])
})
