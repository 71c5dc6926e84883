import { mean, range } from 'd3-array'
import { updateOptions } from '../../scenario/edits/flows.ts'
import type { Scenario } from '../../scenario/types.ts'
import { predict, type VariedInput } from '../models/curves.ts'
import { matchingScenario } from '../models/scenario.ts'
import { simulatedMbps } from '../models/simulation.ts'
import { type Split, studySplit } from '../models/split.ts'
import type { Claim, Figure } from './claim.ts'
import { KIB, meanMeasures } from './runs.ts'
import { effect, gain, holds, percent } from './verdict.ts'

const BASE = { bandwidthMbps: 21, delayMs: 20, lossRate: 0.001, bufferBytes: 128 * KIB }
const MBPS = { label: 'Throughput', unit: 'Mbps' }
/** Fewer than elsewhere, as these runs are long. */
const SEEDS = 3
const PACKETS = 100_000
const LOSS_RATES = [0.0001, 0.001, 0.003, 0.01, 0.1]
const ASSUMPTIONS =
  'The runs keep to the models’ assumptions: unordered delivery, a threshold of 4, no delayed acks and a large queue.'

const CURVES: { varied: VariedInput; x: Figure['x']; shownAs: number; values: number[] }[] = [
  { varied: 'lossRate', x: { label: 'Loss probability', log: true }, shownAs: 1, values: LOSS_RATES },
  { varied: 'bandwidthMbps', x: { label: 'Bandwidth', unit: 'Mbps' }, shownAs: 1, values: [5, 10, 21, 40] },
  { varied: 'delayMs', x: { label: 'Round trip', unit: 'ms' }, shownAs: 2, values: [10, 20, 40, 80] },
  {
    varied: 'bufferBytes',
    x: { label: 'Buffer', unit: 'KiB' },
    shownAs: 1 / KIB,
    values: [32, 64, 128, 176].map((size) => size * KIB),
  },
]

export const modelAccuracy: Claim = {
  id: 'model-accuracy',
  source: 'Wallace and Shami 2014, figures 5 to 8',
  title: 'The Markov and renewal models against simulation',
  method: `One path of 21 Mbps, a round trip of 40 ms, p = 0.001 and 128 KiB, with each varied in turn over values that we chose. Each point is the mean of ${SEEDS} runs of about ${PACKETS.toLocaleString('en-GB')} packets. ${ASSUMPTIONS}`,
  workbench: { view: 'models', scenario: matchingScenario({ paths: [BASE], bufferBytes: BASE.bufferBytes }) },
  run() {
    const curves = CURVES.map(({ varied, values }) =>
      values.map((value) => {
        const inputs = { ...BASE, [varied]: value }
        const { markovMbps, renewalMbps } = predict(inputs, 'independent')
        const simulated = mean(range(1, SEEDS + 1), (seed) => simulatedMbps(inputs, PACKETS, seed)) ?? NaN
        return { Simulated: simulated, Markov: markovMbps ?? NaN, Renewal: renewalMbps }
      }),
    )
    const [markov, renewal] = (['Markov', 'Renewal'] as const).map((model) =>
      curves.flat().map((point) => gain(point[model], point.Simulated)),
    )
    const span = (errors: number[]): string =>
      `${percent(Math.min(...errors))} to ${percent(Math.max(...errors))}`
    return {
      figures: CURVES.map(({ x, values, shownAs }, index) => ({
        title: `Throughput by ${x.label.toLowerCase()}`,
        x,
        y: MBPS,
        series: (['Markov', 'Renewal', 'Simulated'] as const).map((label) => ({
          label,
          ...(label === 'Simulated' && { mark: 'points' as const }),
          x: values.map((value) => value * shownAs),
          y: curves[index].map((point) => point[label]),
        })),
      })),
      findings: [
        holds(
          'The Markov model is close to simulation',
          markov.map((error) => Math.abs(error) <= 1.1),
          span(markov),
          'The model falls short most at high loss, where SCTP repairs rounds that the model ends in a timeout. Our means also carry a few percent of sampling error.',
          'within 1.1%',
        ),
        holds(
          'The renewal model is never far above simulation',
          renewal.map((error) => error <= 14.7),
          span(renewal),
          'It shares the short timeout, and ignores slow start.',
          'at most +14.7%',
        ),
      ],
    }
  },
}

