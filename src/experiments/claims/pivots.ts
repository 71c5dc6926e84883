import { range } from 'd3-array'
import type { SctpFlowSummary } from '../../run/summary.ts'
import type { Scenario } from '../../scenario/types.ts'
import type { Estimate } from '../statistics.ts'
import type { Claim } from './claim.ts'
import { type Cells, change, gainOf, meanOf, withGoodput } from './estimates.ts'
import { curve, type Figure, THROUGHPUT } from './figures.ts'
import { type Evidence, holds, judge } from './finding.ts'
import { type Part, type Sample, valuesOf } from './lab.ts'
import { goodputMbps, inGroups, receivedMbps, smtStudy, twoPaths, withFlow } from './set-up.ts'
import { allOf, isAbove, not } from './verdict.ts'

const PIVOTS_PERCENT = range(10, 101, 10)
const PAIRS = [3, 4, 5].map((low) => [low, low + 1])
const SEEDS = { first: 6, others: 2 }

/** Table 3.2 of the thesis: path A's bandwidth and path B's delay. */
const NETWORKS = [
  [1, 45],
  [0.2, 45],
  [0.5, 45],
  [1, 90],
  [1, 135],
]

function networksWith(lossRate: number): Scenario[] {
  return NETWORKS.map(([bandwidthMbps, delayMs]) =>
    twoPaths(
      'Two thresholds about one pivot',
      { bandwidthMbps, delayMs: 45, loss: { model: 'uniform', rate: lossRate } },
      { bandwidthMbps: 1, delayMs },
      { scheme: 'smt-amfr', options: { zonePivots: [0.5], zoneThresholds: [3, 4], occurrenceThreshold: 0 } },
    ),
  )
}

/** That one pair of thresholds is above both others, or below them, over some pivots. */
interface Ranking {
  statement: string
  pair: number
  place: 'best' | 'worst'
  among: (pivotPercent: number) => boolean
}

interface Runs {
  pivots: number[]
  /** A sample for each pair of thresholds, by pivot and then by network. */
  byPair: Sample[]
}

function weigh({ pivots, byPair }: Runs, { pair, place, among }: Ranking): Evidence {
  const pooled = (index: number, read: (flow: SctpFlowSummary) => number): Cells =>
    inGroups(valuesOf(byPair[index], read), pivots.length)
      .filter((_, pivot) => among(pivots[pivot]))
      .flat()
  const lead = (rival: number, read = receivedMbps): Estimate =>
    gainOf(pooled(pair, read), pooled(rival, read))
  const rivals = [...PAIRS.keys()].filter((index) => index !== pair)
  const truths = rivals.map((rival) => (place === 'best' ? isAbove(lead(rival)) : not(isAbove(lead(rival)))))
  const [hardest] = rivals.toSorted((a, b) => (place === 'best' ? 1 : -1) * (lead(a).mean - lead(b).mean))
  const detail = `${change(lead(hardest))} over ${PAIRS[hardest].join('|')}`
  return holds([allOf(truths)], withGoodput(detail, change(lead(hardest, goodputMbps))))
}

function figureOf(title: string, { label, data: { byPair } }: Part<Runs>): Figure {
  return {
    title,
    reading: label,
    x: { label: 'Pivot', unit: '% free' },
    y: { ...THROUGHPUT, fromZero: false },
    series: byPair.map((sample, pair) =>
      curve(
        PAIRS[pair].join('|'),
        PIVOTS_PERCENT,
        inGroups(valuesOf(sample, receivedMbps), PIVOTS_PERCENT.length).map(meanOf),
      ),
    ),
  }
}

function pivotExperiment(
  about: Pick<Claim, 'id' | 'source' | 'title'> & { figure: string; setUp: string },
  lossRate: number,
  rankings: Ranking[],
): Claim {
  const { figure, setUp, ...names } = about
  const networks = networksWith(lossRate)
  return {
    ...names,
    method: `${setUp} With thresholds m|n, a late chunk is resent after m reports while less of the buffer is free than the pivot, and after n otherwise. A claim is judged by the mean throughput over its pivots and the networks, with ${SEEDS.first} seeds of each (${SEEDS.others} in the other runs), against the strongest rival.`,
    workbench: {
      view: 'sweep',
      scenario: networks[1],
      axes: [
        { path: 'flows.main.options.zonePivots', values: PIVOTS_PERCENT.map((pivot) => [pivot / 100]) },
        { path: 'flows.main.options.zoneThresholds', values: PAIRS },
      ],
      schemes: ['smt-amfr'],
      seeds: SEEDS.first,
      measureId: 'throughput_mbps',
    },
    plan(lab) {
      const judged = PIVOTS_PERCENT.filter((pivot) => rankings.some(({ among }) => among(pivot)))
      const study = smtStudy<Runs>(lab, (alter, { isVariation, first }) => {
        const pivots = isVariation ? judged : PIVOTS_PERCENT
        const sampleOf = (zoneThresholds: number[]): Sample =>
          lab.sample(
            pivots.flatMap((pivot) =>
              networks.map((each) =>
                alter(withFlow(each, { options: { zoneThresholds, zonePivots: [pivot / 100] } })),
              ),
            ),
            isVariation || first ? SEEDS.others : SEEDS.first,
          )
        return { pivots, byPair: PAIRS.map(sampleOf) }
      })
      return () => ({
        figures: study.readings.map((part) => figureOf(`${figure}: throughput by pivot`, part)),
        findings: rankings.map((ranking) =>
          judge(study, { statement: ranking.statement, weigh: (runs) => weigh(runs, ranking) }),
        ),
      })
    },
  }
}

const lowPivots = (bound: number): Ranking => ({
  statement: `3|4 is best at pivots below ${bound}%`,
  pair: 0,
  place: 'best',
  among: (pivot) => pivot < bound,
})
const HIGH_PIVOTS: Ranking = {
  statement: '4|5 is best at pivots above 80%',
  pair: 1,
  place: 'best',
  among: (pivot) => pivot > 80,
}

export const pivots = pivotExperiment(
  {
    id: 'pivots',
    source: 'Khan 2017, figure 3.5',
    title: 'The best threshold depends on the free buffer',
    figure: 'Figure 3.5',
    setUp: 'The five networks of table 3.2, with 1% loss on path A and 64 KiB.',
  },
  0.01,
  [
    lowPivots(45),
    HIGH_PIVOTS,
    { statement: '5|6 is below both others', pair: 2, place: 'worst', among: () => true },
  ],
)

export const afrPivots = pivotExperiment(
  {
    id: 'afr-pivots',
    source: 'Khan et al. 2018, figure 2',
    title: 'AFR’s pivots belong at 40% and 80%',
    figure: 'Figure 2',
    setUp:
      'Path A loses 0.1%. The paper names no networks, so we take the thesis’s five, which give its 150 test cases, and 64 KiB.',
  },
  0.001,
  [lowPivots(40), HIGH_PIVOTS],
)
