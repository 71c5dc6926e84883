import { createReadStream, existsSync, statSync } from 'node:fs'
import type { Readable } from 'node:stream'
import { parseDraft, parseLink, parseScenario } from '../engine/read-scenario.ts'
import { OWN_SCHEDULER } from '../engine/schemes/scheduler/table.ts'
import { namesOf } from '../engine/table-names.ts'
import { hostFor, prepareSchedulers } from '../experiments/simulate.ts'
import { linkInPage } from '../export/one-file.ts'
import { updateFlow, updateOptions } from '../scenario/edits/flows.ts'
import { withScheme } from '../scenario/edits/scheme.ts'
import { ScenarioError } from '../scenario/error.ts'
import { isTransfer } from '../scenario/flow-kinds.ts'
import { LIMITS } from '../scenario/limits.ts'
import { hasScenario, type LinkContents } from '../scenario/link.ts'
import { PARAMETERS } from '../scenario/parameters.ts'
import { PRESETS } from '../scenario/presets/index.ts'
import { quote, shorten } from '../scenario/quote.ts'
import { decodeText, MOST_FILE_BYTES } from '../scenario/reading/decode.ts'
import { choice } from '../scenario/schema/values.ts'
import { likelyName } from '../scenario/suggest.ts'
import type { ProfileName, Scenario } from '../scenario/types.ts'
import { formatCount } from '../text/numbers.ts'
import { explainSystemError, InputError, numberFlag } from './input-error.ts'

const SHOWN_PATH_CHARACTERS = 200

export interface Overrides {
  seed?: string
  scheme?: string
  profile?: string
  schedulerFile?: string
  /** The flow that gets the scheduler, where a command has this flag. */
  flow?: string
}

/** Reads standard input, a file, a preset or a link, in that order of preference. */
export function readSource(source: string, parse = parseDraft): Promise<LinkContents> {
  return read(source, parse, false)
}

/** The same for what the page will open, which may be a lesson file too. */
export function readSourceOrLesson(source: string): Promise<LinkContents> {
  return read(source, parseDraft, true)
}

async function read(source: string, parse: typeof parseDraft, takesLesson: boolean): Promise<LinkContents> {
  const fromLink = (address: string): LinkContents => {
    const contents = parseLink(address)
    return { ...contents, scenario: parse(contents.scenario) }
  }
  const preset = PRESETS.find(({ name }) => name === source)
  if (source === '-' || isFile(source, preset !== undefined)) {
    const text = await readText(source)
    if (!text.includes('{') && looksLikeLink(text)) return fromLink(text)
    try {
      return { scenario: parse(text) }
    } catch (error) {
      const { isLessonText, parseLesson } = await import('../lessons/file.ts')
      if (!isLessonText(text)) throw error
      if (!takesLesson)
        throw new InputError(
          'This is a lesson, not a scenario. "link", "export html" and "mark" take a lesson.',
        )
      return (await import('../lessons/links.ts')).lessonContents(parseLesson(text))
    }
  }
  if (preset) return { scenario: preset.scenario }
  if (looksLikeLink(source)) return fromLink(source)
  const likely = likelyName(
    source,
    PRESETS.map(({ name }) => name),
  )
  const advice = likely ? `Did you mean the preset ${likely}?` : '"cmt-lab presets" lists the presets.'
  throw new InputError(`There is no file or preset "${shorten(source, SHOWN_PATH_CHARACTERS)}". ${advice}`)
}

/** A scenario that can run, with the flags' changes. */
export async function loadScenario(source: string, overrides: Overrides): Promise<Scenario> {
  const read = (await readSource(source, parseScenario)).scenario
  const scenario = await withSchedulerFile(withOverrides(read, overrides), overrides)
  await prepareSchedulers(scenario)
  // Code that cannot even load fails here, and not in every run of a sweep.
  hostFor(scenario)
  return scenario
}

