import { largestUsefulLimit } from '../../models/window-limits.ts'
import { formatDecimals } from '../../text/numbers.ts'
import { type ModelInputs, packetsIn, toModelPath } from '../models/inputs.ts'
import { matchingScenario } from '../models/scenario.ts'
import type { Claim } from './claim.ts'
import { type Figure, line, THROUGHPUT } from './figures.ts'
import { type Evidence, holds, judge } from './finding.ts'
import type { Slot } from './lab.ts'
import { BASE } from './wallace-models.ts'

const BANDWIDTHS_MBPS = [10, 20, 30, 40, 50]
const STEPS = [1, 2, 4, 8]
/** Section 6.3 gives none. These two are the usual ones of sections 6.1 and 6.2. */
const LOSS_RATES = [0.001, 0.0001]
const X = { label: 'Bandwidth of path 1', unit: 'Mbps' }

function inputsOf(bandwidthMbps: number, lossRate: number): ModelInputs {
  const paths = [
    { bandwidthMbps, delayMs: 12.5, lossRate },
    { bandwidthMbps: 10, delayMs: 25, lossRate },
  ]
  return { paths, bufferBytes: BASE.bufferBytes }
}

/** The pairs of limits that eq. 61 leaves to search. */
function candidates(bandwidthMbps: number, step: number): number {
  const { paths, bufferBytes } = inputsOf(bandwidthMbps, 0)
  const [first, second] = paths.map((path) =>
    Math.floor(largestUsefulLimit(toModelPath(path), packetsIn(bufferBytes)) / step),
  )
  return first * second
}

const SEARCH: Figure = {
  title: 'For figure 14: the size of the search',
  x: X,
  y: { label: 'Pairs of limits' },
  series: STEPS.map((step) =>
    line(
      `Step ${step}`,
      BANDWIDTHS_MBPS,
      BANDWIDTHS_MBPS.map((bandwidthMbps) => candidates(bandwidthMbps, step)),
    ),
  ),
}

/** By step, and then by bandwidth. */
type Throughputs = Slot<number>[][]
const mbpsOf = (slots: Slot<number>[]): number[] => slots.map(({ result }) => result ?? NaN)

/** What the largest step gives away, at each bandwidth. */
function costsMbps(byStep: Throughputs): number[] {
  const coarse = mbpsOf(byStep[STEPS.length - 1])
  return mbpsOf(byStep[0]).map((exact, at) => exact - coarse[at])
}

function costsThroughput(byStep: Throughputs): Evidence {
  const costs = costsMbps(byStep)
  return holds(
    costs.map((cost) => cost > 0),
    `a step of ${STEPS.at(-1)} costs up to ${formatDecimals(Math.max(...costs), 2)} Mbps`,
  )
}

function costsLessWhenSlow(byStep: Throughputs): Evidence {
  const costs = costsMbps(byStep)
  const [slow, fast] = [costs[0], costs[costs.length - 1]]
  const detail = `it costs ${formatDecimals(slow, 2)} Mbps with path 1 at ${BANDWIDTHS_MBPS[0]} Mbps, and ${formatDecimals(fast, 2)} at ${BANDWIDTHS_MBPS.at(-1)}`
  return holds([slow < fast], detail)
}

export const heuristic: Claim = {
  id: 'heuristic',
  source: 'Wallace and Shami 2014, figures 13 and 14',
  title: 'A coarser search for limits costs throughput',
  method:
    'Path 1 has a round trip of 25 ms and 10 to 50 Mbps, a range that we chose; path 2 has 50 ms and 10 Mbps; the buffer is 128 KiB. The search tries only multiples of a step, and the Markov model gives the throughput. The paper names no loss rate.',
  notRebuilt:
    'Figure 14 shows the time that the authors’ own solver took. We draw the number of candidates that it had to search.',
  workbench: { view: 'models', scenario: matchingScenario(inputsOf(30, LOSS_RATES[0])) },
  plan(lab) {
    const readings = LOSS_RATES.map((lossRate) =>
      lab.part(`p = ${lossRate}`, () =>
        STEPS.map((stepPackets) =>
          BANDWIDTHS_MBPS.map((bandwidthMbps) =>
            lab.order('steppedMbps', {
              inputs: inputsOf(bandwidthMbps, lossRate),
              model: 'markov',
              lossModel: 'independent',
              stepPackets,
            }),
          ),
        ),
      ),
    )
    const study = { readings, variations: [] }
    return () => ({
      figures: [
        ...readings.map(({ label, data }) => ({
          title: 'Figure 13: throughput by step',
          reading: label,
          x: X,
          y: THROUGHPUT,
          series: data.map((slots, step) => line(`Step ${STEPS[step]}`, BANDWIDTHS_MBPS, mbpsOf(slots))),
        })),
        SEARCH,
      ],
      findings: [
        judge(study, { statement: 'A larger step gives less throughput', weigh: costsThroughput }),
        judge(study, { statement: 'The step costs less while path 1 is slow', weigh: costsLessWhenSlow }),
      ],
    })
  },
}
