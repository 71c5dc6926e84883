import { greatest } from 'd3-array'
import type { SctpFlowSummary } from '../../run/summary.ts'
import type { PathFigures } from '../../scenario/path-figures.ts'
import type { Scenario } from '../../scenario/types.ts'
import { matchingScenario } from '../models/scenario.ts'
import { criticalT, type Estimate } from '../statistics.ts'
import type { Claim } from './claim.ts'
import { change, gainOf, publishedChange, scaled, withGoodput } from './estimates.ts'
import { curve, type Figure } from './figures.ts'
import { effect, type Evidence, holds, judge, type Study } from './finding.ts'
import { type Lab, type Part, type Sample, valuesOf } from './lab.ts'
import {
  type Alter,
  goodputMbps,
  KIB,
  receivedMbps,
  unaltered,
  varied,
  withFlow,
  WITHOUT_LONG_QUEUES,
} from './set-up.ts'
import { isAbove } from './verdict.ts'
import { BASE, LOSS_RATES } from './wallace-models.ts'

/** Path 2, and the buffer. */
type Setting = PathFigures & { bufferBytes: number }

const USUAL: Setting = { ...BASE, bandwidthMbps: 20, lossRate: 0.0001 }
const LONGER: Setting[] = [40, 80].map((delayMs) => ({ ...USUAL, delayMs }))
/** Where section 6.2.2 finds static limits most effective. */
const VOLATILE = [0.001, 0.01]

/** Figures 9 to 12. The usual setting is in each, and is run once. */
const FAMILIES: { by: string; label: (setting: Setting) => string; settings: Setting[] }[] = [
  {
    by: 'path 2’s bandwidth',
    label: ({ bandwidthMbps }) => `${bandwidthMbps} Mbps`,
    settings: [{ ...USUAL, bandwidthMbps: 5 }, { ...USUAL, bandwidthMbps: 10 }, USUAL],
  },
  {
    by: 'receive buffer',
    label: ({ bufferBytes }) => `${bufferBytes / KIB} KiB`,
    settings: [{ ...USUAL, bufferBytes: 64 * KIB }, USUAL, { ...USUAL, bufferBytes: 256 * KIB }],
  },
  {
    by: 'path 2’s loss',
    label: ({ lossRate }) => `p = ${lossRate}`,
    settings: [USUAL, { ...USUAL, lossRate: 0.001 }, { ...USUAL, lossRate: 0.01 }],
  },
  {
    by: 'path 2’s round trip',
    label: ({ delayMs }) => `${2 * delayMs} ms`,
    settings: [USUAL, ...LONGER],
  },
]
const SETTINGS = [...new Set(FAMILIES.flatMap(({ settings }) => settings))]

const SECONDS = 16
const SEEDS = { survey: 3, reading: 10, variation: 4 }
/** Past those of the survey. */
const FRESH_SEED = 1001

const READINGS: { label: string; alter: Alter }[] = [
  { label: 'Unordered delivery, as in the model', alter: unaltered },
  { label: 'Delivery in order', alter: (scenario) => withFlow(scenario, { options: { unordered: false } }) },
]

function scenarioOf(setting: Setting, lossRate: number): Scenario {
  const scenario = matchingScenario({
    paths: [{ ...BASE, lossRate }, setting],
    bufferBytes: setting.bufferBytes,
  })
  return withFlow(
    { ...scenario, title: 'Window management', durationSeconds: SECONDS },
    { options: { windowManagement: 'dynamic' } },
  )
}

/** The same scenarios and seeds under each kind of management. */
type Contest = Record<'static' | 'dynamic', Sample>

function contest(lab: Lab, scenarios: Scenario[], seeds: number, firstSeed?: number): Contest {
  const under = (windowManagement: keyof Contest): Sample =>
    lab.sample(
      scenarios.map((each) => withFlow(each, { options: { windowManagement } })),
      seeds,
      firstSeed,
    )
  return { static: under('static'), dynamic: under('dynamic') }
}

function gainsOf(runs: Contest, read: (flow: SctpFlowSummary) => number = receivedMbps): Estimate[] {
  const dynamic = valuesOf(runs.dynamic, read)
  return valuesOf(runs.static, read).map((values, at) => gainOf([values], [dynamic[at]]))
}

const overallGain = (runs: Contest, read: (flow: SctpFlowSummary) => number): Estimate =>
  gainOf(valuesOf(runs.static, read), valuesOf(runs.dynamic, read))

/** `data` has a contest for each setting, by path 1's loss. */
function figuresOf({ label: reading, data }: Part<Contest[]>): Figure[] {
  return FAMILIES.map(({ by, label, settings }, figure) => ({
    title: `Figure ${9 + figure}: by ${by}`,
    reading,
    x: { label: 'Loss probability of path 1', log: true },
    y: { label: 'Gain of static limits', unit: '%' },
    series: settings.map((setting) =>
      curve(label(setting), LOSS_RATES, gainsOf(data[SETTINGS.indexOf(setting)])),
    ),
  }))
}

