import { mean } from 'd3-array'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { runUnderWatch } from './testing/invariants.ts'
import { losslessNetwork, PAIRINGS, transferOver } from './testing/lossless-network.ts'
import { resultOf } from './testing/runs.ts'

const NETWORKS_EACH = process.env.CMT_LAB_LONG ? 100 : 2
const LONG_MS = 3_600_000
const goodputOf = (network, flow) => resultOf(transferOver(network, flow)).goodputMbps
const networksFor = (pairing) =>
  fc.sample(losslessNetwork, { seed: 1 + PAIRINGS.indexOf(pairing), numRuns: NETWORKS_EACH, unbiased: true })

/** The two that docs/validation.md gives for getting less than one of several equal paths. */
function hasKnownReason({ profile }, { scheme }, { flows, links }) {
  const overflowsAndTimesOut = flows[0].timeouts > 0 && links.some(({ forward }) => forward.queueDrops > 0)
  return (scheme === 'cmt-naive' && profile === 'ns-2') || (scheme.startsWith('smt') && overflowsAndTimesOut)
}

test.each(PAIRINGS)(
  '$scheme with $scheduler keeps the invariants, and gets half of its worst path, or 0.8 of one equal path',
  { timeout: LONG_MS },
  (pairing) => {
    for (const network of networksFor(pairing)) {
      const about = JSON.stringify(network)
      const alone = [...new Set(network.paths)].map((path) =>
        goodputOf({ ...network, paths: [path] }, { scheme: 'sctp' }),
      )
      let summary
      expect(() => (summary = runUnderWatch(transferOver(network, pairing))), about).not.toThrow()
      const least = network.areEqual && !hasKnownReason(network, pairing, summary) ? 0.8 : 0.5
      expect.soft(summary.flows[0].goodputMbps / Math.min(...alone), about).toBeGreaterThanOrEqual(least)
    }
  },
)

test('an instant reader does about as well as a very fast one', { timeout: LONG_MS }, () => {
  const ratios = PAIRINGS.flatMap((pairing) =>
    networksFor(pairing).map((network) => {
      const ratio = goodputOf(network, pairing) / goodputOf(network, { ...pairing, readRateMbps: 1000 })
      // A window of a few packets can settle on one path or on several, and any small change decides which.
      if (network.receiveBufferBytes >= 65_536)
        expect.soft(ratio, JSON.stringify([pairing, network])).toBeGreaterThan(0.6)
      return ratio
    }),
  )
  expect(Math.abs(mean(ratios, Math.log))).toBeLessThan(0.03)
})
