import { counted, formatCount, formatMbps, formatMs } from '../../text/numbers.ts'
import { decodeFile } from '../reading/decode.ts'
import { ScenarioError } from '../error.ts'
import { LIMITS } from '../limits.ts'
import { TRACE_PARAMETERS } from '../parameters/network.ts'
import { decodeTable } from '../reading/table.ts'
import { parseTypedValue } from '../typed-value.ts'
import type { Trace } from '../types.ts'
import { chooseColumns, holdsDurations } from './choose-columns.ts'
import { ratesOf, timesOf } from './column-values.ts'
import { type Sheet, tableSheet } from './columns.ts'
import { Interview, plainChoices, type TraceAnswers } from './interview.ts'
import { iperfPeriods, type IperfReport, readIperf } from './iperf.ts'
import { jsonSheet } from './json-sheet.ts'
import { MAHIMAHI_STEP_MS, mahimahiFault, mahimahiPeriods } from './mahimahi.ts'
import { handyStepMs, lengthMs, naturalStepMs, type Periods, resample } from './periods.ts'
import { fromDurations, fromTimes } from './timeline.ts'

export const MOST_TRACE_BYTES = 32 * 2 ** 20

/** Only lines of a few characters reach this within the size, and each takes many times its size in memory. */
const MOST_LINES = 5_000_000

export type TraceFile = Sheet | IperfReport

export interface TraceOptions extends TraceAnswers {
  /** Of the trace. By default it follows the file. */
  stepMs?: number
}

export interface TraceReading {
  trace: Trace
  /** How the file was understood, and what was filled in or left out, as sentences for the user. */
  notes: string[]
}

const JSON_START = /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(\{|\[\s*[-\d[\]{"/])/

/** Digits and units are the same in every legacy encoding, and a trace needs no other words. */
function decodeDigits(input: string | Uint8Array): string {
  try {
    return decodeFile(input)
  } catch (error) {
    if (!(error instanceof ScenarioError) || typeof input === 'string') throw error
    return new TextDecoder().decode(input)
  }
}

/** The costly half of reading, which no answer changes. */
export function openTraceFile(input: string | Uint8Array): TraceFile {
  if (input.length > MOST_TRACE_BYTES)
    throw new ScenarioError(
      `The file is larger than the limit of ${MOST_TRACE_BYTES / 2 ** 20} MB for a trace.`,
    )
  const text = decodeTable(input, decodeDigits)
  if (text.trim() === '') throw new ScenarioError('The file is empty.')
  let lines = 0
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++
  if (lines > MOST_LINES)
    throw new ScenarioError(`The file has more than ${formatCount(MOST_LINES)} lines. Keep a part of it.`)
  return readIperf(text) ?? (JSON_START.test(text.slice(0, 2000)) ? jsonSheet(text) : tableSheet(text))
}

function timeOption(field: string, text: string): number {
  const { value, problem } = parseTypedValue(text, TRACE_PARAMETERS.stepMs)
  if (problem !== undefined) throw new ScenarioError([{ field, message: problem }])
  return value
}

/** `lead` says why the rows have no time of their own. */
function askInterval(interview: Interview, lead: string, stepMs: number | undefined): string | undefined {
  const answer = stepMs === undefined ? undefined : `${stepMs}ms`
  return interview.ask({
    key: 'interval',
    text: `${lead} How long does each rate last?`,
    choices: plainChoices([
      ...new Set(['1s', '10ms', '100ms', '200ms', '500ms', '2s', '5s', '10s', '60s', answer ?? '1s']),
    ]),
    answer,
  })
}

function periodsIn(
  sheet: Sheet,
  interview: Interview,
  stepMs: number | undefined,
): [Periods, stepMs: number] {
  const { format, columns, lines } = sheet
  let lead = 'The file has no column of times.'
  if (
    format === 'table' &&
    sheet.delimiter === undefined &&
    !columns[0].name &&
    interview.answers.interval === undefined
  ) {
    const fault = mahimahiFault(columns[0].cells)
    if (fault < 0) {
      const periods = mahimahiPeriods(columns[0].cells)
      interview.note(
        `Read as a Mahimahi trace: ${counted(lines.length, 'chance')} to send 1500 bytes in ${formatMs(lengthMs(periods))}.`,
      )
      if (interview.answers.unit)
        interview.note('A Mahimahi trace needs no unit, so the one given was not used.')
      return [periods, Math.min(MAHIMAHI_STEP_MS, lengthMs(periods))]
    }
    lead = `The file has one column, and line ${lines[fault]} does not fit the rising milliseconds of a Mahimahi trace.`
  }
  const { rate, time } = chooseColumns(sheet, interview)
  const rates = ratesOf(rate, sheet, interview)
  const { isAmount = false } = rates
  const isTimed = time !== undefined && !holdsDurations(time, isAmount)
  const times = time && timesOf(time, !isTimed, sheet, interview)
  const interval = time ? undefined : askInterval(interview, lead, stepMs)
  interview.settle()
  const intervalMs = interval === undefined ? NaN : timeOption('interval', interval)
  const timing = times
    ? `the ${isTimed ? 'time' : 'duration'} from ${times.source}`
    : `each lasts ${formatMs(intervalMs)}`
  interview.notes.unshift(
    `Read as a ${format} of ${counted(lines.length, 'row')}: the ${isAmount ? 'amount' : 'rate'} from ${rates.source}; ${timing}.`,
  )
  const { values } = rates
  if (isAmount && values[0] < values[9] && !values.some((amount, row) => amount < values[row - 1]))
    interview.note(
      'The amounts never fall. If they are a running total, give the difference between rows instead.',
    )
  const ms = times?.values ?? values.map(() => intervalMs)
  const periods = (isTimed ? fromTimes : fromDurations)({ lines, ms, values, isAmount }, interview)
  return [periods, naturalStepMs(periods)]
}

/** Leaves its questions and notes with the interview, even when it throws. */
export function traceIn(file: TraceFile, interview: Interview, stepMs?: number): Trace {
  if (stepMs !== undefined) timeOption('stepMs', `${stepMs}`)
  const [periods, naturalMs] =
    file.format === 'iperf' ? iperfPeriods(file, interview) : periodsIn(file, interview, stepMs)
  interview.notes.push(...file.notes)
  if (periods.mbps.every((mbps) => mbps === 0)) throw new ScenarioError('Every rate in the file is 0.')
  const trace = resample(periods, stepMs ?? handyStepMs(periods, naturalMs))
  const tooFast = trace.mbps.find((mbps) => mbps > LIMITS.maxMbps)
  if (tooFast === undefined) return trace
  throw new ScenarioError(
    `The rate reaches ${formatMbps(tooFast)}, and a link has at most ${formatMbps(LIMITS.maxMbps)}.`,
  )
}

/**
 * Reads an iperf report, a Mahimahi file, a JSON list of periods or a table. Throws `ScenarioError`: an
 * `UnclearTrace` if the file leaves something open that the options do not answer.
 */
export function readTrace(
  input: string | Uint8Array,
  { stepMs, ...answers }: TraceOptions = {},
): TraceReading {
  const interview = new Interview(answers)
  return { trace: traceIn(openTraceFile(input), interview, stepMs), notes: interview.notes }
}
