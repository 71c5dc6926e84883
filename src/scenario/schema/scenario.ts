import * as z from 'zod/mini'
import { LIMITS } from '../limits.ts'
import { PARAMETERS } from '../parameters.ts'
import type { Scenario } from '../types.ts'
import { list, record } from './containers.ts'
import { eventSchema } from './events.ts'
import { flowSchema } from './flows.ts'
import { described } from './lenient.ts'
import { linkSchema, nodeSchema } from './network.ts'
import { fieldsOf, optional, text, type TableNames } from './values.ts'

/** Checks each field by itself. How the fields fit together is for the checks that follow. */
export function scenarioSchema(tables: TableNames): z.ZodMiniType<Scenario & { $schema?: string }> {
  return record({
    $schema: z.optional(described(text(LIMITS.notesCharacters), 'Where an editor finds this schema.')),
    version: described(z.literal(1), 'The version of the format.'),
    ...optional({
      title: described(text(LIMITS.labelCharacters), 'A short name.'),
      notes: described(text(LIMITS.notesCharacters), 'What to look for, or where the settings come from.'),
    }),
    ...fieldsOf(PARAMETERS.run, tables),
    nodes: described(list(nodeSchema(tables), 'nodes', LIMITS.nodes), 'Hosts and routers.'),
    links: described(
      list(linkSchema(tables), 'links', LIMITS.links),
      'Two-way links, each direction with its own drop-tail queue.',
    ),
    flows: described(list(flowSchema(tables), 'flows', LIMITS.flows), 'SCTP associations and cross traffic.'),
    events: described(
      z._default(list(eventSchema(tables), 'events', LIMITS.events), []),
      'Changes during the run.',
    ),
  })
}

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
