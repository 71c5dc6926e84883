import { ScenarioError } from './error.ts'
import { PARAMETERS } from './parameters.ts'

const { run, link, reverse, red, trace, loss, flow, options, tcp, crossTraffic, packetSize, event } =
  PARAMETERS

/** By a field's first key: the tables in which its last key may stand. */
const TABLES: Partial<Record<string, Partial<Record<string, { label: string }>>[]>> = {
  links: [link, reverse, red, trace, loss],
  flows: [flow, options, tcp, crossTraffic, packetSize],
  events: [event, link, reverse, loss, flow],
}

function labelOf(field: string): string {
  const keys = field.replace(/\[\d+\]/g, '').split('.')
  const tables = TABLES[keys[0]] ?? [run as Partial<Record<string, { label: string }>>]
  return tables.map((table) => table[keys[keys.length - 1]]?.label).find(Boolean) ?? field
}

/** Runs a check, and has its refusal name each field as a form does: "Message size" for `flows.main.messageBytes`. */
export function inFormWords<Result>(check: () => Result): Result {
  try {
    return check()
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error
    throw new ScenarioError(
      error.problems.map((each) => ({ ...each, field: each.field && labelOf(each.field) })),
    )
  }
}
