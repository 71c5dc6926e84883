import { mean } from 'd3-array'
import { ROUND_READINGS } from '../../models/round.ts'
import { thesisScenario } from '../../scenario/presets/thesis.ts'
import { roundCurve, summariseReading } from '../models/rounds.ts'
import type { Axis } from '../sweep/plan.ts'
import type { Claim } from './claim.ts'
import {
  bars,
  bufferGrid,
  BUFFERS,
  byBuffer,
  DEFAULTS,
  flowResult,
  schemeLabel,
  twoPaths,
  underScheme,
} from './runs.ts'
import { BANDWIDTHS, MBPS, PATH_B, SYMMETRIC } from './thesis-settings.ts'
import { effect, holds, percent, symmetricGain } from './verdict.ts'

const NETWORKS = (['direct', 'routers', 'cross-traffic'] as const).flatMap((network) =>
  ([2, 3] as const).map((paths) => ({ network, paths })),
)
const RIVALS = [
  [underScheme('cmt')],
  [underScheme('cmt'), { path: 'flows.main.options.scheduler', value: 'smos' }],
  [underScheme('smt-mfr')],
]

export const topologies: Claim = {
  id: 'topologies',
  source: 'Khan 2017, figure 4.7',
  title: 'SMT-MFR on six networks',
  method: `The six presets from the thesis, whose notes say what we chose. SMOS is our stand-in. ${SYMMETRIC}`,
  workbench: { view: 'compare', scenario: thesisScenario(2, 'direct'), variants: RIVALS },
  run() {
    const results = RIVALS.map((changes) =>
      NETWORKS.map(({ network, paths }) => flowResult(thesisScenario(paths, network), changes)),
    )
    const [cmt, smos, mfr] = results.map((row) => row.map((flow) => flow.throughputMbps))
    const gains = mfr.map((value, index) => symmetricGain(value, cmt[index]))
    const inGoodput = (column: number): string =>
      ` (goodput ${percent(symmetricGain(results[2][column].goodputMbps, results[0][column].goodputMbps))})`
    const [best, worst] = [Math.max(...gains), Math.min(...gains)]
    const reason =
      'CMT does about twice as well here, and in ns-2.35, as the thesis reports, which leaves less to gain.'
    const categories = NETWORKS.map(({ network, paths }) => `${paths}, ${network.replace('-', ' ')}`)
    return {
      figures: [
        bars(
          'Throughput by network',
          { label: 'Paths and network', categories },
          MBPS,
          ['CMT', 'SMOS-like', 'SMT-MFR'],
          [cmt, smos, mfr],
        ),
      ],
      findings: [
        effect('MFR over CMT, best case', 164, best, reason, inGoodput(gains.indexOf(best))),
        effect('MFR over CMT, worst case', 72.4, worst, reason, inGoodput(gains.indexOf(worst))),
        holds(
          'MFR beats SMOS',
          mfr.map((value, index) => value > smos[index]),
          '',
          'SMOS is known only second hand, and our stand-in may be better than the original.',
        ),
      ],
    }
  },
}

const GRID_SCHEMES = ['cmt', 'smt-mfr', 'smt-amfr']
/** Which scheme is set against which, in the order of table 4.5. */
const PAIRS = [
  [1, 0],
  [2, 0],
  [2, 1],
]

