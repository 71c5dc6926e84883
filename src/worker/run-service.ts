import { transfer } from 'comlink'
import type { RunRecording, RunUpdate } from '../engine/recording/run-recording.ts'
import { isSchedulerFault } from '../run/scheduler-fault.ts'
import type { SchedulerView } from '../run/scheduler-fields.ts'
import { transferablesOf } from '../run/transferables.ts'
import type { Detail } from '../run/types.ts'
import { shareMemory } from '../experiments/memory-budget.ts'
import { hostFor, prepareSchedulers, startRecording } from '../experiments/simulate.ts'
import type { Scenario } from '../scenario/types.ts'

export type Progress = RunUpdate & { finished: boolean }

/** Short, for an early first picture. Later steps are longer, as each ends in a copy of the overview. */
const FIRST_STEP_MS = 80
const STEP_MS = 200
const REHEARSAL_MS = 25
/** On a slow device, a step may last this many times longer to spare the page a large copy. */
const MOST_STRETCH = 8

function advanceFor(recording: RunRecording, ms: number): void {
  const startMs = performance.now()
  do recording.advance()
  while (
    !recording.finished &&
    performance.now() - startMs < (recording.isWorthASnapshot ? ms : MOST_STRETCH * ms)
  )
}

/** An error reaches the page with its name and message alone, and a plain object whole. */
function keepingReport<Result>(work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    throw isSchedulerFault(error) ? { name: error.name, message: error.message, report: error.report } : error
  }
}

/** Records one run at a time, in steps that the page asks for: it cancels a run by asking for no more. */
export class RunService {
  private recording: RunRecording | undefined
  private host: ReturnType<typeof hostFor> | undefined
  private stepMs = STEP_MS

  /** `sharers` counts the runs that the page holds side by side. */
  async start(scenario: Scenario, sharers = 1): Promise<Progress> {
    await prepareSchedulers(scenario)
    shareMemory(sharers)
    // The page redraws all the runs for a step of any, and that leaves garbage.
    this.stepMs = sharers * STEP_MS
    this.host = keepingReport(() => hostFor(scenario))
    this.recording = startRecording(scenario, sharers, this.host)
    return this.advance(FIRST_STEP_MS)
  }

  advance(forMs = this.stepMs): Progress {
    const recording = this.recording as RunRecording
    keepingReport(() => advanceFor(recording, forMs))
    const progress = { ...recording.snapshot(), finished: recording.finished }
    return transfer(progress, transferablesOf(progress))
  }

  /** Records a little and drops it, so that the browser has compiled the engine before a slider first moves. */
  rehearse(scenario: Scenario): void {
    const recording = startRecording(scenario)
    advanceFor(recording, REHEARSAL_MS)
    recording.snapshot()
  }

  detailAround(seconds: number): Detail {
    const steps = (this.recording as RunRecording).detailAround(seconds)
    for (;;) {
      const { done, value } = keepingReport(() => steps.next())
      if (done) return transfer(value, transferablesOf(value))
    }
  }

  /** What a scheduler's code saw when it chose a path for the TSN, which was first sent at that time. */
  seenAtPick(flowIndex: number, tsn: number, seconds: number): SchedulerView | undefined {
    return this.host?.seenAtPick?.(flowIndex, tsn, () => this.recording?.replay(seconds))
  }
}
