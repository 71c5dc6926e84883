import { beforeAll, expect, test } from 'vitest'
import { STARTING_POINTS } from '../../experiments/sandbox/starting-points.ts'
import { prepareSchedulers } from '../../experiments/simulate.ts'
import { SCHEDULERS } from './scheduler/table.ts'
import { PARAMETERS } from '../../scenario/parameters.ts'
import { EXCEPTIONS } from './option-scope.ts'
import { idleOptions, resolveOptions } from './settings.ts'
import { namesOf, TABLE_NAMES } from '../table-names.ts'
import { over, resultOf } from '../testing/runs.ts'

const setUp = (atSeconds, up, links) => links.map((link) => ({ atSeconds, link, set: { up } }))

/** Between them, these bring every rule into play: loss, a blocked buffer, an outage, and a dead network. */
const NETWORKS = [
  {
    paths: [
      [1, 10, 0.03],
      [0.4, 40, 0.08],
    ],
    seconds: 5,
    events: [],
  },
  {
    paths: [
      [0.2, 45],
      [1, 20],
    ],
    seconds: 4,
    receiveBufferBytes: 24_000,
    events: [],
  },
  {
    paths: [
      [0.3, 10, 0.01],
      [0.2, 30],
    ],
    seconds: 12,
    events: [...setUp(1, false, ['p1']), ...setUp(5, true, ['p1'])],
  },
  {
    paths: [
      [0.3, 10],
      [0.2, 30],
    ],
    seconds: 20,
    events: [...setUp(0, false, ['p1']), ...setUp(0.1, true, ['p1']), ...setUp(5, false, ['p1', 'p2'])],
  },
  {
    paths: [
      [0.3, 60, 0.02],
      [1.5, 10, 0.02],
    ],
    seconds: 8,
    receiveBufferBytes: 48_000,
    events: [],
  },
  {
    paths: [
      [2, 60, 0.02],
      [2, 40, 0.04],
    ],
    seconds: 4,
    receiveBufferBytes: 24_000,
    events: [],
  },
  {
    paths: [
      [2, 60, 0.02],
      [2, 40],
    ],
    seconds: 3,
    receiveBufferBytes: 16_000,
    events: [],
  },
]

/** Values to try in place of the present one, for the options that are not a switch or a choice. */
const OTHER_VALUES = {
  sackDelayMs: () => [5],
  fastRetransmitThreshold: () => [1],
  initialSsthreshBytes: () => [3000],
  heartbeatIntervalSeconds: () => [0.2],
  rtoInitialSeconds: () => [0.3],
  rtoMinSeconds: () => [0.2],
  rtoMaxSeconds: () => [1],
  pathMaxRetransmits: () => [0],
  associationMaxRetransmits: () => [0],
  streams: () => [4],
  windowLimitsPackets: (_, pathCount) =>
    [
      [1, 30],
      [30, 1],
    ].map((limits) => limits.slice(0, pathCount)),
  zonePivots: ({ zonePivots }) => [
    zonePivots.map((pivot) => pivot / 10),
    zonePivots.map((pivot) => 0.9 + pivot / 10),
  ],
  zoneThresholds: ({ zoneThresholds }) => [zoneThresholds.map(() => 1)],
  occurrenceThreshold: () => [0, 1],
  rateWeight: () => [0.1],
  lossyRateWeight: () => [0.05],
  lossRateThreshold: () => [0.001, 1],
  rateHistory: () => [1],
  scheduler: () => Object.keys(SCHEDULERS),
  schedulerCode: () => [STARTING_POINTS.weighted.code],
}

function changesTo(name, options, pathCount) {
  // A single zone has no pivot to move, so the change is a second zone above it.
  if (name === 'zonePivots' && options.zonePivots.length === 0)
    return [{ zonePivots: [0.1], zoneThresholds: [options.zoneThresholds[0], 9] }]
  const parameter = PARAMETERS.options[name]
  const values =
    OTHER_VALUES[name]?.(options, pathCount) ??
    (parameter.type === 'switch' ? [true, false] : namesOf(parameter))
  return values.filter((value) => value !== options[name]).map((value) => ({ [name]: value }))
}

