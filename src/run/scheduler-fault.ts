import { formatSeconds } from '../text/numbers.ts'
import type { SchedulerView } from './scheduler-fields.ts'
import type { SchedulerOutput } from './types.ts'

/** What went wrong in a scheduler's code, as plain data. Only the cause is always known. */
export interface FaultReport {
  cause: string
  flowId?: string
  /** From 1. */
  line?: number
  /** Absent if the run had not begun. */
  seconds?: number
  /** The function that was running, and its arguments. */
  call?: { name: 'pick' | 'onBlocked'; seen: SchedulerView }
  /** The last lines that the code logged. */
  logs?: SchedulerOutput['logs']
}

/** "Line 3 of the scheduler, at 0.420 s" */
export function placeOfFault({ line, seconds }: FaultReport, owner = 'the scheduler'): string {
  const place = line === undefined ? `In ${owner}` : `Line ${line} of ${owner}`
  return seconds === undefined ? place : `${place}, at ${formatSeconds(seconds)}`
}

/** A scheduler's code has ended its run. The message is for the user. */
export class SchedulerFault extends Error {
  override readonly name = 'SchedulerFault'

  constructor(
    readonly report: FaultReport,
    owner?: string,
  ) {
    super(`${placeOfFault(report, owner)}: ${report.cause}`)
  }
}

/** Also for one from a worker, which has lost its class and may have lost its report. */
export function isSchedulerFault(
  error: unknown,
): error is Error & { name: 'SchedulerFault'; report?: FaultReport } {
  return (error as Error | null)?.name === 'SchedulerFault'
}

/** QuickJS counts no steps inside a built-in function, so a watchdog ends code that makes no progress for this long. */
export const WATCHDOG_SECONDS = 3

export const STUCK = `The code was stopped after ${WATCHDOG_SECONDS} s of real time. Look for a built-in function that is given a huge array, string or pattern.`
