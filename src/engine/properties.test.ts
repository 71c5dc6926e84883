import { min, sum } from 'd3-array'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { followLinks } from '../scenario/routes.ts'
import { capacitySteps, meanCapacityMbps } from '../scenario/capacity.ts'
import { recordRun, simulate } from '../experiments/simulate.ts'
import { encodeLink } from '../scenario/link.ts'
import { parseLink } from './read-scenario.ts'
import { resolveOptions, resolveRules } from './schemes/settings.ts'
import { runUnderWatch } from './testing/invariants.ts'
import { runnableScenario } from './testing/runnable-scenario.ts'
import { isDrop } from '../run/queries/on-links.ts'
import { Chunk, Discard, EventKind } from '../run/codes.ts'

const RUNS = process.env.CMT_LAB_LONG ? 10_000 : 200
const LONG_MS = 3_600_000
const forAll = (check) =>
  fc.assert(fc.property(runnableScenario, check), { seed: 1, numRuns: RUNS, endOnFailure: true })
const transfersOf = ({ flows }) => [...flows.entries()].filter(([, { kind }]) => kind === 'sctp')

/** The sender rightly gives up when the network drops nine tries at one step of the handshake (Max.Init.Retransmits). */
function handshakeWasLost({ detail: { hops } }, flowIndex) {
  const dropsOf = (chunks) =>
    hops.fate.filter(
      (fate, row) => isDrop(fate) && hops.flow[row] === flowIndex && chunks.includes(hops.chunk[row]),
    ).length
  return dropsOf([Chunk.INIT, Chunk.INIT_ACK]) >= 9 || dropsOf([Chunk.COOKIE_ECHO, Chunk.COOKIE_ACK]) >= 9
}

/** A path's capacity is that of its narrowest link at each moment, but a router's queue can bridge a trace's dips. */
function queuesBeforeTrace({ links }, { paths }) {
  const routed = paths.filter((path) => path.length > 1).flat()
  return links.some(({ id, trace, reverseTrace }) => (trace ?? reverseTrace) && routed.includes(id))
}

/** Whatever the queues hold, no path carries more than the least of its links' means. */
function mostWithQueues(scenario, flow, { completionSeconds, abortedSeconds }) {
  const endSeconds = completionSeconds ?? abortedSeconds ?? scenario.durationSeconds
  const meanOf = ({ linkIndex, reverse }) => {
    const { id, from, to } = scenario.links[linkIndex]
    const alone = { ...flow, ...(reverse ? { from: to, to: from } : { from, to }), paths: [[id]] }
    return meanCapacityMbps(capacitySteps(scenario, alone), flow.startSeconds, endSeconds)
  }
  return sum(flow.paths, (ids) => min(followLinks(scenario.links, ids, flow.from, flow.to), meanOf))
}

/** Replays the receiver's events, apart from its own accounts. */
function checkReceiver({ detail: { events, series }, summary }, flow, flowIndex) {
  const { streams, unordered } = resolveOptions(flow)
  const { messageBytes = 1452 } = flow
  const fragments = Math.ceil(messageBytes / 1452)
  const headersFit = messageBytes + 16 * fragments <= flow.receiveBufferBytes
  const headerBytes = resolveRules(flow).windowCountsHeaders && headersFit ? 16 : 0
  /** The message whose fragments are being handed over. */
  let open = null
  const [inBuffer, delivered, lastOfStream] = [new Map(), new Set(), new Map()]
  let [bytes, usedBytes] = [0, 0]
  const hold = (tsn, size) => {
    usedBytes += size - (inBuffer.get(tsn) ?? 0)
    inBuffer.set(tsn, size)
  }
  for (let row = 0; row < events.length; row++) {
    if (events.flow[row] !== flowIndex) continue
    const [kind, tsn, a] = [events.kind[row], events.tsn[row], events.a[row]]
    if (kind === EventKind.Held || kind === EventKind.Ready) hold(tsn, a + headerBytes)
    else if (kind === EventKind.Discarded && a === Discard.Evicted) hold(tsn, 0)
    else if (kind === EventKind.Delivered) {
      const message = Math.floor((tsn - 1) / fragments)
      const stream = message % streams
      if (delivered.has(tsn)) throw new Error(`TSN ${tsn} was delivered twice`)
      if (!open && !unordered && message !== (lastOfStream.get(stream) ?? stream - streams) + streams)
        throw new Error(`TSN ${tsn} was delivered out of order`)
      open ??= {
        nextTsn: message * fragments + 1,
        seconds: events.seconds[row],
        restBytes: Math.min(messageBytes, flow.transferBytes - message * messageBytes),
      }
      if (tsn !== open.nextTsn++ || events.seconds[row] !== open.seconds)
        throw new Error(`Message ${message} was not delivered whole`)
      if ((open.restBytes -= a) === 0) open = null
      delivered.add(tsn)
      lastOfStream.set(stream, message)
      hold(tsn, 0)
      bytes += a
    } else if (
      kind === EventKind.Send &&
      events.chunk[row] === 1 &&
      a + usedBytes !== flow.receiveBufferBytes
    ) {
      throw new Error(`Held, unread and free bytes do not add up to the buffer at ${events.seconds[row]} s`)
    }
    if (usedBytes > flow.receiveBufferBytes)
      throw new Error(`The buffer overflows at ${events.seconds[row]} s`)
  }
  const { heldBytes, partialBytes, nextTsn } = series.flows[flowIndex]
  const { completionSeconds, messages } = summary.flows[flowIndex]
  const begun = Math.ceil(((nextTsn.values.at(-1) ?? 1) - 1) / fragments)
  const begunBytes = flow.stopSeconds === undefined ? Infinity : begun * messageBytes
  expect(bytes, 'the transfer stalled').toBe(Math.min(flow.transferBytes, begunBytes))
  expect(completionSeconds === null).toBe(bytes === 0)
  expect([heldBytes, partialBytes].map(({ values }) => values.at(-1) ?? 0)).toEqual([0, 0])
  if (flow.messageIntervalMs) expect(messages).toMatchObject({ count: begun, undelivered: 0 })
}

