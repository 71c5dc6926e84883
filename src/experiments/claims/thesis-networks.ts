import { greatestIndex, leastIndex } from 'd3-array'
import type { SctpFlowSummary } from '../../run/summary.ts'
import { thesisScenario } from '../../scenario/presets/thesis.ts'
import type { Estimate } from '../statistics.ts'
import type { Claim } from './claim.ts'
import {
  type Cells,
  change,
  gainOf,
  level,
  meanOf,
  publishedChange,
  symmetricGainOf,
  withGoodput,
} from './estimates.ts'
import { bars, type Figure } from './figures.ts'
import { effect, type Evidence, holds, judge } from './finding.ts'
import { type Part, type Sample, valuesOf } from './lab.ts'
import {
  goodputMbps,
  receivedMbps,
  receivedPercent,
  smtStudy,
  SYMMETRIC,
  underScheme,
  withFlow,
} from './set-up.ts'
import { PUBLISHED_CMT_PERCENT } from './thesis-blocking.ts'
import { isAbove } from './verdict.ts'

const NETWORKS = (['direct', 'routers', 'cross-traffic'] as const).flatMap((network) =>
  ([2, 3] as const).map((paths) => ({
    label: `${paths}, ${network.replace('-', ' ')}`,
    scenario: thesisScenario(paths, network),
  })),
)
/** Only the stand-in for SMOS draws random numbers. */
const SMOS_SEEDS = 5

interface Runs {
  cmt: Sample
  mfr1: Sample
  mfr: Sample
  gain: typeof gainOf
}

type Read = (flow: SctpFlowSummary) => number

function gainsOf({ mfr, gain }: Runs, rival: Sample, read: Read = receivedMbps): Estimate[] {
  const theirs = valuesOf(rival, read)
  return valuesOf(mfr, read).map(([ours], at) => gain([theirs[at].map(() => ours)], [theirs[at]]))
}

const meansOf = (estimates: Estimate[]): number[] => estimates.map(({ mean }) => mean)

function extreme(runs: Runs, published: number, pick: (gains: number[]) => number | undefined): Evidence {
  const gains = gainsOf(runs, runs.cmt)
  const at = pick(meansOf(gains)) ?? 0
  return effect(published, gains[at], gainsOf(runs, runs.cmt, goodputMbps)[at])
}

function beats(runs: Runs, rival: Sample): Evidence {
  const gains = gainsOf(runs, rival)
  const at = leastIndex(meansOf(gains)) ?? 0
  return holds(
    gains.map((gain) => isAbove(gain)),
    withGoodput(`at worst ${change(gains[at])}`, change(gainsOf(runs, rival, goodputMbps)[at])),
  )
}

function fallsWithThirdPath({ mfr }: Runs): Evidence {
  const used = valuesOf(mfr, receivedPercent)
  const [two, three] = [0, 1].map((parity): Cells => used.filter((_, at) => at % 2 === parity))
  return holds(
    three.map(([value], at) => value < two[at][0]),
    `${level(meanOf(three))} of capacity against ${level(meanOf(two))}`,
  )
}

function figureOf({ label, data: { cmt, mfr1, mfr } }: Part<Runs>, smos: Sample): Figure {
  const samples = { CMT: cmt, 'SMOS-like': smos, 'SMT-MFR-I': mfr1, 'SMT-MFR': mfr }
  return {
    title: 'Figure 4.7: utilisation by network',
    reading: label,
    x: { label: 'Paths and network', categories: NETWORKS.map((network) => network.label) },
    y: { label: 'Utilisation', unit: '%' },
    series: Object.entries(samples).map(([name, sample]) =>
      bars(
        name,
        valuesOf(sample, receivedPercent).map((values) => meanOf([values])),
      ),
    ),
  }
}

export const topologies: Claim = {
  id: 'topologies',
  source: 'Khan 2017, figure 4.7 and section 3.1',
  title: 'SMT-MFR beats CMT on six networks',
  method: `Two and three paths: direct, through routers, and with cross traffic. The text gives few of their figures; the notes of the six presets say what we chose. Throughput counts every packet that arrives. ${SYMMETRIC} The two published here may be ratios instead. MFR-I is our reading of a single paragraph.`,
  workbench: {
    view: 'compare',
    scenario: NETWORKS[0].scenario,
    variants: [
      [underScheme('cmt')],
      [underScheme('cmt'), { path: 'flows.main.options.scheduler', value: 'smos' }],
      [underScheme('smt-mfr')],
    ],
  },
  plan(lab) {
    const smos = lab.part('', () =>
      lab.sample(
        NETWORKS.map(({ scenario }) => withFlow(scenario, { scheme: 'cmt', options: { scheduler: 'smos' } })),
        SMOS_SEEDS,
      ),
    )
    const study = smtStudy<Runs>(lab, (alter) => {
      const [cmt, mfr1, mfr] = ['cmt', 'smt-mfr-1', 'smt-mfr'].map((scheme) =>
        lab.sample(NETWORKS.map(({ scenario }) => alter(withFlow(scenario, { scheme })))),
      )
      return { cmt, mfr1, mfr, gain: symmetricGainOf }
    })
    const [first] = study.readings
    const asRatio = { ...first, label: 'The gain is a ratio', data: { ...first.data, gain: gainOf } }
    const gains = { ...study, readings: [...study.readings, asRatio] }
    const withSmos = {
      readings: [{ ...first, isDone: () => first.isDone() && smos.isDone() }],
      variations: [],
    }
    return () => ({
      figures: study.readings.map((part) => figureOf(part, smos.data)),
      findings: [
        judge(gains, {
          statement: 'MFR over CMT, best case',
          published: publishedChange(164),
          weigh: (runs) => extreme(runs, 164, greatestIndex),
          reason: ({ cmt }) =>
            `On two direct paths our CMT uses ${level(meanOf(valuesOf(cmt.slice(0, 1), receivedPercent)))} of the capacity, and the thesis’s about ${PUBLISHED_CMT_PERCENT}%, so the gains start from different bases.`,
        }),
        judge(gains, {
          statement: 'MFR over CMT, worst case',
          published: publishedChange(72.4),
          weigh: (runs) => extreme(runs, 72.4, leastIndex),
        }),
        judge(study, { statement: 'MFR beats CMT on every network', weigh: (runs) => beats(runs, runs.cmt) }),
        judge(study, { statement: 'MFR uses three paths less well than two', weigh: fallsWithThirdPath }),
        judge(study, {
          statement: 'MFR beats its earlier form, MFR-I',
          weigh: (runs) => beats(runs, runs.mfr1),
        }),
        judge(withSmos, {
          statement: 'MFR beats SMOS',
          weigh: (runs) => ({ ...beats(runs, smos.data), verdict: 'rests on a stand-in' }),
        }),
      ],
    })
  },
}