function scenarioOf({ paths, seconds, events, ...buffer }, { pathCount = 2, ...flow }, changes = {}) {
  return over(
    paths.slice(0, pathCount),
    { ...buffer, ...flow, options: { ...flow.options, ...changes } },
    { durationSeconds: seconds, events: events.filter(({ link }) => Number(link[1]) <= pathCount) },
  )
}

const flowOf = (setting) => scenarioOf(NETWORKS[0], setting).flows[0]

/** The options among `names` of which the table is wrong. */
function misjudged(setting, names) {
  const flow = flowOf(setting)
  const idle = idleOptions(flow)
  const outcome = (network, changes?) => JSON.stringify(resultOf(scenarioOf(network, setting, changes)))
  const unchanged = []
  const before = (index) => (unchanged[index] ??= outcome(NETWORKS[index]))
  return names.flatMap((name) => {
    const changes = changesTo(name, resolveOptions(flow), flow.paths.length)
    const acts = NETWORKS.some((network, index) =>
      changes.some((each) => outcome(network, each) !== before(index)),
    )
    return acts === idle.has(name)
      ? `${name} ${acts ? 'acts, but is said not to apply' : 'changes nothing'}`
      : []
  })
}

const NAMES = Object.keys(PARAMETERS.options)
const SETTINGS = [
  ...TABLE_NAMES.schemes.map((scheme) => ({ scheme })),
  ...['sctp', 'cmt', 'smt-amfr', 'cmt-rev'].map((scheme) => ({ scheme, profile: 'ns-2' })),
]
const SMT = ['interPathResend', 'zonePivots', 'zoneThresholds', 'occurrenceThreshold']
const OWN = { scheduler: 'custom', schedulerCode: 'const pick = (all) => all.find((p) => p.hasRoom)' }
beforeAll(() => prepareSchedulers(over([[1, 1]], { options: OWN })))
const STATIC = { windowManagement: 'static' }
/** What else brings options into play or takes them out, and which. */
const SWITCHES = [
  ...Object.keys(SCHEDULERS).map((scheduler) => [
    { scheme: 'cmt', options: { scheduler } },
    ['retransmitPolicy', 'coupling'],
  ]),
  ...['sctp', 'cmt', 'cmt-rev'].map((scheme) => [{ scheme, options: STATIC }, ['windowLimitsPackets']]),
  ...['sctp', 'cmt', 'cmt-rev'].map((scheme) => [{ scheme, options: OWN }, ['scheduler', 'schedulerCode']]),
  [{ scheme: 'smt-amfr', pathCount: 1 }, ['scheduler', 'retransmitPolicy', 'coupling', ...SMT]],
  [{ scheme: 'cmt', options: STATIC, pathCount: 1 }, ['windowLimitsPackets']],
  [{ scheme: 'cmt', options: { delayedAcks: false, unordered: true } }, ['sackDelayMs', 'streams']],
  [{ scheme: 'smt-mfr', options: { zonePivots: [0.5, 0.9], zoneThresholds: [1, 3, 9] } }, SMT],
  [{ scheme: 'smt-amfr', options: { zonePivots: [0.5], zoneThresholds: [2, 6] } }, SMT],
  [{ scheme: 'cmt-rev', options: { lossyRateWeight: 0.1 } }, ['lossRateThreshold']],
  [{ scheme: 'cmt-rev', options: { lossyRateWeight: 0.1, lossRateThreshold: 0 } }, ['rateWeight']],
]

test.each(SETTINGS)('under %j, an option changes a run exactly if it is said to apply', (setting) => {
  expect(misjudged(setting, NAMES)).toEqual([])
})

test.each(SWITCHES)('under %j, so do %j', (setting, names) => {
  expect(misjudged(setting, names)).toEqual([])
})

test('the settings above try every exception', () => {
  const tried = [...SETTINGS.map((setting) => [setting, NAMES]), ...SWITCHES].flatMap(([setting, names]) =>
    names.flatMap((name) => idleOptions(flowOf(setting)).get(name) ?? []),
  )
  expect(new Set(tried)).toEqual(new Set(EXCEPTIONS.map(({ reason }) => reason)))
})
