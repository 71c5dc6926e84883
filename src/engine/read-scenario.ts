import { decodeLink, type LinkContents } from '../scenario/link.ts'
import { createReaders } from '../scenario/reading/readers.ts'
import { buildJsonSchema } from '../scenario/schema/scenario.ts'
import type { Scenario } from '../scenario/types.ts'
import { resolveOptions } from './schemes/settings.ts'
import { TABLE_NAMES } from './table-names.ts'

const readers = createReaders(TABLE_NAMES, { resolveOptions })

/**
 * Checks a scenario and fills in its defaults. It takes JSON text, the bytes of a file or an object, and
 * throws `ScenarioError` unless every flow can run.
 */
export function parseScenario(input: unknown): Scenario {
  return readers.complete(input)
}

/** Like `parseScenario`, but the network may be half drawn: a flow need not have a path yet. */
export function parseDraft(input: unknown): Scenario {
  return readers.draft(input)
}

/** Opens a share link or its fragment, or throws `ScenarioError`. The scenario may be a draft. */
export function parseLink(urlOrFragment: string): LinkContents {
  return decodeLink(urlOrFragment, parseDraft)
}

/** The JSON Schema with which an editor completes and explains a scenario file. */
export function scenarioJsonSchema(): Record<string, unknown> {
  return buildJsonSchema(TABLE_NAMES)
}
