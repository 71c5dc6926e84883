import { markAttempt } from '../lessons/marking/mark.ts'
import { measureRuns } from '../lessons/measure-runs.ts'
import { baselinesOf } from '../experiments/baselines.ts'
import {
  type CurvePoint,
  type CurveRequest,
  predict,
  type Prediction,
  throughputCurve,
} from '../experiments/models/curves.ts'
import { toWindowedPath } from '../experiments/models/inputs.ts'
import { roundCurve } from '../experiments/models/rounds.ts'
import { simulatedPoints } from '../experiments/models/simulation.ts'
import { studySplit } from '../experiments/models/split.ts'
import { prepareSchedulers, streamDetail } from '../experiments/simulate.ts'
import { packetsCsv } from '../export/packets-csv.ts'
import { pcapPieces } from '../export/pcap/capture.ts'
import { seriesCsv } from '../export/series-csv.ts'
import { windowDistribution } from '../models/markov.ts'
import type { WindowDistribution } from '../models/markov/stationary.ts'
import type { Scenario } from '../scenario/types.ts'
import { runJobs } from './jobs.ts'

export type RunFormat = 'packets' | 'series' | 'pcap'

const SERIES_INTERVAL_SECONDS = 0.1
/** A browser holds a download in memory, where the command line streams it. */
const LARGEST_EXPORT_BYTES = 2 ** 30

async function exportRun(scenario: Scenario, format: RunFormat): Promise<Blob> {
  await prepareSchedulers(scenario)
  const slices = streamDetail(scenario)
  const pieces =
    format === 'pcap'
      ? pcapPieces(scenario, slices)
      : format === 'packets'
        ? packetsCsv(scenario, slices)
        : seriesCsv(scenario, slices, SERIES_INTERVAL_SECONDS)
  const parts: Blob[] = []
  let bytes = 0
  for (const piece of pieces) {
    parts.push(new Blob([piece]))
    if ((bytes += piece.length) > LARGEST_EXPORT_BYTES)
      throw new Error(`The file would pass 1 GiB. Shorten the run, or use "cmt-lab export ${format}".`)
  }
  return new Blob(parts, { type: format === 'pcap' ? 'application/vnd.tcpdump.pcap' : 'text/csv' })
}

/** Work that needs no playhead. Each call runs to its end, and is cancelled by stopping the worker. */
export const STUDIES = {
  runJobs,
  async baselinesOf(scenario: Scenario, flowIndex: number): Promise<ReturnType<typeof baselinesOf>> {
    await prepareSchedulers(scenario)
    return baselinesOf(scenario, flowIndex)
  },
  studySplit,
  exportRun,
  markAttempt,
  measureRuns,
  curve: (request: CurveRequest): { points: CurvePoint[]; here: Prediction } => ({
    points: throughputCurve(request),
    here: predict(request.inputs, request.lossModel),
  }),
  simulatedPoints,
  distribution: ({ inputs, lossModel }: Omit<CurveRequest, 'varied'>): WindowDistribution =>
    windowDistribution(toWindowedPath(inputs, lossModel)),
  rounds: roundCurve,
}

export type StudyService = typeof STUDIES
