import fc from 'fast-check'
import { expect, test } from 'vitest'
import { recordRun, simulate } from '../experiments/simulate.ts'
import { encodeLink } from '../scenario/link.ts'
import { parseLink } from './read-scenario.ts'
import { resolveOptions, resolveRules } from './schemes/settings.ts'
import { runUnderWatch } from './testing/invariants.ts'
import { runnableScenario } from './testing/runnable-scenario.ts'
import { isDrop } from '../run/queries/happenings.ts'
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

/** Replays the receiver's events, apart from its own accounts. */
function checkReceiver({ detail: { events, series } }, flow, flowIndex) {
  const { streams, unordered } = resolveOptions(flow)
  const headerBytes = resolveRules(flow).windowCountsHeaders ? 16 : 0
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
      const stream = (tsn - 1) % streams
      if (delivered.has(tsn)) throw new Error(`TSN ${tsn} was delivered twice`)
      if (!unordered && tsn !== (lastOfStream.get(stream) ?? stream + 1 - streams) + streams)
        throw new Error(`TSN ${tsn} was delivered out of order`)
      delivered.add(tsn)
      lastOfStream.set(stream, tsn)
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
  expect(bytes, 'the transfer stalled').toBe(flow.transferBytes)
  expect(series.flows[flowIndex].heldBytes.values.at(-1)).toBe(0)
}

/** Unless links change under packets that are on their way, what the shares call delivered is the goodput. */
function checkShares(result, flow, { events }) {
  for (const { capacityShares } of [result, ...result.paths]) {
    const shares = Object.values(capacityShares)
    expect(Math.min(...shares)).toBeGreaterThanOrEqual(0)
    expect(shares.reduce((total, share) => total + share)).toBeCloseTo(1, 9)
  }
  const isSteady = !events.some((event) => 'link' in event && 'set' in event)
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
        expect(run.summary.flows[index].goodputMbps).toBeLessThanOrEqual(
          run.summary.flows[index].capacityMbps,
        )
      }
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
