import fc from 'fast-check'
import { SCHEMES } from '../../engine/schemes/table.ts'
import { PARAMETERS, type NumberRange } from '../parameters.ts'
import { CHUNK_NAMES, type Scenario } from '../types.ts'

const inRange = ({ min, max, integer }: NumberRange) =>
  integer ? fc.integer({ min, max }) : fc.double({ min, max, noNaN: true })
const anyText = fc.string({ unit: 'binary', maxLength: 30 })
const anyId = fc.oneof(
  fc.constantFrom('__proto__', 'constructor', '0', '=1+1'),
  anyText.filter(Boolean).map((text) => text.normalize('NFC')),
)
const share = inRange(PARAMETERS.loss.rate)
const moment = inRange(PARAMETERS.event.atSeconds)
const rate = inRange(PARAMETERS.link.bandwidthMbps)

/** A record whose `optional` keys may be missing. */
function record(required: Record<string, unknown>, optional: Record<string, unknown> = {}) {
  const entries = Object.entries({ ...required, ...optional })
  const model = Object.fromEntries(
    entries.map(([key, value]) => [key, value instanceof fc.Arbitrary ? value : fc.constant(value)]),
  )
  return fc.record(model, { requiredKeys: Object.keys(required), noNullPrototype: true })
}

const loss = fc.oneof(
  record({ model: 'uniform', rate: share }),
  record({ model: 'burst', goodToBad: share, badToGood: share, rateGood: share, rateBad: share }),
  record({ model: 'list', packets: fc.array(inRange(PARAMETERS.loss.packets.item), { maxLength: 30 }) }),
)

const queue = record({ model: 'red', minPackets: share, maxPackets: 7, maxDropRate: share, weight: 0.5 })
const trace = record({
  stepMs: inRange(PARAMETERS.trace.stepMs),
  mbps: fc.array(inRange(PARAMETERS.trace.mbps.item), { minLength: 1 }),
})

function link(id: string, from: string, to: string) {
  const figures = Object.entries(PARAMETERS.link).map(([key, range]) => [key, inRange(range)])
  return record(
    { id, from, to, ...Object.fromEntries(figures) },
    {
      label: anyText,
      loss,
      reverseLoss: loss,
      reverseBandwidthMbps: rate,
      reverseDelayMs: inRange(PARAMETERS.link.delayMs),
      queue,
      trace,
      reverseTrace: trace,
    },
  )
}

function withBackupsInRange(flow) {
  const backupPaths = flow.backupPaths?.filter((index) => index < flow.paths.length)
  return backupPaths ? { ...flow, backupPaths } : flow
}

function scenarioWith([a, b, router, main, cross, entry, exit, ...direct]: string[]) {
  const { flow, options, crossTraffic } = PARAMETERS
  const position = fc.double({ min: 0, max: 1e6, noNaN: true })
  const node = (id: string, kind: string) =>
    record(
      { id, kind },
      { label: anyText, icon: fc.constantFrom('phone', 'cell-tower'), x: position, y: position },
    )
  const anyLink = fc.constantFrom(entry, exit, ...direct)
  const crossing = { id: cross, from: router, to: b, rateMbps: rate, startSeconds: moment }
  const sctp = record(
    {
      id: main,
      kind: 'sctp',
      from: a,
      to: b,
      paths: fc.subarray([[entry, exit], ...direct.map((id) => [id])]),
      scheme: fc.constantFrom(...Object.keys(SCHEMES)),
      profile: fc.constantFrom('ns-2', 'rfc9260'),
      receiveBufferBytes: inRange(flow.receiveBufferBytes),
      startSeconds: moment,
      options: record(
        {},
        {
          nrSack: fc.boolean(),
          streams: inRange(options.streams),
          sackDelayMs: inRange(options.sackDelayMs),
        },
      ),
    },
    {
      sendBufferBytes: inRange(flow.sendBufferBytes),
      transferBytes: inRange(flow.transferBytes),
      readRateMbps: rate,
      messageBytes: fc.integer({ min: 1, max: flow.receiveBufferBytes.min }),
      messageIntervalMs: inRange(flow.messageIntervalMs),
      stopSeconds: 3600,
      backupPaths: fc.subarray([1, 2, 3]),
    },
  )
  const other = fc.oneof(
    record(
      {
        id: cross,
        kind: 'tcp',
        from: router,
        to: b,
        congestionControl: fc.constantFrom('reno', 'cubic'),
        startSeconds: moment,
      },
      { path: [exit], stopSeconds: 3600 },
    ),
    record({ ...crossing, kind: 'cbr', packetBytes: inRange(crossTraffic.packetBytes) }, { path: [exit] }),
    record(
      {
        ...crossing,
        kind: 'pareto',
        onMs: inRange(crossTraffic.onMs),
        offMs: 500,
        shape: inRange(crossTraffic.shape),
        packetSizes: [{ bytes: 44, share: 3 }],
      },
      { stopSeconds: 3600 },
    ),
  )
  const event = fc.oneof(
    record({
      atSeconds: moment,
      link: anyLink,
      set: record({ up: fc.boolean() }, { bandwidthMbps: rate, loss }),
    }),
    record({
      atSeconds: moment,
      flow: main,
      set: record({ readRateMbps: fc.option(rate) }, { activePaths: [0] }),
    }),
    record({
      atSeconds: moment,
      link: anyLink,
      drop: record(
        {},
        { flow: main, chunk: fc.constantFrom(...CHUNK_NAMES), tsn: fc.nat(), reverse: fc.boolean() },
      ),
    }),
  )
  return record(
    {
      version: 1,
      durationSeconds: inRange(PARAMETERS.run.durationSeconds),
      seed: inRange(PARAMETERS.run.seed),
      nodes: fc.tuple(node(a, 'host'), node(b, 'host'), node(router, 'router')),
      links: fc.tuple(link(entry, a, router), link(exit, b, router), ...direct.map((id) => link(id, a, b))),
      flows: fc.tuple(sctp.map(withBackupsInRange), other),
      events: fc.array(event, { maxLength: 30 }),
    },
    { title: anyText, notes: anyText },
  )
}

/** Valid scenarios and drafts with values from the whole of each range: for reading and writing, too wild to run. */
export const arbitraryScenario = fc
  .uniqueArray(anyId, { minLength: 7, maxLength: 14 })
  .chain(scenarioWith) as fc.Arbitrary<unknown> as fc.Arbitrary<Scenario>