interface Point {
  setting: Setting
  lossRate: number
}

/** The survey's best point for one side. It is measured again, since the best of many noisy gains is partly luck. */
function bestPoint(survey: Contest[], side: keyof Contest, among: (point: Point) => boolean): Point {
  const points = survey.flatMap((runs, setting) =>
    gainsOf(runs).map((gain, at) => ({ gain, setting: SETTINGS[setting], lossRate: LOSS_RATES[at] })),
  )
  const lessOneError = ({ mean, margin }: Estimate): number =>
    mean - (margin ?? 0) / criticalT(SEEDS.survey - 1)
  return greatest(points.filter(among), ({ gain }) => lessOneError(inFavourOf(side, gain))) as Point
}

const inFavourOf = (side: keyof Contest, gain: Estimate): Estimate => scaled(gain, side === 'static' ? 1 : -1)

interface Tests extends Record<'peak' | 'volatile' | 'far', Contest> {
  farPoint: Point
}

function planTests(lab: Lab, survey: Contest[], alter: Alter, seeds: number): Tests {
  const run = (...points: Point[]): Contest =>
    contest(
      lab,
      points.map(({ setting, lossRate }) => alter(scenarioOf(setting, lossRate))),
      seeds,
      FRESH_SEED,
    )
  const farPoint = bestPoint(survey, 'dynamic', ({ setting }) => LONGER.includes(setting))
  return {
    peak: run(
      bestPoint(survey, 'static', ({ lossRate }) => lossRate >= VOLATILE[0] && lossRate <= VOLATILE[1]),
    ),
    volatile: run(...VOLATILE.map((lossRate) => ({ setting: USUAL, lossRate }))),
    far: run(farPoint),
    farPoint,
  }
}

function wins(runs: Contest, winner: keyof Contest, where = ''): Evidence {
  const [gain, goodput] = [receivedMbps, goodputMbps].map((read) => overallGain(runs, read))
  return holds(
    [isAbove(inFavourOf(winner, gain))],
    withGoodput(`static ${change(gain)}${where}`, change(goodput)),
  )
}

export const windowManagement: Claim = {
  id: 'window-management',
  source: 'Wallace and Shami 2014, figures 9 to 12',
  title: 'Static window limits beat dynamic ones',
  method: `Path 1 has 21 Mbps, a round trip of 40 ms and p from 0.0001 to 0.1. Path 2 has 20 Mbps, 40 ms and p = 0.0001, and the buffer 128 KiB; each figure varies one of these over values that we chose. Runs last ${SECONDS} s, with queues that hold any window. The figures have ${SEEDS.survey} seeds a point, and each claim ${SEEDS.reading} fresh ones. The largest gain is taken at the figures’ best point from 0.1 to 1% loss, where the paper finds it, and the dynamic limits’ win at their best point in figure 12.`,
  workbench: {
    view: 'sweep',
    scenario: scenarioOf(USUAL, 0.001),
    axes: [
      { path: 'links.p1.loss.rate', values: LOSS_RATES },
      { path: 'flows.main.options.windowManagement', values: ['dynamic', 'static'] },
    ],
    schemes: ['cmt'],
    seeds: SEEDS.survey,
    measureId: 'throughput_mbps',
  },
  plan(lab) {
    const surveys = READINGS.map(({ label, alter }) =>
      lab.part(label, () =>
        SETTINGS.map((setting) =>
          contest(
            lab,
            LOSS_RATES.map((lossRate) => alter(scenarioOf(setting, lossRate))),
            SEEDS.survey,
          ),
        ),
      ),
    )
    const study: Study<Tests> = { readings: [], variations: [] }
    lab.afterwards(() => {
      study.readings = READINGS.map(({ label, alter }, reading) =>
        lab.part(label, () => planTests(lab, surveys[reading].data, alter, SEEDS.reading)),
      )
      study.variations = varied(
        lab,
        (alter) => planTests(lab, surveys[0].data, alter, SEEDS.variation),
        WITHOUT_LONG_QUEUES,
      )
    })
    return () => ({
      figures: surveys.flatMap(figuresOf),
      findings: [
        judge(study, {
          statement: 'The largest gain of static over dynamic limits',
          published: publishedChange(12),
          weigh: ({ peak }) => effect(12, overallGain(peak, receivedMbps), overallGain(peak, goodputMbps)),
        }),
        judge(study, {
          statement: 'Static limits win while path 1 loses 0.1 to 1%',
          weigh: ({ volatile }) => wins(volatile, 'static'),
        }),
        judge(study, {
          statement: 'With a much longer path 2, dynamic limits sometimes win',
          weigh: ({ far, farPoint: { setting, lossRate } }) =>
            wins(far, 'dynamic', ` at ${2 * setting.delayMs} ms and p = ${lossRate}`),
        }),
      ],
    })
  },
}
