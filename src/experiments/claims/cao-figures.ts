import { range } from 'd3-array'
import type { SctpFlowSummary } from '../../run/summary.ts'
import type { Scenario } from '../../scenario/types.ts'
import { meanOf, total } from './estimates.ts'
import { bars, bufferAxis, type Figure, type FigureSeries, line, THROUGHPUT, TIME } from './figures.ts'
import { type Lab, type Sample, type Slot, valuesOf } from './lab.ts'
import { asPackets, receivedMbps, withBuffers } from './set-up.ts'
import type { Course } from './trials.ts'

export const BUFFERS_KIB = [32, 64, 128]
/** The place of 64 KiB, at which all but throughput is measured. */
export const USUAL_BUFFER = 1
/** Figure 8 is taken from 10 to 30 s. */
export const STRETCH_SECONDS = range(20, 61).map((halves) => halves / 2)

const LABELS = ['CMT', 'CMT-QA-like', 'CMT-Rev']
const RUN_SECONDS = range(0, 121, 2)
const THROUGHPUT_FIGURES = ['10b', '10a', '11a']

export const packetsSent = ({ paths }: SctpFlowSummary): number =>
  total(paths.map((path) => path.dataPacketsSent))
/** Each loss is made good by one retransmission that was needed. */
export const packetsLost = (flow: SctpFlowSummary): number =>
  flow.retransmissions - flow.needlessRetransmissions

export function orderStretch(lab: Lab, scenario: Scenario): Slot<Course> {
  const durationSeconds = STRETCH_SECONDS[STRETCH_SECONDS.length - 1]
  return lab.order('course', { scenario: { ...scenario, durationSeconds }, times: STRETCH_SECONDS })
}

function meanMbpsSoFar({ paths }: Course): number[] {
  return RUN_SECONDS.map((seconds, at) =>
    seconds > 0 ? asPackets((8 * total(paths.map((path) => path.arrivedBytes[at]))) / seconds / 1e6) : 0,
  )
}

/** Figures 7 to 11a, which follow one run of each scheme through time. */
export function planCourses(lab: Lab, bySchemes: Scenario[]): () => Figure[] {
  const stretches = bySchemes.map((scenario) => orderStretch(lab, scenario))
  const wholeRuns = BUFFERS_KIB.map((size) =>
    withBuffers(bySchemes, [size]).map((scenario) => lab.order('course', { scenario, times: RUN_SECONDS })),
  )
  const lines = (runs: Slot<Course>[], x: number[], read: (course: Course) => number[]): FigureSeries[] =>
    runs.map(({ result }, scheme) => line(LABELS[scheme], x, result && read(result)))
  const ofStretch = (title: string, y: Figure['y'], read: (course: Course) => number[]): Figure => ({
    title: `${title}, one run`,
    x: TIME,
    y,
    series: lines(stretches, STRETCH_SECONDS, read),
  })
  return () => [
    ofStretch('Figure 7: chunks sent', { label: 'TSN' }, (course) => course.sentTsn),
    ofStretch('Figure 7: chunks received', { label: 'TSN' }, (course) => course.receivedTsn),
    ofStretch(
      'Figure 8: peak offset in each half second',
      { label: 'Out-of-order offset' },
      (course) => course.peakTsnStep,
    ),
    ofStretch('Figure 9a: packet delay', { label: 'Delay', unit: 'ms' }, (course) => course.packetDelayMs),
    ...wholeRuns.map((runs, buffer) => ({
      title: `Figure ${THROUGHPUT_FIGURES[buffer]}: throughput at ${BUFFERS_KIB[buffer]} KiB, one run`,
      x: TIME,
      y: { ...THROUGHPUT, label: 'Mean so far' },
      series: lines(runs, RUN_SECONDS, meanMbpsSoFar),
    })),
  ]
}

/** Figures 9b, 9c and 11b, from a sample for each scheme. */
export function meanFigures(bySchemes: Sample[]): Figure[] {
  const counts = [packetsSent, (flow: SctpFlowSummary) => packetsSent(flow) - packetsLost(flow)]
  return [
    {
      title: 'Figure 11b: mean throughput',
      x: bufferAxis(BUFFERS_KIB),
      y: THROUGHPUT,
      series: bySchemes.map((sample, scheme) =>
        bars(
          LABELS[scheme],
          valuesOf(sample, receivedMbps).map((values) => meanOf([values])),
        ),
      ),
    },
    {
      title: 'Figures 9b and 9c: packets in 120 s',
      x: { label: 'Packets', categories: ['Sent', 'Received'] },
      y: { label: 'Packets' },
      series: bySchemes.map((sample, scheme) =>
        bars(
          LABELS[scheme],
          counts.map((read) => meanOf([valuesOf(sample, read)[USUAL_BUFFER]])),
        ),
      ),
    },
  ]
}
