import { ScenarioError } from './error.ts'
import { compress, decompress } from './link/compress.ts'
import { damaged, seal, unseal } from './link/envelope.ts'
import { fitsTextLimit, tooLarge } from './reading/decode.ts'
import { parseJson } from './reading/json.ts'
import { isRecord } from './schema/lenient.ts'
import type { Scenario } from './types.ts'

export { hasScenario } from './link/envelope.ts'

/** What a share link carries. */
export interface LinkContents {
  scenario: Scenario
  playheadSeconds?: number
  /** The name of a view of the page, and each view's settings as plain JSON. The page checks both before use. */
  view?: string
  settings?: Record<string, unknown>
}

/** The fragment of a share link, without "#". Throws `ScenarioError` if it would be too large to open. */
export function encodeLink({ scenario, playheadSeconds, view, settings }: LinkContents): string {
  const text = JSON.stringify({ scenario, playheadSeconds, view, settings })
  if (!fitsTextLimit(text)) throw tooLarge()
  return seal(compress(text))
}

/** Opens an address or its fragment. Parts beside the scenario that make no sense are left out. */
export function decodeLink(address: string, readScenario: (document: unknown) => Scenario): LinkContents {
  const document = parseJson(inflate(unseal(address)))
  if (!isRecord(document) || !isRecord(document.scenario)) throw damaged()
  const { playheadSeconds, view, settings } = document
  const contents: LinkContents = { scenario: readScenario(document.scenario) }
  if (typeof playheadSeconds === 'number' && playheadSeconds >= 0) {
    contents.playheadSeconds = Math.min(playheadSeconds, contents.scenario.durationSeconds)
  }
  if (typeof view === 'string') contents.view = view
  if (isRecord(settings)) contents.settings = settings
  return contents
}

function inflate(data: string): string {
  try {
    return decompress(data)
  } catch (error) {
    throw error instanceof ScenarioError ? error : damaged()
  }
}
