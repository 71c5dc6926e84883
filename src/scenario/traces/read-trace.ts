import { counted } from '../../text/numbers.ts'
import { decodeFile } from '../reading/decode.ts'
import { ScenarioError } from '../error.ts'
import { TRACE_PARAMETERS } from '../parameters/network.ts'
import { decodeTable } from '../reading/table.ts'
import { parseTypedValue } from '../typed-value.ts'
import type { Trace } from '../types.ts'
import { chooseColumns, holdsDurations } from './choose-columns.ts'
import { ratesOf, timesOf } from './column-values.ts'
import { type Sheet, tableSheet } from './columns.ts'
import { Interview, plainChoices, type TraceAnswers } from './interview.ts'
import { jsonSheet } from './json-sheet.ts'
import { MAHIMAHI_STEP_MS, mahimahiFault, mahimahiPeriods } from './mahimahi.ts'
import { handyStepMs, lengthMs, naturalStepMs, type Periods, resample } from './periods.ts'
import { describeMs, fromDurations, fromTimes } from './timeline.ts'

export const MOST_TRACE_BYTES = 32 * 2 ** 20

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
export function openSheet(input: string | Uint8Array): Sheet {
  if (input.length > MOST_TRACE_BYTES)
    throw new ScenarioError(
      `The file is larger than the limit of ${MOST_TRACE_BYTES / 2 ** 20} MB for a trace.`,
    )
  const text = decodeTable(input, decodeDigits)
  if (text.trim() === '') throw new ScenarioError('The file is empty.')
  return JSON_START.test(text.slice(0, 2000)) ? jsonSheet(text) : tableSheet(text)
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
        `Read as a Mahimahi trace: ${counted(lines.length, 'chance')} to send 1500 bytes in ${describeMs(lengthMs(periods))}.`,
      )
      if (interview.answers.unit)
        interview.note('A Mahimahi trace needs no unit, so the one given was not used.')
      return [periods, Math.min(MAHIMAHI_STEP_MS, lengthMs(periods))]
    }
    lead = `The file has one column, and line ${lines[fault]} does not fit the rising milliseconds of a Mahimahi trace.`
  }
  const { rate, time } = chooseColumns(sheet, interview)
  const rates = ratesOf(rate, sheet, interview)
  const times = time && timesOf(time, sheet, interview)
  const interval = time ? undefined : askInterval(interview, lead, stepMs)
  interview.settle()
  const intervalMs = interval === undefined ? NaN : timeOption('interval', interval)
  const isTimed = time !== undefined && !holdsDurations(time)
  const timing = times
    ? `the ${isTimed ? 'time' : 'duration'} from ${times.source}`
    : `each lasts ${describeMs(intervalMs)}`
  interview.notes.unshift(
    `Read as a ${format} of ${counted(lines.length, 'row')}: the rate from ${rates.source}; ${timing}.`,
  )
  const rows = lines.map((line, row) => ({
    line,
    ms: times ? times.values[row] : intervalMs,
    mbps: rates.values[row],
  }))
  const periods = (isTimed ? fromTimes : fromDurations)(rows, interview)
  return [periods, naturalStepMs(periods)]
}

/** Leaves its questions and notes with the interview, even when it throws. */
export function traceIn(sheet: Sheet, interview: Interview, stepMs?: number): Trace {
  if (stepMs !== undefined) timeOption('stepMs', `${stepMs}`)
  const [periods, naturalMs] = periodsIn(sheet, interview, stepMs)
  interview.notes.push(...sheet.notes)
  if (periods.mbps.every((mbps) => mbps === 0)) throw new ScenarioError('Every rate in the file is 0.')
  return resample(periods, stepMs ?? handyStepMs(periods, naturalMs))
}

/**
 * Reads a Mahimahi file, a JSON list of periods or a table of time and rate. Throws `ScenarioError`: an
 * `UnclearTrace` if the file leaves something open that the options do not answer.
 */
export function readTrace(
  input: string | Uint8Array,
  { stepMs, ...answers }: TraceOptions = {},
): TraceReading {
  const interview = new Interview(answers)
  return { trace: traceIn(openSheet(input), interview, stepMs), notes: interview.notes }
}
