// Proves each challenge by search. A mechanical grid covers the allowed settings: even steps along each slider, both
// extremes of each number, and every entry of a menu. What passes must be what the lesson's idea predicts.
import { cross, range } from 'd3-array'
import { expect, test } from 'vitest'
import { parseScenario } from '../../../../engine/read-scenario.ts'
import { namesOf } from '../../../../engine/table-names.ts'
import { findKnob } from '../../../../experiments/knobs.ts'
import { STARTING_POINTS } from '../../../../experiments/sandbox/starting-points.ts'
import { boundsOf, withChoices } from '../../../../lessons/allowed.ts'
import { judge, networksOf } from '../../../../lessons/judge.ts'
import { measureRuns } from '../../../../lessons/measure-runs.ts'
import { ScenarioError, tried } from '../../../../scenario/error.ts'
import { withinBounds } from '../challenge.ts'
import { LESSONS } from './index.ts'
import { unlessFull } from './scheduler.ts'

const KIB = 1024
/** Fewer for each of several numbers, as all their combinations are run. */
const STEPS_BY_SETTINGS = [0, 40, 9, 3]

function numbersOf(parameter, bounds, steps) {
  const { min, max, slider } = withinBounds(parameter, bounds)
  const along = (share) =>
    slider.scale === 'log'
      ? slider.min * (slider.max / slider.min) ** share
      : slider.min + share * (slider.max - slider.min)
  return [...new Set([min, ...range(steps + 1).map((step) => Math.round(along(step / steps))), max])]
}

/** Code has no grid, so the search tries every starting point, and four rules for a full path over a wide range. */
const RULES = {
  flight: (packets) => `p.flightBytes >= ${packets} * 1500`,
  rtt: (tens) => `p.flightBytes > 0 && p.srttMs >= ${tens} * 10`,
  growth: (tenths) => `p.flightBytes > 0 && p.srttMs >= p.minRttMs * (1 + ${tenths} / 10)`,
  queue: (packets) => `p.flightBytes * (1 - p.minRttMs / p.srttMs) >= ${packets} * 1500`,
}
const TRIED_CODE = new Map([
  ...Object.values(STARTING_POINTS).map(({ code }) => [code, false]),
  ...cross(Object.keys(RULES), [1, 4, 16, 64], (rule, size) => [
    unlessFull(RULES[rule](size)),
    rule === 'queue' && size === 4,
  ]),
  ...[8, 24].map((packets) => [unlessFull(RULES.flight(packets)), false]),
  [unlessFull(RULES.queue(3)), true],
])

function valuesOf({ path, parameter, value }, bounds, settings) {
  if (parameter.type === 'code') return [...TRIED_CODE.keys()]
  if (parameter.type === 'number') return numbersOf(parameter, bounds, STEPS_BY_SETTINGS[settings])
  if (parameter.type !== 'list') return namesOf(parameter)
  if (path.endsWith('backupPaths')) return [[], [0], [1], [0, 1]]
  if (path.endsWith('zonePivots')) return range(21).map((step) => [step / 20])
  const numbers = numbersOf({ type: 'number', ...parameter.item }, bounds, STEPS_BY_SETTINGS[value.length])
  return cross(...value.map(() => numbers), (...list) => list)
}

/** True within the inner bounds, false beyond the outer ones, and undefined between them, where either verdict is fair. */
function within(value, [least, from, to, most]) {
  return value >= from && value <= to ? true : value < least || value > most ? false : undefined
}

function all(...verdicts) {
  return verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true
}

/** For each lesson, whether its idea says that these values of the allowed settings should pass. */
const REGIONS = {
  // Bandwidth × RTT is 3 Mbps × 90 ms, or 23 packets. Each queued packet adds 4 ms.
  'one-path': (queue) => within(queue, [9, 15, 40, 55]),
  // The first timeout comes within the short cut. Three take 1.2 + 2.5 + 4.9 s, and a fourth 10 s more.
  failover: (timeouts) => timeouts === 1 || timeouts === 2,
  // Split fast retransmit without copies, and a threshold that a window's worth of acks can reach.
  sfr: (threshold, scheme) =>
    all(
      ['cmt-sfr', 'cmt-sfr-cuc', 'cmt'].includes(scheme) || (scheme === 'cmt-rev' && undefined),
      within(threshold, [1, 1, 5, 25]),
    ),
  'cuc-dac': (scheme) => scheme === 'cmt',
  // The buffer lasts 128 KiB / 1.2 Mbps = 870 ms, and a queued packet takes 60 ms. A queue of 1 starves the link.
  blocking: (delayMs, queue) => all(within(queue, [0, 2, 15, 20]), within(delayMs, [0, 0, 100, 250])),
  // More reports than a burst on equal paths brings, and fewer than the 22 acks of a whole window.
  mfr: ([reports]) => within(reports, [6, 8, 15, 18]),
  // Equal paths fill about a fifth of the buffer.
  zones: ([free]) => within(Math.round(100 * (1 - free)), [20, 20, 40, 45]),
  // Wi-Fi needs 2 Mbps × 70 ms = 17 KiB. Much more than a full queue and pipe for each path only delays the signal.
  'cmt-rev': (bytes) => within(bytes / KIB, [17, 24, 42, 110]),
  // Wi-Fi's pipe holds 10 Mbps × 31 ms = 26 packets, which leaves 18 for Cellular.
  'window-management': ([cellular, wifi]) =>
    all(within(wifi, [23, 27, 100, 100]), within(cellular, [1, 1, 17, 21])),
  // Half of 6 Mbps for 80 ms is 30 KiB.
  fairness: (bytes) => within(bytes / KIB, [26, 30, 36, 46]),
  // Cellular stands by, in a buffer that holds a few frames.
  'video-call': (bytes, _, backups) =>
    all(String(backups) === '0', within(bytes / KIB, [8, 16, Infinity, Infinity])),
  // A few packets in each path's queue, whatever its rate and delay.
  scheduler: (code) => TRIED_CODE.get(code),
}

async function passes(challenge, attempt) {
  return judge(challenge, attempt, await measureRuns(networksOf(challenge, attempt), 'main')).isSolved
}

test.each(LESSONS.filter(({ challenge }) => challenge))(
  'what solves the challenge of “$title” is what its idea predicts, and under a third of all',
  async ({ id, challenge }) => {
    const { scenario } = challenge
    expect(await passes(challenge, scenario)).toBe(false)
    const allowed = challenge.mayChange.map(boundsOf)
    const grid = allowed.map((bounds) => valuesOf(findKnob(scenario, bounds.path), bounds, allowed.length))
    const results = []
    for (const values of cross(...grid, (...list) => list)) {
      const choices = allowed.map(({ path }, index) => ({ path, value: values[index] }))
      const attempt = tried(() => parseScenario(withChoices(scenario, choices)))
      if (attempt instanceof ScenarioError) continue
      results.push({ values, predicted: REGIONS[id](...values), passed: await passes(challenge, attempt) })
    }
    expect(results.filter(({ predicted, passed }) => predicted === !passed)).toEqual([])
    expect(results.some(({ predicted }) => predicted)).toBe(true)
    expect(results.filter(({ passed }) => passed).length / results.length).toBeLessThan(1 / 3)
    console.log(
      'PASS',
      id,
      results.filter(({ passed }) => passed).length,
      results.length,
      JSON.stringify(
        results.filter((r) => r.predicted === undefined).map((r) => [r.values, +r.passed]),
      ).slice(0, 300),
    )
  },
  120_000,
)
