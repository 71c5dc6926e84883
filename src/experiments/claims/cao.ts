import { range } from 'd3-array'
import type { SctpFlowSummary } from '../../run/summary.ts'
import type { FlowSettings } from '../../scenario/presets/parallel-paths.ts'
import { BACKGROUND_NOTE, wirelessScenario } from '../../scenario/presets/wireless.ts'
import type { Loss, Scenario } from '../../scenario/types.ts'
import { formatCount } from '../../text/numbers.ts'
import type { Estimate } from '../statistics.ts'
import {
  BUFFERS_KIB,
  meanFigures,
  orderStretch,
  packetsLost,
  packetsSent,
  planCourses,
  USUAL_BUFFER,
} from './cao-figures.ts'
import type { Claim } from './claim.ts'
import { type Cells, change, gainOf, level, meanOf, publishedChange } from './estimates.ts'
import { effect, type Finding, judge, type Study } from './finding.ts'
import { type Lab, type Sample, type Slot, valuesOf } from './lab.ts'
import { buffersToSweep, goodputMbps, receivedMbps, withBuffers, withFlow } from './set-up.ts'
import type { Course } from './trials.ts'

/** The paper keeps the defaults of ns-2.35, where the potentially-failed state is on. */
const TABLE_1 = withFlow(wirelessScenario(), { options: { potentiallyFailed: true } })

const ROUND_ROBIN: FlowSettings = { scheme: 'cmt', options: { scheduler: 'round-robin' } }
const FILLING: FlowSettings = { scheme: 'cmt' }
const QA: FlowSettings = { scheme: 'cmt', options: { scheduler: 'qa' } }
const REV: FlowSettings = { scheme: 'cmt-rev' }
const SEEDS = { table1: 16, counted: 8, lossless: 2 }

const PUBLISHED = {
  overCmt: [59.02, 41.57, 5.24],
  overQa: [35.58, 32.91, 0.57],
  offsets: { rev: 30, cmt: 41 },
  lossPercent: { rev: 0.312, cmt: 0.476 },
  delay: -6.62,
  revPackets: 66_110,
}

function withWirelessLoss(loss: Loss | undefined): Scenario {
  return { ...TABLE_1, links: TABLE_1.links.map((link) => (link.loss ? { ...link, loss } : link)) }
}

/** Without loss the TCP flows would fill the queues, so the background goes too. */
const UNHINDERED = { ...withWirelessLoss(undefined), flows: TABLE_1.flows.slice(0, 1) }

/** One scheme's runs: whole ones by buffer, and the stretch of figure 8. */
interface Runs {
  whole: Sample
  stretches: Slot<Course>[]
}

type Contest = Record<'rev' | 'rival', Runs>
type Read = (flow: SctpFlowSummary) => number

function planRuns(lab: Lab, network: Scenario, flow: FlowSettings, seeds: number): Runs {
  const scenario = withFlow(network, flow)
  return {
    whole: lab.sample(withBuffers([scenario], BUFFERS_KIB), seeds),
    stretches: range(1, seeds + 1).map((seed) => orderStretch(lab, { ...scenario, seed })),
  }
}

const at = ({ whole }: Runs, read: Read, buffer = USUAL_BUFFER): Cells => [valuesOf(whole, read)[buffer]]
const gainAt = ({ rev, rival }: Contest, read: Read, buffer?: number): Estimate =>
  gainOf(at(rev, read, buffer), at(rival, read, buffer))
const peaksOf = ({ stretches }: Runs): Cells => [
  stretches.map(({ result }) => Math.max(...(result?.peakTsnStep ?? [NaN]))),
]
const lossPercent: Read = (flow) => (100 * packetsLost(flow)) / packetsSent(flow)

/** A claim that CMT-Rev's figure is one value and CMT's another, judged by their ratio. */
function lowerThanCmt(
  study: Study<Contest>,
  statement: string,
  published: Record<'rev' | 'cmt', number>,
  unit: string,
  read: (runs: Runs) => Cells,
): Finding {
  return judge(study, {
    statement,
    published: `${published.rev}${unit} against ${published.cmt}${unit}`,
    weigh: ({ rev, rival }) => ({
      ...effect(100 * (published.rev / published.cmt - 1), gainOf(read(rev), read(rival))),
      measured: [rev, rival].map((runs) => level(meanOf(read(runs)), unit)).join(' against '),
    }),
  })
}

