import { extent, range } from 'd3-array'
import type { Claim } from './claim.ts'
import { change, level, meanOf, symmetricGainOf, withGoodput } from './estimates.ts'
import { type Figure, line, TIME } from './figures.ts'
import { holds, judge } from './finding.ts'
import { type Slot, valuesOf } from './lab.ts'
import {
  goodputMbps,
  goodputPercent,
  PATH_B,
  receivedMbps,
  receivedPercent,
  smtStudy,
  SYMMETRIC,
  twoPaths,
  underScheme,
  withFlow,
} from './set-up.ts'
import type { Course } from './trials.ts'
import { isAbove, isNear } from './verdict.ts'

const cmt = twoPaths('A slow path beside a fast one, under CMT', { bandwidthMbps: 0.2, delayMs: 45 }, PATH_B)
const mfr = withFlow(cmt, { scheme: 'smt-mfr' })
/** The thesis reads its figure by the second, up to the 14th. */
const TIMES = range(21)
export const PUBLISHED_CMT_PERCENT = 20

/** Eq. 4.9. */
function normalised(values: number[]): number[] {
  const [least = 0, most = 0] = extent(values)
  return values.map((value) => (most > least ? (value - least) / (most - least) : 1))
}

function figureOf(title: string, { result }: Slot<Course>): Figure {
  const pathB = result?.paths[1]
  const arrivals = pathB?.arrivedBytes.map((bytes, at, all) => bytes - (all[at - 1] ?? 0))
  const curves = { cwnd: pathB?.cwndBytes, a_rwnd: result?.advertisedWindowBytes, Throughput: arrivals }
  return {
    title,
    x: TIME,
    y: { label: 'Normalised value' },
    series: Object.entries(curves).map(([label, values]) => line(label, TIMES, values && normalised(values))),
  }
}

export const blocking: Claim = {
  id: 'blocking',
  source: 'Khan 2017, abstract and figures 2.3 and 4.6',
  title: 'A slow path blocks the buffer, and SMT-MFR frees it',
  method: `Path A has 0.2 Mbps and path B 1 Mbps, both 45 ms, with 64 KiB. Throughput counts every packet that arrives; goodput counts only new data. ${SYMMETRIC}`,
  workbench: { view: 'compare', scenario: cmt, variants: [[underScheme('cmt')], [underScheme('smt-mfr')]] },
  plan(lab) {
    const [cmtCourse, mfrCourse] = [cmt, mfr].map((scenario) =>
      lab.order('course', { scenario, times: TIMES }),
    )
    const study = smtStudy(lab, (alter) => ({ cmt: lab.sample([alter(cmt)]), mfr: lab.sample([alter(mfr)]) }))
    const withoutSmt = { ...study, readings: study.readings.slice(0, 1) }
    return () => ({
      figures: [
        figureOf('Figure 2.3: path B under CMT', cmtCourse),
        figureOf('Figure 4.6: path B under SMT-MFR', mfrCourse),
      ],
      findings: [
        judge(withoutSmt, {
          statement: 'Under CMT the receive buffer blocks for most of the run',
          weigh: (runs) => {
            const blocked = meanOf(valuesOf(runs.cmt, (flow) => 100 * flow.receiveWindowBlockedShare))
            return holds([isAbove(blocked, 50)], `blocked ${level(blocked)} of the time`)
          },
        }),
        judge(withoutSmt, {
          statement: 'The share of capacity that CMT uses',
          published: `about ${PUBLISHED_CMT_PERCENT}%`,
          weigh: (runs) => {
            const [used, useful] = [receivedPercent, goodputPercent].map((read) =>
              meanOf(valuesOf(runs.cmt, read)),
            )
            return holds([isNear(used, PUBLISHED_CMT_PERCENT)], withGoodput(level(used), level(useful)))
          },
        }),
        judge(study, {
          statement: 'MFR carries more than CMT',
          weigh: (runs) => {
            const [gain, useful] = [receivedMbps, goodputMbps].map((read) =>
              symmetricGainOf(valuesOf(runs.mfr, read), valuesOf(runs.cmt, read)),
            )
            return holds([isAbove(gain)], withGoodput(change(gain), change(useful)))
          },
        }),
      ],
    })
  },
}
