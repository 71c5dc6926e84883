import { greatest, range } from 'd3-array'
import type { SctpFlowSummary } from '../../run/summary.ts'
import type { FlowSettings } from '../../scenario/presets/parallel-paths.ts'
import type { Loss, Scenario } from '../../scenario/types.ts'
import type { Claim } from './claim.ts'
import { type Cells, change, differenceOf, level, meanOf, withGoodput } from './estimates.ts'
import { bars, bufferAxis, type Figure } from './figures.ts'
import { type Evidence, holds, judge } from './finding.ts'
import { type Part, type Sample, valuesOf } from './lab.ts'
import {
  BANDWIDTHS_MBPS,
  BUFFERS_KIB,
  buffersToSweep,
  goodputPercent,
  inGroups,
  PATH_B,
  receivedPercent,
  smtStudy,
  twoPaths,
  withBuffers,
  withFlow,
} from './set-up.ts'
import { allOf, isAbove, isNear, not } from './verdict.ts'

const RIVALS: { label: string; flow: FlowSettings }[] = [
  { label: 'Naive CMT', flow: { scheme: 'cmt-naive', options: { scheduler: 'round-robin' } } },
  { label: 'CMT', flow: { scheme: 'cmt' } },
]
const AFR = { label: 'SMT-AFR', flow: { scheme: 'smt-afr' } }
const SEEDS = { reading: 5, variation: 2 }
/** The buffers up to 64 KiB. */
const SMALL_BUFFERS = 2

const losing = (rate: number): Loss => ({ model: 'uniform', rate })
const LOSSY = { ...PATH_B, loss: losing(0.01) }

/** Tables 2 to 4. */
const GRIDS: { name: string; scenarios: Scenario[] }[] = [
  {
    name: 'bandwidth',
    scenarios: BANDWIDTHS_MBPS.map((bandwidthMbps) =>
      twoPaths('SMT-AFR under unequal bandwidth', { ...LOSSY, bandwidthMbps }, PATH_B),
    ),
  },
  {
    name: 'delay',
    scenarios: range(10, 91, 10).map((delayMs) => twoPaths('', { ...LOSSY, delayMs }, LOSSY)),
  },
  {
    name: 'loss',
    scenarios: range(1, 11).map((percent) =>
      twoPaths('', { ...PATH_B, bandwidthMbps: 0.5, loss: losing(percent / 100) }, PATH_B),
    ),
  },
]

/** One table's runs, by buffer and then by scenario. */
interface Table {
  rivals: Sample[]
  afr: Sample
}

const byBuffer = (sample: Sample, read = receivedPercent): Cells[] =>
  inGroups(valuesOf(sample, read), BUFFERS_KIB.length)

function isBest({ rivals, afr }: Table): Evidence {
  const theirs = rivals.map((sample) => byBuffer(sample))
  const cases = byBuffer(afr).map((ours, buffer) =>
    allOf(theirs.map((rival) => isAbove(differenceOf(ours, rival[buffer])))),
  )
  const strongest = greatest(rivals, (sample) => meanOf(valuesOf(sample, receivedPercent)).mean) as Sample
  const lead = (read: (flow: SctpFlowSummary) => number, unit: string): string =>
    change(differenceOf(valuesOf(afr, read), valuesOf(strongest, read)), unit)
  const detail = `${lead(receivedPercent, ' points')} over ${RIVALS[rivals.indexOf(strongest)].label}`
  return holds(cases, withGoodput(detail, lead(goodputPercent, '')))
}

function meanOver(buffers: (all: Cells[]) => Cells[], afr: Sample): string {
  const [used, useful] = [receivedPercent, goodputPercent].map((read) =>
    level(meanOf(buffers(byBuffer(afr, read)).flat())),
  )
  return withGoodput(used, useful)
}

const small = (all: Cells[]): Cells[] => all.slice(0, SMALL_BUFFERS)
const large = (all: Cells[]): Cells[] => all.slice(SMALL_BUFFERS)

function fallsWithSmallBuffers({ afr }: Table): Evidence {
  const [next] = large(byBuffer(afr))
  const cases = small(byBuffer(afr)).map((cells) => not(isAbove(differenceOf(cells, next))))
  return holds(cases, meanOver(small, afr))
}

function isHighWithLargeBuffers({ afr }: Table): Evidence {
  const cases = large(byBuffer(afr)).map((cells) => isNear(meanOf(cells), 100))
  return holds(cases, meanOver(large, afr))
}

function figuresOf({ label: reading, data }: Part<Table[]>): Figure[] {
  return data.map(({ rivals, afr }, grid) => ({
    title: `Figure ${6 + grid}: unequal ${GRIDS[grid].name}`,
    reading,
    x: bufferAxis(BUFFERS_KIB),
    y: { label: 'Utilisation', unit: '%' },
    series: [...RIVALS, AFR].map(({ label }, index) =>
      bars(label, byBuffer([...rivals, afr][index]).map(meanOf)),
    ),
  }))
}

export const afr: Claim = {
  id: 'afr',
  source: 'Khan et al. 2018, figures 6 to 8',
  title: 'SMT-AFR makes the best use of unequal paths',
  method: `Tables 2 to 4, against CMT and naive CMT with round robin. Path A loses 1% unless loss is varied; in the delay test both paths do. Utilisation counts every packet that arrives, duplicates too (eqs. 1 to 5). A case is one buffer size from 32 to 512 KiB: the mean over its table, with ${SEEDS.reading} seeds of each row. We take “high” to mean three quarters of the capacity.`,
  workbench: {
    view: 'sweep',
    scenario: GRIDS[0].scenarios[0],
    axes: [{ path: 'links.p1.bandwidthMbps', values: BANDWIDTHS_MBPS }, buffersToSweep(BUFFERS_KIB)],
    schemes: ['cmt-naive', 'cmt', 'smt-afr'],
    seeds: SEEDS.reading,
    measureId: 'throughput_mbps',
  },
  plan(lab) {
    const study = smtStudy<Table[]>(lab, (alter, { isVariation, first }) =>
      GRIDS.map(({ name, scenarios }, grid) => {
        const sampleOf = ({ flow }: { flow: FlowSettings }): Sample =>
          lab.sample(
            withBuffers(scenarios, BUFFERS_KIB).map((cell) => alter(withFlow(cell, flow))),
            isVariation ? SEEDS.variation : SEEDS.reading,
          )
        // Under unequal delay the rivals are drawn, but no claim speaks of them.
        const rivals = isVariation && name === 'delay' ? [] : (first?.[grid].rivals ?? RIVALS.map(sampleOf))
        return { rivals, afr: sampleOf(AFR) }
      }),
    )
    return () => ({
      figures: study.readings.flatMap(figuresOf),
      findings: [
        judge(study, {
          statement: 'AFR has the best utilisation under unequal bandwidth',
          weigh: ([bandwidth]) => isBest(bandwidth),
        }),
        judge(study, {
          statement: 'AFR has the best utilisation under unequal loss',
          weigh: ([, , loss]) => isBest(loss),
        }),
        judge(study, {
          statement: 'Under unequal delay, its utilisation is lower at 32 and 64 KiB than at 128',
          weigh: ([, delay]) => fallsWithSmallBuffers(delay),
        }),
        judge(study, {
          statement: 'Under unequal delay, it is high from 128 KiB up',
          weigh: ([, delay]) => isHighWithLargeBuffers(delay),
        }),
      ],
    })
  },
}
