import fc from 'fast-check'
import { parseScenario } from '../read-scenario.ts'
import { SCHEDULERS } from '../schemes/scheduler/table.ts'
import { SCHEMES } from '../schemes/table.ts'

/** Outages and stopped readers end by this time. */
export const TROUBLE_SECONDS = 20

const some = (model) => fc.record(model, { requiredKeys: [] })
const moment = fc.integer({ min: 0, max: TROUBLE_SECONDS * 500 }).map((ms) => ms / 1000)

const loss = fc.oneof(
  fc.constantFrom(0.001, 0.01, 0.05).map((rate) => ({ model: 'uniform', rate })),
  fc.constant({ model: 'burst', goodToBad: 0.01, badToGood: 0.4, rateGood: 0, rateBad: 0.7 }),
  fc.array(fc.integer({ min: 1, max: 60 }), { maxLength: 12 }).map((packets) => ({ model: 'list', packets })),
)

const rarely = (arbitrary) =>
  fc.oneof({ arbitrary, weight: 1 }, { arbitrary: fc.constant(undefined), weight: 3 })

const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 })

const trace = fc.record({
  stepMs: fc.constantFrom(130, 700),
  mbps: fc.array(fc.constantFrom(0, 0.2, 1, 6), { maxLength: 4 }).map((rates) => [...rates, 0.5]),
})

const link = fc.record(
  {
    bandwidthMbps: fc.constantFrom(0.1, 0.3, 1, 4, 20),
    delayMs: fc.constantFrom(0, 1, 10, 45, 150),
    queuePackets: fc.constantFrom(2, 10, 50, 500),
    jitterMs: fc.constantFrom(0, 5, 40),
    loss,
    reverseLoss: loss,
    reverseBandwidthMbps: rarely(fc.constantFrom(0.1, 2)),
    reverseDelayMs: rarely(fc.constantFrom(0, 80)),
    queue: rarely(
      fc
        .constantFrom(1, 5)
        .map((minPackets) => ({ model: 'red', minPackets, maxPackets: 3 * minPackets, weight: 0.02 })),
    ),
    trace: rarely(trace),
    reverseTrace: rarely(trace),
  },
  { requiredKeys: ['bandwidthMbps', 'delayMs'] },
)

const options = some({
  delayedAcks: fc.boolean(),
  fastRetransmitThreshold: fc.integer({ min: 1, max: 6 }),
  retransmitPolicy: fc.constantFrom('same', 'asap', 'cwnd', 'ssthresh', 'lossrate'),
  potentiallyFailed: fc.boolean(),
  unordered: fc.boolean(),
  streams: fc.integer({ min: 1, max: 5 }),
  scheduler: fc.constantFrom(...Object.keys(SCHEDULERS)),
  coupling: fc.constantFrom('none', 'lia'),
  windowManagement: fc.constantFrom('none', 'dynamic', 'static'),
  nrSack: fc.boolean(),
  bufferSplitting: fc.boolean(),
  interPathResend: fc.constantFrom('faster-path', 'always'),
  pathMaxRetransmits: fc.integer({ min: 0, max: 5 }),
  heartbeatIntervalSeconds: fc.constantFrom(0, 2, 30),
})

const flow = fc.record(
  {
    scheme: fc.constantFrom(...Object.keys(SCHEMES)),
    profile: fc.constantFrom('rfc9260', 'ns-2'),
    transferBytes: fc.integer({ min: 1, max: 400_000 }),
    receiveBufferBytes: fc.constantFrom(1500, 5000, 16_384, 65_536, 1_000_000),
    sendBufferBytes: fc.constantFrom(1500, 10_000, 100_000),
    readRateMbps: fc.constantFrom(0.2, 2),
    startSeconds: moment,
    application: fc.record({
      messageBytes: sometimes(fc.constantFrom(1, 99, 1000, 1453, 2904, 4000, 15_000, Infinity)),
      messageIntervalMs: rarely(fc.constantFrom(1, 20, 300)),
      lastsSeconds: rarely(moment),
      backups: rarely(fc.nat(255)),
    }),
    options,
  },
  { requiredKeys: ['scheme', 'profile', 'transferBytes', 'application', 'options'] },
)

const rival = fc.record({
  congestionControl: fc.constantFrom('reno', 'cubic'),
  which: fc.nat(20),
  isReversed: fc.boolean(),
  startSeconds: moment,
  lastsSeconds: fc.constantFrom(0, 0.05, 1, 4),
})

/** A TCP flow along one of the paths, with the transfers or against them. */
function tcpOf({ which, isReversed, lastsSeconds, ...settings }, index, paths) {
  const path = paths[which % paths.length]
  const way = isReversed ? { from: 'B', to: 'A', path: path.toReversed() } : { from: 'A', to: 'B', path }
  return {
    id: `tcp${index}`,
    kind: 'tcp',
    ...way,
    ...settings,
    stopSeconds: settings.startSeconds + lastsSeconds,
  }
}

