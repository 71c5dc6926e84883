import { greatest } from 'd3-array'
import { formatCount } from '../../text/numbers.ts'
import type { Prediction, VariedInput } from '../models/curves.ts'
import { matchingScenario, measuringScenario } from '../models/scenario.ts'
import type { Estimate } from '../statistics.ts'
import type { Claim } from './claim.ts'
import { type Cells, change, gainOf, meanOf } from './estimates.ts'
import { curve, type Figure, line, THROUGHPUT } from './figures.ts'
import { type Evidence, holds, judge } from './finding.ts'
import { type Lab, type Part, type Sample, type Slot, valuesOf } from './lab.ts'
import { type Alter, KIB, receivedMbps, unaltered, varied, withFlow, WITHOUT_LONG_QUEUES } from './set-up.ts'
import { allOf, isAbove, isWithin, not, type Truth } from './verdict.ts'

export const BASE = { bandwidthMbps: 21, delayMs: 20, lossRate: 0.001, bufferBytes: 128 * KIB }
export const LOSS_RATES = [0.0001, 0.001, 0.003, 0.01, 0.1]

/** Figures 5 to 8. Only figure 6 comes with errors in percent, so only it needs many long runs. */
const CURVES: { varied: VariedInput; x: Figure['x']; shownAs: number; values: number[] }[] = [
  { varied: 'lossRate', x: { label: 'Loss probability', log: true }, shownAs: 1, values: LOSS_RATES },
  { varied: 'bandwidthMbps', x: { label: 'Bandwidth', unit: 'Mbps' }, shownAs: 1, values: [5, 10, 21, 40] },
  { varied: 'delayMs', x: { label: 'Round trip', unit: 'ms' }, shownAs: 2, values: [10, 20, 40, 80] },
  {
    varied: 'bufferBytes',
    x: { label: 'Receive buffer', unit: 'KiB' },
    shownAs: 1 / KIB,
    values: [32, 64, 128, 176].map((size) => size * KIB),
  },
]
const FIGURE_6 = 1
const PACKETS = { figure6: 200_000, others: 50_000 }
const SEEDS = {
  reading: { figure6: 20, others: 4 },
  delayedAcks: { figure6: 5, others: 3 },
  variation: { figure6: 3, others: 2 },
}

const INPUTS = CURVES.map(({ varied, values }) => values.map((value) => ({ ...BASE, [varied]: value })))

/** A sample for each figure. */
function simulated(lab: Lab, alter: Alter, seeds: typeof SEEDS.reading): Sample[] {
  return INPUTS.map((points, figure) => {
    const kind = figure === FIGURE_6 ? 'figure6' : 'others'
    return lab.sample(
      points.map((inputs) => alter(measuringScenario(inputs, PACKETS[kind]))),
      seeds[kind],
    )
  })
}

type Model = keyof Prediction
const predicted = (slots: Slot<Prediction>[], model: Model): number[] =>
  slots.map(({ result }) => result?.[model] ?? NaN)

/** By how many percent a model lies above the simulation, at each point. */
function errorsOf(modelMbps: number[], sample: Sample): Estimate[] {
  return valuesOf(sample, receivedMbps).map((runs, at) => gainOf([runs.map(() => modelMbps[at])], [runs]))
}

/** Over a figure, the runs must lie on the Markov model's side of the line midway between the two. */
function isMarkovCloser(slots: Slot<Prediction>[], sample: Sample): Truth {
  const [markov, renewal] = [predicted(slots, 'markovMbps'), predicted(slots, 'renewalMbps')]
  const leads: Cells = valuesOf(sample, receivedMbps).map((runs, at) =>
    runs.map((mbps) => Math.sign(markov[at] - renewal[at]) * ((2 * mbps) / (markov[at] + renewal[at]) - 1)),
  )
  return isAbove(meanOf(leads))
}

function atWorst(
  errors: Estimate[],
  test: (error: Estimate) => Truth,
  size: (percent: number) => number,
): Evidence {
  const worst = greatest(errors, ({ mean }) => size(mean)) as Estimate
  return holds([allOf(errors.map(test))], `at worst ${change(worst)}`)
}

function figuresOf(models: Slot<Prediction>[][], { label: reading, data }: Part<Sample[]>): Figure[] {
  return CURVES.map(({ x: axis, values, shownAs }, figure) => {
    const x = values.map((value) => value * shownAs)
    const means = valuesOf(data[figure], receivedMbps).map((runs) => meanOf([runs]))
    return {
      title: `Figure ${5 + figure}: throughput by ${axis.label.toLowerCase()}`,
      reading,
      x: axis,
      y: THROUGHPUT,
      series: [
        line('Markov', x, predicted(models[figure], 'markovMbps')),
        line('Renewal', x, predicted(models[figure], 'renewalMbps')),
        { ...curve('Simulated', x, means), mark: 'points' },
      ],
    }
  })
}

const delayingAcks: Alter = (scenario) => withFlow(scenario, { options: { delayedAcks: true } })

export const modelAccuracy: Claim = {
  id: 'model-accuracy',
  source: 'Wallace and Shami 2014, figures 5 to 8',
  title: 'The Markov model predicts throughput closely',
  method: `One path of 21 Mbps, a round trip of 40 ms, p = 0.001 and 128 KiB, each varied in turn over values that we chose. The runs keep to the models’ assumptions: unordered delivery, a threshold of 4 and a queue that holds any window. Losses are independent, although the paper’s may be correlated. A point of figure 6 has ${SEEDS.reading.figure6} runs of about ${formatCount(PACKETS.figure6)} packets, and any other ${SEEDS.reading.others} of ${formatCount(PACKETS.others)}; with delayed acks there are fewer.`,
  workbench: { view: 'models', scenario: matchingScenario({ paths: [BASE], bufferBytes: BASE.bufferBytes }) },
  plan(lab) {
    const planned = lab.part('', () =>
      INPUTS.map((points) => points.map((each) => lab.order('prediction', each))),
    )
    const models = planned.data
    const first = lab.part('An ack for each packet', () => simulated(lab, unaltered, SEEDS.reading))
    const study = {
      readings: [
        { ...first, isDone: () => first.isDone() && planned.isDone() },
        lab.part('Delayed acks, as in ns-2', () => simulated(lab, delayingAcks, SEEDS.delayedAcks)),
      ],
      variations: varied(lab, (alter) => simulated(lab, alter, SEEDS.variation), WITHOUT_LONG_QUEUES),
    }
    const inFigure6 = (model: Model, samples: Sample[]): Estimate[] =>
      errorsOf(predicted(models[FIGURE_6], model), samples[FIGURE_6])
    return () => ({
      figures: study.readings.flatMap((part) => figuresOf(models, part)),
      findings: [
        judge(study, {
          statement: 'The Markov model is the closer one in each figure',
          weigh: (samples) => holds(samples.map((sample, figure) => isMarkovCloser(models[figure], sample))),
        }),
        judge(study, {
          statement: 'The Markov model’s error in figure 6',
          published: 'within 1.1%',
          weigh: (samples) =>
            atWorst(inFigure6('markovMbps', samples), (error) => isWithin(error, -1.1, 1.1), Math.abs),
        }),
        judge(study, {
          statement: 'The renewal model’s excess in figure 6',
          published: 'at most +14.7%',
          weigh: (samples) =>
            atWorst(
              inFigure6('renewalMbps', samples),
              (error) => not(isAbove(error, 14.7)),
              (percent) => percent,
            ),
        }),
      ],
    })
  },
}
