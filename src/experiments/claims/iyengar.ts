import { range, sum } from 'd3-array'
import { valueAt } from '../../run/series.ts'
import type { SctpFlowSummary } from '../../run/summary.ts'
import type { Scenario } from '../../scenario/types.ts'
import { singlePathScenario } from '../baselines.ts'
import { applyChanges } from '../knobs.ts'
import { recordRun } from '../simulate.ts'
import type { Claim } from './claim.ts'
import { KIB, schemeLabel, twoPaths, underScheme } from './runs.ts'
import { holds } from './verdict.ts'

const SCHEMES = ['cmt-naive', 'cmt-sfr', 'cmt-sfr-cuc', 'cmt']
const SECONDS = 5
const TIMES = range(251).map((step) => (step * SECONDS) / 250)
const AMPLE_BYTES = 16 * KIB * KIB

const scenario = twoPaths(
  'Window growth under reordering',
  { bandwidthMbps: 0.2, delayMs: 35, queuePackets: 10_000 },
  { bandwidthMbps: 1, delayMs: 35, queuePackets: 10_000 },
  { receiveBufferBytes: AMPLE_BYTES, options: { initialSsthreshBytes: AMPLE_BYTES } },
  SECONDS,
)

function windowsOf(each: Scenario): { flow: SctpFlowSummary; windows: number[][] } {
  const { summary, overview } = recordRun(each)
  const windows = overview.flows[0].paths.map(({ cwndBytes }) =>
    TIMES.map((at) => valueAt(cwndBytes, at) / KIB),
  )
  return { flow: summary.flows[0] as SctpFlowSummary, windows }
}

const total = (windows: number[][]): number[] => TIMES.map((_, at) => sum(windows, (window) => window[at]))
const last = (window: number[]): number => Math.round(window[window.length - 1])
const cutsOf = ({ paths }: SctpFlowSummary): number => sum(paths, (path) => path.cwndCuts)

export const windowGrowth: Claim = {
  id: 'window-growth',
  source: 'Iyengar et al. 2004, figures 1, 3, 5 and 7',
  title: 'SFR, CUC and DAC restore window growth',
  method:
    '0.2 and 1 Mbps, 35 ms, no loss. Buffer, queues and ssthresh are too large to matter. We run 5 s, and compare the windows at the end with those of two separate SCTP runs.',
  workbench: { view: 'compare', scenario, variants: SCHEMES.map((scheme) => [underScheme(scheme)]) },
  run() {
    const separate = [0, 1].map((path) => windowsOf(singlePathScenario(scenario, 0, path)).windows[0])
    const runs = SCHEMES.map((scheme) => windowsOf(applyChanges(scenario, [underScheme(scheme)])))
    const [naive, sfr, cuc, dac] = runs
    const apart = last(total(separate))
    const [withCuc, withDac] = [cuc, dac].map(({ windows }) => last(total(windows)))
    const older = 'The paper’s agent is older than that of ns-2.35, which we follow.'
    return {
      figures: runs.map(({ windows }, index) => ({
        title: schemeLabel(SCHEMES[index]),
        x: { label: 'Time', unit: 's' },
        y: { label: 'cwnd', unit: 'KiB' },
        series: [
          { label: 'Both paths', x: TIMES, y: total(windows) },
          { label: 'Two SCTP runs', x: TIMES, y: total(separate) },
          ...windows.map((y, path) => ({ label: `Path ${path + 1}`, x: TIMES, y })),
        ],
      })),
      findings: [
        holds(
          'Naive CMT cuts its windows with no loss',
          [cutsOf(naive.flow) > 0],
          `${cutsOf(naive.flow)} cuts`,
          older,
        ),
        holds('SFR ends those cuts', [cutsOf(sfr.flow) === 0], `${cutsOf(sfr.flow)} cuts`, older),
        holds(
          'Under SFR, path 2’s window stays stunted',
          [last(sfr.windows[1]) < last(separate[1])],
          `${last(sfr.windows[1])} KiB, against ${last(separate[1])} alone`,
          older,
        ),
        holds(
          'CUC lifts the total above that of separate runs',
          [withCuc > apart],
          `${withCuc} KiB against ${apart}`,
          older,
        ),
        holds(
          'DAC keeps that, with fewer acks',
          [withDac > apart && dac.flow.sacksSent < cuc.flow.sacksSent],
          `${withDac} KiB against ${apart}; ${dac.flow.sacksSent} acks against ${cuc.flow.sacksSent}`,
          'A window grows by at most a packet for each ack in slow start, so fewer acks mean slower growth.',
        ),
      ],
    }
  },
}