const trouble = fc.record({
  kind: fc.constantFrom('outage', 'outage', 'reader', 'paths', 'bandwidth', 'standstill', 'drop'),
  which: fc.nat(20),
  from: moment,
  lasts: moment,
})

function eventsOf({ kind, which, from, lasts }, links, paths) {
  const link = links[which % links.length].id
  const during = (subject, start, end) => [
    { atSeconds: from, ...subject, set: start },
    { atSeconds: from + lasts, ...subject, set: end },
  ]
  if (kind === 'outage') return during({ link }, { up: false }, { up: true })
  if (kind === 'standstill') return during({ link }, { bandwidthMbps: 0 }, { bandwidthMbps: 1 })
  if (kind === 'reader') return during({ flow: 'flow0' }, { readRateMbps: 0 }, { readRateMbps: null })
  if (kind === 'paths')
    return during(
      { flow: 'flow0' },
      { activePaths: [which % paths.length] },
      { activePaths: [...paths.keys()] },
    )
  return kind === 'drop'
    ? [{ atSeconds: from, link, drop: {} }]
    : during({ link }, { bandwidthMbps: 0.1, delayMs: 200 }, { bandwidthMbps: 5, delayMs: 2 })
}

const MOST_MESSAGES = 300

/** A message is at most the buffer, and `backups` has a bit for each path. */
function applicationOf({ messageBytes, messageIntervalMs, lastsSeconds, backups = 0 }, flow, paths) {
  const bytes = messageBytes && Math.min(messageBytes, flow.receiveBufferBytes ?? 65_536)
  const backupPaths = [...paths.keys()].filter((index) => backups & (1 << index)).slice(0, paths.length - 1)
  return {
    transferBytes: Math.min(flow.transferBytes, MOST_MESSAGES * (bytes ?? Infinity)),
    ...(bytes && { messageBytes: bytes }),
    ...(messageIntervalMs && { messageIntervalMs }),
    ...(lastsSeconds !== undefined && { stopSeconds: (flow.startSeconds ?? 0) + lastsSeconds }),
    ...(backupPaths.length > 0 && { backupPaths }),
  }
}

/** A path is direct, has a router of its own, or shares the last hop with others. */
function build({ routes, shared, flows, rivals = [], troubles, crossed, seed }) {
  const nodes = [
    { id: 'A', kind: 'host' },
    { id: 'B', kind: 'host' },
    { id: 'S', kind: 'router' },
  ]
  const links = [{ id: 'shared', from: 'S', to: 'B', ...shared }]
  const paths = routes.map(([shape, first, second], index) => {
    const via = { direct: 'B', shared: 'S', routed: `R${index}` }[shape]
    links.push({ id: `in${index}`, from: 'A', to: via, ...first })
    if (shape !== 'routed') return shape === 'direct' ? [`in${index}`] : [`in${index}`, 'shared']
    nodes.push({ id: via, kind: 'router' })
    links.push({ id: `out${index}`, from: 'B', to: via, ...second })
    return [`in${index}`, `out${index}`]
  })
  const transfers = flows.map(({ options: { scheduler, ...rest }, application, ...each }, index) => ({
    ...{ id: `flow${index}`, kind: 'sctp', from: 'A', to: 'B', paths, ...each },
    ...applicationOf(application, each, paths),
    // Patient enough to outlast any outage here, so that a stall cannot hide behind an abort.
    options: {
      ...rest,
      ...(scheduler && SCHEMES[each.scheme].allowsScheduler && { scheduler }),
      associationMaxRetransmits: 1000,
      rtoMaxSeconds: 10,
    },
  }))
  const cross = crossed
    ? [{ id: 'cross', kind: crossed, from: 'S', to: 'B', rateMbps: 0.08, stopSeconds: TROUBLE_SECONDS }]
    : []
  const events = troubles.flatMap((each) => eventsOf(each, links, paths))
  return parseScenario({
    version: 1,
    durationSeconds: 1500,
    seed,
    nodes,
    links,
    flows: [...transfers, ...cross, ...rivals.map((each, index) => tcpOf(each, index, paths))],
    events,
  })
}

/** Finite transfers over random networks, every link of which works in the end. */
export const runnableScenario = fc
  .record({
    routes: fc.constantFrom(1, 2, 2, 2, 3, 4, 8).chain((count) =>
      fc.array(fc.tuple(fc.constantFrom('direct', 'routed', 'shared'), link, link), {
        minLength: count,
        maxLength: count,
      }),
    ),
    shared: link,
    flows: fc.array(flow, { minLength: 1, maxLength: 2 }),
    rivals: rarely(fc.array(rival, { minLength: 1, maxLength: 2 })),
    troubles: fc.array(trouble, { maxLength: 4 }),
    crossed: fc.constantFrom(undefined, 'cbr', 'pareto'),
    seed: fc.nat(),
  })
  .map(build)