const SECOND_BANDWIDTHS = [5, 10, 20]
const STEPS = [1, 2, 4, 8]

function managed(lossRate: number, bandwidthMbps: number): Scenario {
  const paths = [
    { ...BASE, lossRate },
    { ...BASE, bandwidthMbps, lossRate: 0.0001 },
  ]
  const scenario = matchingScenario({ paths, bufferBytes: BASE.bufferBytes })
  return updateOptions({ ...scenario, title: 'Window management', durationSeconds: 60 }, 'main', {
    windowManagement: 'dynamic',
  })
}

function steppedMbps(bandwidthMbps: number, stepPackets: number): number {
  const paths = [
    { ...BASE, bandwidthMbps, delayMs: 12.5 },
    { ...BASE, bandwidthMbps: 10, delayMs: 25 },
  ]
  const { optimum, stepped } = studySplit({
    inputs: { paths, bufferBytes: BASE.bufferBytes },
    model: 'markov',
    lossModel: 'independent',
    stepPackets,
  })
  return ((stepped ?? optimum) as Split).totalMbps
}

const MANAGEMENT = 'flows.main.options.windowManagement'

export const windowManagement: Claim = {
  id: 'window-management',
  source: 'Wallace and Shami 2014, figures 9 to 14',
  title: 'Static window limits against dynamic ones',
  method: `Path 1 has 21 Mbps and p from 0.0001 to 0.1; path 2 has 5, 10 or 20 Mbps and p = 0.0001; both a round trip of 40 ms, and 128 KiB. We take 60 s and ${SEEDS} seeds. ${ASSUMPTIONS} The heuristic is judged by the Markov model, at a p of 0.001 that we chose; its speed is in the benchmark.`,
  workbench: {
    view: 'sweep',
    scenario: managed(0.001, 20),
    axes: [
      { path: 'links.p1.loss.rate', values: LOSS_RATES },
      { path: MANAGEMENT, values: ['dynamic', 'static'] },
    ],
    schemes: ['cmt'],
    seeds: SEEDS,
    measureId: 'throughput_mbps',
  },
  run() {
    const gains = SECOND_BANDWIDTHS.map((bandwidthMbps) =>
      LOSS_RATES.map((lossRate) => {
        const under = (value: string): number =>
          meanMeasures(managed(lossRate, bandwidthMbps), [{ path: MANAGEMENT, value }], SEEDS).throughput_mbps
        return gain(under('static'), under('dynamic'))
      }),
    )
    const x = [10, 20, 30, 40, 50]
    const stepped = STEPS.map((step) => x.map((bandwidthMbps) => steppedMbps(bandwidthMbps, step)))
    const losses = stepped.slice(1).flatMap((row) => row.map((mbps, at) => gain(mbps, stepped[0][at])))
    return {
      figures: [
        {
          title: 'Gain of static limits',
          x: { label: 'Loss probability of path 1', log: true },
          y: { label: 'Gain', unit: '%' },
          series: gains.map((y, index) => ({
            label: `Path 2 at ${SECOND_BANDWIDTHS[index]} Mbps`,
            x: LOSS_RATES,
            y,
          })),
        },
        {
          title: 'The heuristic’s step',
          x: { label: 'Bandwidth of path 1', unit: 'Mbps' },
          y: MBPS,
          series: stepped.map((y, index) => ({ label: `Step ${STEPS[index]}`, x, y })),
        },
      ],
      findings: [
        effect(
          'The largest gain of static over dynamic limits',
          12,
          Math.max(...gains.flat()),
          'The paper does not say all that its dynamic scheme does, and we run only part of its range.',
        ),
        holds(
          'A larger step is a little worse: by 10% at most',
          losses.map((loss) => loss <= 1e-9 && loss >= -10),
          `at worst ${percent(Math.min(...losses))}`,
          'A coarse step leaves part of a small window unused.',
        ),
      ],
    }
  },
}
