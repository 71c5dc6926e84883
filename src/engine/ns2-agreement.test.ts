import { readFileSync } from 'node:fs'
import { mean, median, range } from 'd3-array'
import { expect, test } from 'vitest'
import { recordRun, simulate } from '../experiments/simulate.ts'
import { parseScenario } from './read-scenario.ts'
import { EventKind } from '../run/codes.ts'

/** Recorded from ns-2.35. */
const RUNS = JSON.parse(readFileSync(new URL('./fixtures/ns2-runs.json', import.meta.url), 'utf8'))
const ofGroup = (name) => RUNS.filter(({ group }) => group === name)

test.each([
  ['lossless', 0.5, 3],
  ['listed-drops', 4, 10],
  ['random-loss', 5, 12],
  ['routers', 3, 15],
  ['outage', 10, 20],
  ['asymmetric', 1, 5],
  ['red', 5, 12],
  ['tcp', 8, 20],
  ['rivals', 12, 25],
])(
  '%s: goodput is within %s percent of ns-2 at the median, and %s in nine runs of ten',
  (group, atMedian, atNinth) => {
    const measured = group === 'tcp' ? 1 : 0
    const errors = ofGroup(group).map(({ scenario, ns2 }) => {
      const ours = mean(
        range(1, ns2.seeds + 1),
        (seed) => simulate(parseScenario({ ...scenario, seed })).summary.flows[measured].goodputMbps,
      )
      return 100 * Math.abs(ours / ns2.goodputMbps - 1)
    })
    expect(median(errors)).toBeLessThanOrEqual(atMedian)
    expect(errors.sort((a, b) => a - b)[Math.ceil(0.9 * errors.length) - 1]).toBeLessThanOrEqual(atNinth)
  },
)

test.each(ofGroup('packets'))('the first packets are those of ns-2: $name', ({ scenario, ns2 }) => {
  const { events } = recordRun(parseScenario(scenario)).detail
  const rows = range(events.length).filter(
    (row) => events.kind[row] === EventKind.Send && events.chunk[row] === 0,
  )
  const ours = rows
    .slice(0, ns2.sends.length)
    .map((row) => [events.seconds[row], events.path[row], events.tsn[row]])
  expect(ours).toEqual(ns2.sends.map(([seconds, path, tsn]) => [expect.closeTo(seconds, 3), path, tsn]))
})
