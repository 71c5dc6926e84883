import { range } from 'd3-array'
import { SCHEMES } from '../../engine/schemes/table.ts'
import type { Scenario } from '../../scenario/types.ts'
import { formatDecimals } from '../../text/numbers.ts'
import { singlePathScenario } from '../baselines.ts'
import type { Claim } from './claim.ts'
import { exactly, total } from './estimates.ts'
import { type Figure, line, TIME } from './figures.ts'
import { type Evidence, type Finding, holds, judge } from './finding.ts'
import type { Lab, Slot } from './lab.ts'
import { type Alter, DURATIONS, KIB, twoPaths, unaltered, underScheme, varied, withFlow } from './set-up.ts'
import type { Course } from './trials.ts'
import { isNear } from './verdict.ts'

const STAGES = ['cmt-naive', 'cmt-sfr', 'cmt-sfr-cuc', 'cmt']
const FIGURE_NUMBERS = [1, 3, 5, 7]
const STEPS = 250
const AMPLE_BYTES = 16 * KIB * KIB

const scenario = twoPaths(
  'Window growth under reordering',
  { bandwidthMbps: 0.2, delayMs: 35, queuePackets: 10_000 },
  { bandwidthMbps: 1, delayMs: 35, queuePackets: 10_000 },
  {
    receiveBufferBytes: AMPLE_BYTES,
    options: { initialSsthreshBytes: AMPLE_BYTES, fastRetransmitThreshold: 4 },
  },
  5,
)

interface Runs {
  times: number[]
  stages: Slot<Course>[]
  separate: Slot<Course>[]
}

function planRuns(lab: Lab, alter: Alter): Runs {
  const altered = alter(scenario)
  const times = range(STEPS + 1).map((step) => (step * altered.durationSeconds) / STEPS)
  const order = (each: Scenario): Slot<Course> => lab.order('course', { scenario: each, times })
  return {
    times,
    separate: [0, 1].map((path) => order(singlePathScenario(altered, 0, path))),
    stages: STAGES.map((scheme) => order(withFlow(altered, { scheme }))),
  }
}

const windowsKib = ({ result }: Slot<Course>): number[][] =>
  result?.paths.map(({ cwndBytes }) => cwndBytes.map((bytes) => bytes / KIB)) ?? []

function figureOf({ times, stages, separate }: Runs, stage: number): Figure {
  const added = ([one, other]: number[][]): number[] | undefined =>
    one && other && one.map((size, at) => size + other[at])
  const windows = windowsKib(stages[stage])
  return {
    title: `Figure ${FIGURE_NUMBERS[stage]}: ${SCHEMES[STAGES[stage]].label}`,
    x: TIME,
    y: { label: 'cwnd', unit: 'KiB' },
    series: [
      line('Both paths', times, added(windows)),
      line('Two SCTP runs', times, added(separate.flatMap(windowsKib))),
      ...[0, 1].map((path) => ({ ...line(`Path ${path + 1}`, times, windows[path]), path })),
    ],
  }
}

/** How some runs end, taken together. */
interface Ending {
  windowsKib: number[]
  totalKib: number
  cuts: number
  acks: number
  goodput: string
}

function endingOf(runs: Slot<Course>[]): Ending {
  const flows = runs.flatMap(({ result }) => result?.flow ?? [])
  const last = runs.flatMap(windowsKib).map((window) => Math.round(window[STEPS]))
  return {
    windowsKib: last,
    totalKib: total(last),
    cuts: total(flows.flatMap(({ paths }) => paths.map((path) => path.cwndCuts))),
    acks: total(flows.map((flow) => flow.sacksSent)),
    goodput: formatDecimals(total(flows.map((flow) => flow.goodputMbps)), 2),
  }
}

type Endings = Record<'naive' | 'sfr' | 'cuc' | 'dac' | 'apart', Ending>

function endingsOf({ stages, separate }: Runs): Endings {
  const [naive, sfr, cuc, dac] = stages.map((run) => endingOf([run]))
  return { naive, sfr, cuc, dac, apart: endingOf(separate) }
}

const against = (ours: Ending, theirs: Ending): string =>
  `${ours.totalKib} KiB against ${theirs.totalKib} (goodput ${ours.goodput} Mbps against ${theirs.goodput})`

const STATEMENTS: Record<string, (endings: Endings) => Evidence> = {
  'Naive CMT cuts its windows with no loss': ({ naive }) => holds([naive.cuts > 0], `${naive.cuts} cuts`),
  'SFR ends those cuts': ({ sfr }) => holds([sfr.cuts === 0], `${sfr.cuts} cuts`),
  'Under SFR, path 2’s window stays stunted': ({ sfr, apart }) =>
    holds(
      [sfr.windowsKib[1] < apart.windowsKib[1]],
      `${sfr.windowsKib[1]} KiB, against ${apart.windowsKib[1]} alone`,
    ),
  'CUC lifts the total above that of separate runs': ({ cuc, apart }) =>
    holds([cuc.totalKib > apart.totalKib], against(cuc, apart)),
  'DAC keeps that, with fewer acks': ({ cuc, dac, apart }) =>
    holds(
      [dac.totalKib > apart.totalKib && dac.acks < cuc.acks],
      `${dac.totalKib} KiB against ${apart.totalKib}; ${dac.acks} acks against ${cuc.acks}`,
    ),
  'The windows grow almost as fast with DAC as without': ({ cuc, dac }) =>
    holds([isNear(exactly(dac.totalKib), cuc.totalKib)], against(dac, cuc)),
}

export const windowGrowth: Claim = {
  id: 'window-growth',
  source: 'Iyengar et al. 2004, figures 1, 3, 5 and 7',
  title: 'SFR, CUC and DAC restore window growth',
  method:
    '0.2 and 1 Mbps, 35 ms, no loss, and a fast retransmit after four reports. Buffer, queues and ssthresh are too large to matter. We run 5 s, and compare the windows at the end with those of two separate SCTP runs.',
  workbench: { view: 'compare', scenario, variants: STAGES.map((scheme) => [underScheme(scheme)]) },
  plan(lab) {
    const main = lab.part('', () => planRuns(lab, unaltered))
    const study = { readings: [main], variations: varied(lab, (alter) => planRuns(lab, alter), DURATIONS) }
    return () => ({
      figures: STAGES.map((_, stage) => figureOf(main.data, stage)),
      findings: Object.entries(STATEMENTS).map(([statement, weigh]): Finding =>
        judge(study, { statement, weigh: (runs) => weigh(endingsOf(runs)) }),
      ),
    })
  },
}
