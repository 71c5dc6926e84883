import { SCHEMES } from '../../engine/schemes/table.ts'
import type { SctpFlowSummary } from '../../run/summary.ts'
import type { Claim } from './claim.ts'
import { level, meanOf, publishedChange, symmetricGainOf } from './estimates.ts'
import { bars, bufferAxis, curve, type Figure } from './figures.ts'
import { effect, judge } from './finding.ts'
import { type Part, type Sample, valuesOf } from './lab.ts'
import {
  asPackets,
  BANDWIDTHS_MBPS,
  BUFFERS_KIB,
  buffersToSweep,
  goodputMbps,
  inGroups,
  PATH_B,
  smtStudy,
  SYMMETRIC,
  twoPaths,
  withBuffers,
  withFlow,
} from './set-up.ts'

const RIVALS = ['cmt', 'smt-mfr', 'smt-amfr']
const LABELS = RIVALS.map((scheme) => SCHEMES[scheme].label)
/** Which scheme is set against which, in the order of table 4.5. */
const PAIRS = [
  [1, 0],
  [2, 0],
  [2, 1],
]

interface Grid {
  name: string
  title: string
  range: string
  varied: 'bandwidthMbps' | 'delayMs'
  values: number[]
  x: Figure['x']
  /** One figure for each scheme starts here, and a summary follows them. */
  firstFigure: number
  published: number[]
}

const pathBMbps = ({ paths }: SctpFlowSummary): number => asPackets(paths[1].throughputMbps)

function figuresOf({ values, x, firstFigure }: Grid, { label: reading, data }: Part<Sample[]>): Figure[] {
  const y = { label: 'Path B’s throughput', unit: 'Mbps' }
  const byScheme = data.map((sample) => inGroups(valuesOf(sample, pathBMbps), BUFFERS_KIB.length))
  const ofSchemes = byScheme.map((byBuffer, scheme) => ({
    title: `Figure 4.${firstFigure + scheme}: ${LABELS[scheme]}`,
    x,
    series: byBuffer.map((cells, buffer) =>
      curve(
        `${BUFFERS_KIB[buffer]} KiB`,
        values,
        cells.map((cell) => meanOf([cell])),
      ),
    ),
  }))
  const summary = {
    title: `Figure 4.${firstFigure + RIVALS.length}: means by buffer`,
    x: bufferAxis(BUFFERS_KIB),
    series: byScheme.map((byBuffer, scheme) => bars(LABELS[scheme], byBuffer.map(meanOf))),
  }
  return [...ofSchemes, summary].map((figure) => ({ ...figure, reading, y }))
}

function gridExperiment(grid: Grid): Claim {
  const { name, title, range, varied, values, firstFigure, published } = grid
  const scenarioWith = (value: number): ReturnType<typeof twoPaths> =>
    twoPaths(`Unequal ${name}`, { ...PATH_B, [varied]: value }, PATH_B)
  return {
    id: `${name}-grid`,
    source: `Khan 2017, table 4.5 and figures 4.${firstFigure} to 4.${firstFigure + RIVALS.length}`,
    title,
    method: `Path A has ${range}, path B 1 Mbps and 45 ms, and the buffer 32 to 512 KiB. The measure is path B’s throughput, duplicates included; goodput is that of both paths. ${SYMMETRIC}`,
    workbench: {
      view: 'sweep',
      scenario: scenarioWith(PATH_B[varied]),
      axes: [{ path: `links.p1.${varied}`, values }, buffersToSweep(BUFFERS_KIB)],
      schemes: RIVALS,
      seeds: 1,
      measureId: 'path1_throughput_mbps',
    },
    plan(lab) {
      const cells = withBuffers(values.map(scenarioWith), BUFFERS_KIB)
      const study = smtStudy<Sample[]>(lab, (alter, { first }) =>
        RIVALS.map((scheme, index) =>
          first && scheme === 'cmt'
            ? first[index]
            : lab.sample(cells.map((cell) => alter(withFlow(cell, { scheme })))),
        ),
      )
      return () => ({
        figures: study.readings.flatMap((part) => figuresOf(grid, part)),
        findings: PAIRS.map(([ours, theirs], index) =>
          judge(study, {
            statement: `${LABELS[ours]} over ${LABELS[theirs]}`,
            published: publishedChange(published[index]),
            weigh: (samples) => {
              const [gain, goodput] = [pathBMbps, goodputMbps].map((read) =>
                symmetricGainOf(valuesOf(samples[ours], read), valuesOf(samples[theirs], read)),
              )
              return effect(published[index], gain, goodput)
            },
            reason: ([, mfr]) => {
              const used = meanOf(valuesOf(mfr, (flow) => (100 * pathBMbps(flow)) / PATH_B.bandwidthMbps))
              return `If it resends only on a faster path, MFR keeps path B ${level(used)} full, which leaves AMFR little to add there.`
            },
          }),
        ),
      })
    },
  }
}

export const bandwidthGrid = gridExperiment({
  name: 'bandwidth',
  title: 'SMT-AMFR is best under unequal bandwidth',
  range: '0.1 to 1 Mbps',
  varied: 'bandwidthMbps',
  values: BANDWIDTHS_MBPS,
  x: { label: 'Bandwidth of path A', unit: 'Mbps' },
  firstFigure: 8,
  published: [13.4, 31.4, 19.8],
})

export const delayGrid = gridExperiment({
  name: 'delay',
  title: 'SMT-AMFR is best under unequal delay',
  range: '20 to 50 ms',
  varied: 'delayMs',
  values: [20, 30, 40, 50],
  x: { label: 'Delay of path A', unit: 'ms' },
  firstFigure: 12,
  published: [-14.6, 2.5, 16.9],
})
