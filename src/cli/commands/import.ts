import { parseDraft } from '../../engine/read-scenario.ts'
import { ScenarioError } from '../../scenario/error.ts'
import { TRACE_PARAMETERS } from '../../scenario/parameters/network.ts'
import { quote } from '../../scenario/quote.ts'
import { formatScenario } from '../../scenario/text.ts'
import { type TraceAnswers, UnclearTrace } from '../../scenario/traces/interview.ts'
import { describeTrace, remarksOnFit, withTrace } from '../../scenario/traces/on-link.ts'
import {
  MOST_TRACE_BYTES,
  readTrace,
  type TraceOptions,
  type TraceReading,
} from '../../scenario/traces/read-trace.ts'
import { fitsTextLimit } from '../../scenario/reading/decode.ts'
import { InputError, numberFlag } from '../input-error.ts'
import { type OutputOptions, writeOutput } from '../output.ts'
import { readBytes, readSource } from '../source.ts'
import { printableLines } from '../terminal.ts'

interface Options extends OutputOptions, TraceAnswers {
  into: string
  link: string
  reverse?: boolean
  step?: string
}

function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`
}

/** The reader, with its options called by their flags. */
function readWithFlags(bytes: Uint8Array, options: TraceOptions): TraceReading {
  try {
    return readTrace(bytes, options)
  } catch (error) {
    if (error instanceof UnclearTrace) {
      const lines = error.questions.map(({ key, text, choices }) => {
        const values = choices.map(({ value }) => (/^[\w/.-]+$/.test(value) ? value : JSON.stringify(value)))
        return `${text} Say so with ${flagOf(key)}: ${values.join(', ')}`
      })
      throw new InputError(lines.join('\n'))
    }
    if (!(error instanceof ScenarioError)) throw error
    throw new ScenarioError(
      error.problems.map((each) => ({ ...each, field: each.field && flagOf(each.field) })),
    )
  }
}

export async function importTrace(file: string, options: Options): Promise<void> {
  const { into, link: linkId, reverse = false, step } = options
  if (file === '-' && into === '-')
    throw new InputError('Only one of the trace and --into can be standard input.')
  const stepMs = step === undefined ? undefined : numberFlag('--step', step, TRACE_PARAMETERS.stepMs)
  const { scenario } = await readSource(into)
  const link = scenario.links.find(({ id }) => id === linkId)
  if (!link) {
    const ids = scenario.links.map(({ id }) => id).join(', ') || 'none'
    throw new InputError(`--link: the scenario has no link ${quote(linkId)}. It has ${ids}.`)
  }
  const { trace, notes } = readWithFlags(await readBytes(file, MOST_TRACE_BYTES), { ...options, stepMs })
  const changed = withTrace(scenario, linkId, reverse, trace)
  if (!fitsTextLimit(JSON.stringify(changed)))
    throw new InputError('With this trace the scenario would pass its limit of 1 MB. Take a longer --step.')
  await writeOutput(formatScenario(parseDraft(changed)), options)
  console.error(
    printableLines(
      [describeTrace(trace), ...notes, ...remarksOnFit(scenario, link, reverse, trace)].join('\n'),
    ),
  )
}