export const receiverDriven: Claim = {
  id: 'cmt-rev',
  source: 'Cao et al. 2015, figures 7 to 11',
  title: 'CMT-Rev beats CMT on three wireless paths',
  method: `The wireless preset for 120 s, with the potentially-failed state on, as in ns-2.35. ${BACKGROUND_NOTE} The paper’s rate rule is incomplete, and ours is the reading in the scheme’s help. The paper calls its CMT round robin, whereas the agent of ns-2 fills each window; and it counts under 0.5% loss, whereas its table 1 gives 2% or more. Offset (from 10 to 30 s), delay and loss are taken at 64 KiB. ${SEEDS.table1} seeds, and ${SEEDS.counted} at the lower loss, where TCP takes more than half of the narrowest link.`,
  workbench: {
    view: 'sweep',
    scenario: TABLE_1,
    axes: [buffersToSweep(BUFFERS_KIB)],
    schemes: ['cmt', 'cmt-rev'],
    seeds: SEEDS.counted,
    measureId: 'throughput_mbps',
  },
  plan(lab) {
    const courses = planCourses(
      lab,
      [ROUND_ROBIN, QA, REV].map((flow) => withFlow(TABLE_1, flow)),
    )
    const first = lab.part('Round robin, table 1’s loss', () => ({
      rival: planRuns(lab, TABLE_1, ROUND_ROBIN, SEEDS.table1),
      rev: planRuns(lab, TABLE_1, REV, SEEDS.table1),
      lossless: lab.sample([withFlow(UNHINDERED, REV)], SEEDS.lossless),
    }))
    const { rev, rival: cmt, lossless } = first.data
    const qa = lab.part('', () => lab.sample(withBuffers([withFlow(TABLE_1, QA)], BUFFERS_KIB), SEEDS.table1))
    const filling = lab.part('CMT fills each window', () => ({
      rev,
      rival: planRuns(lab, TABLE_1, FILLING, SEEDS.table1),
    }))
    const counted = lab.part('The loss that it counts', () => {
      const network = withWirelessLoss({ model: 'uniform', rate: PUBLISHED.lossPercent.cmt / 100 })
      const [rival, rev] = [ROUND_ROBIN, REV].map((flow) => planRuns(lab, network, flow, SEEDS.counted))
      return { rival, rev }
    })
    // The paper gives its duration and queues, so nothing is varied.
    const study: Study<Contest> = { readings: [first, filling, counted], variations: [] }
    const withQa = { ...qa, isDone: () => qa.isDone() && first.isDone() }
    const tooManyPackets = (): string =>
      `The paper’s CMT-Rev sends ${formatCount(PUBLISHED.revPackets)} packets at 64 KiB. Ours sends ${level(meanOf(valuesOf(lossless, (flow) => packetsSent(flow) / 1000)), ' thousand')} even with no wireless loss and no background traffic, so the paper’s set-up is not all in its text.`
    return () => ({
      figures: [...courses(), ...meanFigures([cmt.whole, qa.data, rev.whole])],
      findings: [
        ...PUBLISHED.overCmt.map((published, buffer) =>
          judge(study, {
            statement: `Throughput over CMT at ${BUFFERS_KIB[buffer]} KiB`,
            published: publishedChange(published),
            weigh: (runs) =>
              effect(published, gainAt(runs, receivedMbps, buffer), gainAt(runs, goodputMbps, buffer)),
            reason: tooManyPackets,
          }),
        ),
        lowerThanCmt(study, 'Peak out-of-order offset, against CMT’s', PUBLISHED.offsets, '', peaksOf),
        judge(study, {
          statement: 'Packet delay, against CMT’s',
          published: publishedChange(PUBLISHED.delay),
          weigh: (runs) =>
            effect(
              PUBLISHED.delay,
              gainAt(runs, (flow) => flow.meanPacketDelayMs),
            ),
        }),
        // The third reading is made from this figure, and so cannot test it.
        lowerThanCmt(
          { ...study, readings: [first, filling] },
          'Loss rate, against CMT’s',
          PUBLISHED.lossPercent,
          '%',
          (runs) => at(runs, lossPercent),
        ),
        judge(
          { readings: [withQa], variations: [] },
          {
            statement: 'Throughput over CMT-QA at 32, 64 and 128 KiB',
            published: PUBLISHED.overQa.map(publishedChange).join(', '),
            weigh: (whole) => ({
              measured: BUFFERS_KIB.map((_, buffer) =>
                change(gainAt({ rev, rival: { whole, stretches: [] } }, receivedMbps, buffer)),
              ).join(', '),
              verdict: 'rests on a stand-in',
            }),
          },
        ),
      ],
    })
  },
}