function grid(id: string, what: string, axis: Axis, published: number[], reason: string): Claim {
  const scenario = twoPaths(`Unequal ${id}`, PATH_B, PATH_B)
  return {
    id: `${id}-grid`,
    source: 'Khan 2017, table 4.5',
    title: `SMT under unequal ${id}`,
    method: `Path A has ${what}, path B 1 Mbps and 45 ms, and the buffer 32 to 512 KiB. The measure is path B’s throughput, duplicates included. ${SYMMETRIC} ${DEFAULTS}`,
    workbench: {
      view: 'sweep',
      scenario,
      axes: [axis, BUFFERS],
      schemes: GRID_SCHEMES,
      seeds: 1,
      measureId: 'path1_throughput_mbps',
    },
    run() {
      const read = bufferGrid(scenario, axis, GRID_SCHEMES)
      const [pathB, goodput] = [read('path1_throughput_mbps'), read('goodput_mbps')]
      const gainIn = (rows: number[][], [one, other]: number[]): number =>
        symmetricGain(mean(rows[one]) ?? NaN, mean(rows[other]) ?? NaN)
      return {
        figures: [
          byBuffer('Path B’s throughput', MBPS, GRID_SCHEMES, pathB),
          byBuffer('Goodput of both paths', { ...MBPS, label: 'Goodput' }, GRID_SCHEMES, goodput),
        ],
        findings: PAIRS.map((pair, index) =>
          effect(
            pair.map((scheme) => schemeLabel(GRID_SCHEMES[scheme])).join(' over '),
            published[index],
            gainIn(pathB, pair),
            reason,
            ` (goodput ${percent(gainIn(goodput, pair))})`,
          ),
        ),
      }
    },
  }
}

export const bandwidthGrid = grid(
  'bandwidth',
  '0.1 to 1 Mbps',
  BANDWIDTHS,
  [13.4, 31.4, 19.8],
  'Our MFR leaves a late chunk on the fastest path alone, so it keeps path B nearly full and AMFR has little to add.',
)

export const delayGrid = grid(
  'delay',
  '20 to 50 ms',
  { path: 'links.p1.delayMs', values: [20, 30, 40, 50] },
  [-14.6, 2.5, 16.9],
  'With equal bandwidths path B is nearly full under every scheme. The thesis’s MFR seems to resend on both paths, which ours does only if told to resend always.',
)

export const roundModel: Claim = {
  id: 'round-model',
  source: 'Khan 2017, table 5.3',
  title: 'The thesis’s round model',
  method: `1 Mbps, a round trip of 45 ms, 43 packets, 1 to 9% missing, of which 90% are inter-path. The chapter leaves the chain incomplete, so CMT has three readings; the verdicts take it as printed. ${SYMMETRIC}`,
  workbench: {
    view: 'models',
    scenario: twoPaths(
      'The round model’s path',
      { bandwidthMbps: 1, delayMs: 22.5 },
      { bandwidthMbps: 1, delayMs: 22.5 },
    ),
  },
  run() {
    const points = [
      ...roundCurve({
        inputs: { bandwidthMbps: 1, delayMs: 22.5, bufferBytes: 65_536 },
        interPathShare: 0.9,
      }),
    ]
    const [printed, halving, holding] = ROUND_READINGS.map(
      (reading) => summariseReading(points, reading).meanMbps,
    )
    // No transition in the chapter tells the three schemes apart, so all are the printed chain.
    const [overPrinted, ...others] = [printed, halving, holding].map((cmt) => symmetricGain(printed, cmt))
    const beside = ` (${others.map(percent).join(' and ')} under the other readings)`
    const alike = 'As printed, the model treats the window alike in all three schemes.'
    const labels = ['SMT, and CMT as printed', 'CMT, halving', 'CMT, holding']
    const series = ROUND_READINGS.map((reading, index) => ({
      label: labels[index],
      x: points.map(({ lossRate }) => 100 * lossRate),
      y: points.map(({ mbps }) => mbps[reading]),
    }))
    return {
      figures: [{ title: 'The round model', x: { label: 'Missing packets', unit: '%' }, y: MBPS, series }],
      findings: [
        effect('SMT-MFR over CMT', 8.54, overPrinted, alike, beside),
        effect('SMT-AMFR over CMT', 19.65, overPrinted, alike, beside),
        effect(
          'SMT-AMFR over SMT-MFR',
          11.15,
          overPrinted,
          'No transition depends on the threshold, which is all that separates the two.',
        ),
      ],
    }
  },
}
