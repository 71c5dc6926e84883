import { buildJsonSchema } from '../scenario/schema/json-schema.ts'
import { TABLE_NAMES } from './table-names.ts'

/** The JSON Schema with which an editor completes and explains a scenario file. */
export function scenarioJsonSchema(): Record<string, unknown> {
  return buildJsonSchema(TABLE_NAMES)
}
