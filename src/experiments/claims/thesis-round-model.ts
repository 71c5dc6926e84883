import { SCHEMES } from '../../engine/schemes/table.ts'
import type { RoundReading } from '../../models/round.ts'
import { parallelPaths } from '../../scenario/presets/parallel-paths.ts'
import { ROUND_LOSS_RATES, type RoundPoint } from '../models/rounds.ts'
import type { Claim } from './claim.ts'
import { average, level, meanOf, publishedChange, scaled, symmetricGainOf, withGoodput } from './estimates.ts'
import { curve, type Figure, line, THROUGHPUT } from './figures.ts'
import { effect, type Finding, holds, judge } from './finding.ts'
import { type Lab, type Part, type Sample, type Slot, valuesOf } from './lab.ts'
import { type Alter, goodputMbps, receivedMbps, SYMMETRIC, twoPaths, unaltered, varied } from './set-up.ts'
import { isNear } from './verdict.ts'

/** Table 5.2. Its delay of 45 ms is the round trip of eq. 5.32. */
const PATH = { bandwidthMbps: 1, delayMs: 22.5 }
const INTER_PATH_SHARE = 0.9
const SIMULATED = ['smt-mfr', 'smt-amfr']
const SEEDS = 5
const MISSING_PERCENT = ROUND_LOSS_RATES.map((rate) => 100 * rate)
const AXES = { x: { label: 'Missing packets', unit: '%' }, y: THROUGHPUT }

/** Algorithm 4 has CMT ignore an inter-path gap, and does not say what that costs. SMT is the `default` chain. */
const CMT_READINGS: { label: string; reading: RoundReading }[] = [
  { label: 'CMT’s gap holds the buffer', reading: 'holding' },
  { label: 'CMT’s gap halves the window', reading: 'halving' },
]

/** One path cannot make a packet late, so the thesis's runs either dropped those packets or spared them. */
const DROP_READINGS = [
  { label: 'Only losses are dropped', share: 1 - INTER_PATH_SHARE },
  { label: 'All missing packets are dropped', share: 1 },
]

/** A sample for each scheme, by loss rate. */
function simulated(lab: Lab, share: number, alter: Alter): Sample[] {
  return SIMULATED.map((scheme) =>
    lab.sample(
      ROUND_LOSS_RATES.map((rate) =>
        alter(
          parallelPaths(
            [{ ...PATH, loss: { model: 'uniform', rate: share * rate } }],
            { scheme, profile: 'ns-2' },
            { durationSeconds: 60 },
          ),
        ),
      ),
      SEEDS,
    ),
  )
}

const modelled = ({ result }: Slot<RoundPoint[]>, reading: RoundReading): number[] =>
  ROUND_LOSS_RATES.map((_, at) => result?.[at].mbps[reading] ?? NaN)

function figuresOf(model: Slot<RoundPoint[]>, runs: Part<Sample[]>[]): Figure[] {
  const smt = modelled(model, 'default')
  const ofModel = [
    line('SMT-MFR and SMT-AMFR', MISSING_PERCENT, smt),
    ...CMT_READINGS.map(({ reading }) => line(`CMT, ${reading}`, MISSING_PERCENT, modelled(model, reading))),
  ]
  const comparisons = SIMULATED.map((scheme, index) => ({
    title: `Figure 5.${2 + index}: ${SCHEMES[scheme].label}`,
    ...AXES,
    series: [
      line('Model', MISSING_PERCENT, smt),
      ...runs.map(({ data }, reading) =>
        curve(
          ['Losses dropped', 'All dropped'][reading],
          MISSING_PERCENT,
          valuesOf(data[index], receivedMbps).map((values) => meanOf([values])),
        ),
      ),
    ],
  }))
  return [{ title: 'Figure 5.1: the model', ...AXES, series: ofModel }, ...comparisons]
}

export const roundModel: Claim = {
  id: 'round-model',
  source: 'Khan 2017, table 5.3 and figures 5.1 to 5.3',
  title: 'A round model bears SMT out',
  method: `One path of 1 Mbps, a round trip of 45 ms, 64 KiB, and 1 to 9% of packets missing, nine in ten of them only late. The chapter leaves its chain incomplete: CMT ignores a late packet’s gap, at a cost that is not given. We take the gap to hold the buffer, or else to halve the window. MFR and AMFR share one chain. Simulated points have ${SEEDS} seeds. ${SYMMETRIC}`,
  notRebuilt:
    'The simulations of figures 5.2 and 5.3 make packets late on a single path, and the text does not say how. We draw the two extremes: late packets are spared, or dropped.',
  workbench: { view: 'models', scenario: twoPaths('The round model’s path', PATH, PATH) },
  plan(lab) {
    const model = lab.part('', () =>
      lab.order('rounds', { inputs: { ...PATH, bufferBytes: 65_536 }, interPathShare: INTER_PATH_SHARE }),
    )
    const ofCmt = CMT_READINGS.map(({ label, reading }) => ({ ...model, label, data: reading }))
    const runs = DROP_READINGS.map(({ label, share }) => {
      const part = lab.part(label, () => simulated(lab, share, unaltered))
      return { ...part, isDone: () => part.isDone() && model.isDone() }
    })
    const variations = varied(lab, (alter) => simulated(lab, DROP_READINGS[0].share, alter))
    const meanMbps = (reading: RoundReading): number => average(modelled(model.data, reading))
    const overCmt = (scheme: string, published: number): Finding =>
      judge(
        { readings: ofCmt, variations: [] },
        {
          statement: `${scheme} over CMT`,
          published: publishedChange(published),
          weigh: (reading) =>
            effect(published, symmetricGainOf([[meanMbps('default')]], [[meanMbps(reading)]])),
        },
      )
    return () => ({
      figures: figuresOf(model.data, runs),
      findings: [
        overCmt('SMT-MFR', 8.54),
        overCmt('SMT-AMFR', 19.65),
        judge(
          { readings: [model], variations: [] },
          {
            statement: 'SMT-AMFR over SMT-MFR',
            published: publishedChange(11.15),
            weigh: () => ({
              measured: 'no transition depends on the threshold',
              verdict: 'cannot be tested',
            }),
          },
        ),
        judge(
          { readings: runs, variations },
          {
            statement: 'Simulation comes close to the model',
            weigh: ([mfr]) => {
              // AMFR's runs are the same as MFR's, as nothing is late on one path.
              const [share, useful] = [receivedMbps, goodputMbps].map((read) =>
                scaled(meanOf(valuesOf(mfr, read)), 100 / meanMbps('default')),
              )
              return holds([isNear(share, 100)], withGoodput(`${level(share)} of the model`, level(useful)))
            },
          },
        ),
      ],
    })
  },
}
