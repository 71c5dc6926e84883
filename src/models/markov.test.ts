import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import reference from './fixtures/reference-values.json'
import {
  MARKOV_MAX_WINDOW_PACKETS,
  markovThroughput,
  markovThroughputByWindow,
  windowDistribution,
} from './markov.ts'
import { buildChain, followFullRound, followTimeout, PHASES } from './markov/chain.ts'
import { LOSS_MODELS } from './path.ts'
import { anyLossModel, anyPath, BASE_PATH, relativeError } from './testing/paths.ts'
import { solveWholeChain, wholeChain } from './testing/whole-chain.ts'

const smallPath = fc
  .tuple(anyPath, anyLossModel, fc.integer({ min: 1, max: 36 }))
  .map(([path, lossModel, maxWindowPackets]) => ({ ...path, lossModel, maxWindowPackets }))
const sum = (values) => values.reduce((total, value) => total + value, 0)

test.each(reference.markov)('gives the reference value $throughput', ({ throughput, ...path }) => {
  expect(relativeError(markovThroughput(path), throughput)).toBeLessThan(1e-9)
})

test('agrees with the whole chain, solved state by state, on throughput and on every share', () => {
  const agrees = (path) => {
    const { states, shares, throughput } = solveWholeChain(path)
    expect(relativeError(markovThroughput(path), throughput)).toBeLessThan(1e-8)
    const distribution = windowDistribution(path)
    for (const phase of PHASES) {
      distribution[phase].forEach((share, window) => {
        const alike = shares.filter((_, at) => states[at].phase === phase && states[at].window === window)
        expect(share).toBeCloseTo(sum(alike), 9)
      })
    }
  }
  fc.assert(fc.property(smallPath, agrees), { numRuns: 40 })
})

test('one pass gives what each window gives alone', () => {
  const path = { ...BASE_PATH, lossProbability: 0.02 }
  const throughputs = markovThroughputByWindow(path)
  for (let maxWindowPackets = 1; maxWindowPackets <= 87; maxWindowPackets++) {
    expect(throughputs[maxWindowPackets]).toBe(markovThroughput({ ...path, maxWindowPackets }))
  }
})

describe.each(LOSS_MODELS)('under %s loss', (lossModel) => {
  test.each([1e-5, 0.01, 0.5])('the rows of the whole chain sum to 1 at a loss of %s', (lossProbability) => {
    const { rows } = wholeChain({ ...BASE_PATH, lossModel, lossProbability })
    expect(rows.length).toBeGreaterThan(3800)
    for (const row of rows) expect(sum(row.map(({ chance }) => chance))).toBeCloseTo(1, 12)
  })

  test.each([1e-5, 0.01, 0.5])(
    'the rows that the solver folds sum to 1 at a loss of %s',
    (lossProbability) => {
      const chain = buildChain({ ...BASE_PATH, lossModel, lossProbability, maxWindowPackets: 699 })
      const chanceOfLeaving = (follow, from) => {
        let total = 0
        const add = (_, chance) => (total += chance)
        follow(chain, from, 1, { spend() {}, resume: add, timeOut: add })
        return total
      }
      for (let window = 2; window <= chain.lastWindow; window++) {
        expect(chain.losses.none(window) + chanceOfLeaving(followFullRound, window)).toBeCloseTo(1, 12)
      }
      for (let threshold = 1; threshold <= chain.lastWindow / 2; threshold *= 2) {
        expect(chanceOfLeaving(followTimeout, threshold)).toBeCloseTo(1, 12)
      }
    },
  )

  test.each([1, 2, 87, MARKOV_MAX_WINDOW_PACKETS])(
    'a window of %i slows as loss rises',
    (maxWindowPackets) => {
      const losses = [0, 1e-12, 1e-6, 0.01, 0.5, 0.99, 1 - 2 ** -53, 1]
      const paths = losses.map((lossProbability) => ({
        ...BASE_PATH,
        lossModel,
        lossProbability,
        maxWindowPackets,
      }))
      const throughputs = paths.map(markovThroughput)
      expect(throughputs[0]).toBeCloseTo(Math.min(1750, (maxWindowPackets * 1750) / 71), 9)
      expect(relativeError(throughputs[1], throughputs[0])).toBeLessThan(1e-6)
      expect(throughputs.at(-1)).toBe(0)
      throughputs.slice(1).forEach((throughput, index) => expect(throughput).toBeLessThan(throughputs[index]))
      for (const distribution of paths.map(windowDistribution)) {
        expect(sum(PHASES.map((phase) => sum(distribution[phase])))).toBeCloseTo(1, 12)
      }
    },
  )
})

test('declines a window beyond its size, and offers the renewal model', () => {
  const path = { ...BASE_PATH, maxWindowPackets: MARKOV_MAX_WINDOW_PACKETS + 1 }
  expect(() => markovThroughput(path)).toThrow(/up to 4096 packets.*renewal model/)
  expect(() => windowDistribution({ ...path, maxWindowPackets: 1e12 })).toThrow(/renewal model/)
})

test.each([
  [{ bandwidthPacketsPerSecond: 0 }, 'path.bandwidthPacketsPerSecond must be a number above 0; found 0'],
  [{ delaySeconds: undefined }, 'path.delaySeconds must be a number of 0 or more; found undefined'],
  [{ lossProbability: '0.1' }, 'path.lossProbability must be a number from 0 to 1; found "0.1"'],
  [{ lossProbability: NaN }, 'found NaN'],
  [{ maxWindowPackets: 2.5 }, 'path.maxWindowPackets must be a whole number of packets'],
  [{ rtoMaxSeconds: Infinity }, 'path.rtoMaxSeconds must be a number above 0'],
  [{ lossModel: 'bursty' }, 'path.lossModel must be "independent" or "correlated"; found "bursty"'],
])('names the argument that is wrong in %o', (change, message) => {
  expect(() => markovThroughput({ ...BASE_PATH, ...change })).toThrow(message)
})
