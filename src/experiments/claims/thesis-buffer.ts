import { greatestIndex, mean, range } from 'd3-array'
import { rateMbps } from '../../run/series.ts'
import type { Change } from '../knobs.ts'
import { recordRun } from '../simulate.ts'
import type { Axis } from '../sweep/plan.ts'
import type { Claim } from './claim.ts'
import { DEFAULTS, flowResult, meanMeasures, SEEDS, twoPaths, underScheme } from './runs.ts'
import { MBPS, unequal } from './thesis-settings.ts'
import { finding, holds, symmetricGain, verdictOfEffect } from './verdict.ts'

export const blocking: Claim = {
  id: 'blocking',
  source: 'Khan 2017, figure 2.3 and abstract',
  title: 'A slow path blocks the receive buffer',
  method: `CMT over 0.2 and 1 Mbps, 45 ms, 64 KiB. ${DEFAULTS}`,
  workbench: {
    view: 'compare',
    scenario: unequal,
    variants: [[underScheme('cmt')], [underScheme('smt-mfr')]],
  },
  run() {
    const { receiveWindowBlockedShare: blocked, utilisation } = flowResult(unequal)
    const x = range(2, 61, 2)
    const series = recordRun(unequal).overview.flows[0].paths.map(({ arrivedBytes }, path) => ({
      label: `Path ${path + 1}`,
      x,
      y: x.map((at) => rateMbps(arrivedBytes, at - 2, at)),
    }))
    const used = Math.round(100 * utilisation)
    return {
      figures: [{ title: 'CMT on unequal paths', x: { label: 'Time', unit: 's' }, y: MBPS, series }],
      findings: [
        holds(
          'The receive buffer blocks for most of the run',
          [blocked > 0.5],
          `blocked ${Math.round(100 * blocked)}% of the time`,
          'The buffer is larger than the slow path’s backlog needs.',
        ),
        finding(
          'The share of capacity that CMT uses',
          'about 20%',
          `${used}%`,
          verdictOfEffect(20, used),
          'ns-2.35 agrees with us on this scenario. The thesis may have used a longer run, a larger queue or other agent settings.',
        ),
      ],
    }
  },
}

const PIVOTS: Axis = {
  path: 'flows.main.options.zonePivots',
  values: range(1, 11).map((tenths) => [tenths / 10]),
}
const THRESHOLDS: Axis = {
  path: 'flows.main.options.zoneThresholds',
  values: [3, 4, 5].map((low) => [low, low + 1]),
}
/** Table 3.2: path A's bandwidth and path B's delay. */
const PIVOT_SCENARIOS = [
  [1, 45],
  [0.2, 45],
  [0.5, 45],
  [1, 90],
  [1, 135],
].map(([bandwidthMbps, delayMs]) =>
  twoPaths(
    'Two thresholds about one pivot',
    { bandwidthMbps, delayMs: 45, loss: { model: 'uniform', rate: 0.01 } },
    { bandwidthMbps: 1, delayMs },
    {
      scheme: 'smt-amfr',
      options: { zonePivots: [0.5], zoneThresholds: [3, 4], occurrenceThreshold: 0 },
    },
  ),
)

export const pivots: Claim = {
  id: 'pivots',
  source: 'Khan 2017, figure 3.5; Khan et al. 2018, figure 2',
  title: 'Which threshold suits which buffer level',
  method: `The five networks of table 3.2, with 1% loss on path A and 64 KiB. Thresholds 3|4, 4|5 and 5|6 lie about one fixed pivot. Means over the networks and ${SEEDS} seeds. ${DEFAULTS}`,
  workbench: {
    view: 'sweep',
    scenario: PIVOT_SCENARIOS[1],
    axes: [PIVOTS, THRESHOLDS],
    schemes: ['smt-amfr'],
    seeds: SEEDS,
    measureId: 'throughput_mbps',
  },
  run() {
    const throughput = (changes: Change[]): number =>
      mean(PIVOT_SCENARIOS, (each) => meanMeasures(each, changes, SEEDS).throughput_mbps) ?? NaN
    const rows = THRESHOLDS.values.map((pair) =>
      PIVOTS.values.map((value) =>
        throughput([
          { path: THRESHOLDS.path, value: pair },
          { path: PIVOTS.path, value },
        ]),
      ),
    )
    const x = PIVOTS.values.map((value) => Math.round(100 * Number(value)))
    const bestAt = (within: (pivot: number) => boolean): (number | undefined)[] =>
      x.flatMap((pivot, column) => (within(pivot) ? [greatestIndex(rows.map((row) => row[column]))] : []))
    const spread = Math.max(
      ...x.map((_, column) =>
        symmetricGain(
          Math.max(...rows.map((row) => row[column])),
          Math.min(...rows.map((row) => row[column])),
        ),
      ),
    )
    const reason = `The three pairs lie within ${spread.toFixed(1)}% of each other at every pivot, so chance in the losses can decide their order.`
    const series = rows.map((y, index) => ({ label: [THRESHOLDS.values[index]].flat().join('|'), x, y }))
    return {
      figures: [{ title: 'Throughput by pivot', x: { label: 'Pivot', unit: '% free' }, y: MBPS, series }],
      findings: [
        holds(
          '3|4 is best at pivots below 45%',
          bestAt((pivot) => pivot < 45).map((best) => best === 0),
          '',
          reason,
        ),
        holds(
          '4|5 is best at pivots above 80%',
          bestAt((pivot) => pivot > 80).map((best) => best === 1),
          '',
          reason,
        ),
        holds(
          '5|6 is never best',
          bestAt(() => true).map((best) => best !== 2),
          '',
          reason,
        ),
      ],
    }
  },
}