/** Unless links change under packets that are on their way, what the shares call delivered is the goodput. */
function checkShares(result, flow, scenario) {
  for (const { capacityShares } of [result, ...result.paths]) {
    const shares = Object.values(capacityShares)
    expect(Math.min(...shares)).toBeGreaterThanOrEqual(0)
    expect(shares.reduce((total, share) => total + share)).toBeCloseTo(1, 9)
  }
  const isSteady =
    !queuesBeforeTrace(scenario, flow) && !scenario.events.some((event) => 'link' in event && 'set' in event)
  if (isSteady && result.retransmissions === 0)
    expect(result.capacityShares.delivered).toBeCloseTo(result.utilisation, 2)
  if (flow.receiveBufferBytes > 2 * flow.transferBytes + 1e5)
    expect(result.capacityShares.receiveWindow).toBe(0)
}

test(
  'every transfer completes, each byte once and in order, within its buffer and its capacity, and packets are conserved',
  { timeout: LONG_MS },
  () => {
    forAll((scenario) => {
      const run = recordRun(scenario)
      for (const [index, flow] of transfersOf(scenario)) {
        if (run.summary.flows[index].abortedSeconds !== null && handshakeWasLost(run, index)) continue
        checkReceiver(run, flow, index)
        checkShares(run.summary.flows[index], flow, scenario)
        const result = run.summary.flows[index]
        expect(result.goodputMbps).toBeLessThanOrEqual(
          queuesBeforeTrace(scenario, flow) ? mostWithQueues(scenario, flow, result) : result.capacityMbps,
        )
      }
      for (const tcp of run.summary.flows.filter(({ kind }) => kind === 'tcp'))
        expect(tcp.deliveredBytes, 'TCP stalled').toBe(1460 * (tcp.dataPacketsSent - tcp.retransmissions))
      for (const way of run.summary.links.flatMap(({ forward, reverse }) => [forward, reverse])) {
        expect(way.packetsDelivered + way.queueDrops + way.packetsLost + way.packetsOnLink).toBe(
          way.packetsOffered,
        )
      }
    })
  },
)

// That a transfer completes shows little: these are often over before a wide window has filled, and one that crawls
// from timeout to timeout completes too. So they are watched throughout, as are the endless ones in relations.test.ts.
test('no run breaks an invariant or stalls, at any moment', { timeout: LONG_MS }, () => {
  forAll((scenario) => void runUnderWatch(scenario))
})

test(
  'the same seed gives the same run, with or without a recorder, and from its link',
  { timeout: LONG_MS },
  () => {
    forAll((scenario) => {
      const reopened = parseLink(encodeLink({ scenario })).scenario
      expect(reopened).toEqual(scenario)
      expect(recordRun(reopened).summary).toEqual(simulate(scenario).summary)
    })
  },
)
