import * as z from 'zod/mini'
import { scenarioSchema } from './scenario.ts'
import type { TableNames } from './values.ts'

/** The JSON Schema of a clean file. Editors know draft 7 best. */
export function buildJsonSchema(tables: TableNames): Record<string, unknown> {
  const schema = z.toJSONSchema(scenarioSchema(tables), {
    target: 'draft-7',
    // zod describes the parsed scenario, in which the defaults are filled in; a file may leave them out.
    override: ({ jsonSchema: object }) => {
      const { properties = {}, required } = object
      if (required)
        object.required = required.filter((key) => !Object.hasOwn(properties[key] as object, 'default'))
    },
  })
  return { title: 'CMT Lab scenario', ...schema }
}