/** Apart from `withOverrides`, as it has a file to read. */
export async function withSchedulerFile(
  scenario: Scenario,
  { schedulerFile, flow }: Overrides,
): Promise<Scenario> {
  if (schedulerFile === undefined) return scenario
  const chosen = scenario.flows[chooseFlow(scenario, flow)]
  if (!chosen) throw new InputError('--scheduler-file: the scenario has no SCTP flow.')
  const schedulerCode = decodeText(await readBytes(schedulerFile))
  if (schedulerCode.length > LIMITS.codeCharacters) {
    const [found, most] = [schedulerCode.length, LIMITS.codeCharacters].map(formatCount)
    throw new InputError(`--scheduler-file: the code has ${found} characters, and the limit is ${most}.`)
  }
  return updateOptions(scenario, chosen.id, { scheduler: OWN_SCHEDULER, schedulerCode })
}

export function withOverrides(scenario: Scenario, { seed, scheme, profile }: Overrides): Scenario {
  if (seed !== undefined) scenario = { ...scenario, seed: numberFlag('--seed', seed, PARAMETERS.run.seed) }
  if (profile !== undefined) scenario = withChoice(scenario, 'profile', profile)
  return scheme === undefined ? scenario : withChoice(scenario, 'scheme', scheme)
}

/** The index of the SCTP flow that `--flow` names, or else of the first; -1 if there is none. */
export function chooseFlow({ flows }: Scenario, id: string | undefined): number {
  const index = flows.findIndex((flow) => isTransfer(flow) && flow.id === (id ?? flow.id))
  if (index < 0 && id) throw new InputError(`--flow: the scenario has no SCTP flow ${quote(id)}.`)
  return index
}

function withChoice(scenario: Scenario, key: 'scheme' | 'profile', name: string): Scenario {
  const { data: chosen, error } = choice(namesOf(PARAMETERS.flow[key])).safeParse(name)
  if (error) throw new InputError(`--${key}: ${error.issues[0].message}`)
  const first = scenario.flows.find(isTransfer)
  if (!first) throw new InputError(`--${key}: the scenario has no SCTP flow.`)
  return parseScenario(
    key === 'scheme'
      ? withScheme(scenario, first.id, chosen)
      : updateFlow(scenario, first.id, { profile: chosen as ProfileName }),
  )
}

/** A folder of results that is named after a preset must not hide the preset. */
function isFile(path: string, isPresetName: boolean): boolean {
  return existsSync(path) && !(isPresetName && statSync(path).isDirectory())
}

export function looksLikeLink(text: string): boolean {
  return /^\W*https?(:|%3A)/i.test(text) || (/#|%23|^\W*cmt\d+\.\d/.test(text) && hasScenario(text))
}

/** The text of a scenario, a lesson or a link. Of a page that was exported as one file, the link that it holds. */
export async function readText(source: string): Promise<string> {
  const bytes = await readBytes(source)
  const text = new TextDecoder().decode(bytes)
  if (!/^\s*<(!doctype html|html)/i.test(text)) return decodeText(bytes)
  const link = linkInPage(text)
  if (link) return `#${link}`
  throw new ScenarioError(
    'This is a web page with no scenario or lesson in it. Give a JSON file, a link, or a page that was exported as one file.',
  )
}

/** Stops just past the limit, so that an endless input is refused too. */
export async function readBytes(source: string, mostBytes = MOST_FILE_BYTES): Promise<Uint8Array> {
  const pieces: Buffer[] = []
  let bytes = 0
  try {
    const stream: Readable = source === '-' ? process.stdin : createReadStream(source)
    for await (const piece of stream as AsyncIterable<Buffer>) {
      pieces.push(piece)
      bytes += piece.length
      if (bytes > mostBytes) break
    }
  } catch (error) {
    throw explainSystemError(error, `read ${source === '-' ? 'standard input' : `"${source}"`}`)
  }
  return Buffer.concat(pieces)
}
