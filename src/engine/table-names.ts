import type { Choice, Parameter } from '../scenario/parameters.ts'
import type { TableNames } from '../scenario/schema/values.ts'
import { ALL_SCHEDULERS } from './schemes/scheduler/table.ts'
import { SCHEMES } from './schemes/table.ts'

/** A scenario may name any row of the engine's tables. */
export const TABLE_NAMES: TableNames = {
  schemes: Object.keys(SCHEMES),
  schedulers: Object.keys(ALL_SCHEDULERS),
}

/** The names that a parameter takes, with their words; none if it takes no names. */
export function choicesOf(parameter: Parameter): readonly Choice[] {
  if (parameter.type === 'choice') return parameter.choices
  if (parameter.type !== 'table') return []
  const rows = Object.entries(parameter.table === 'schemes' ? SCHEMES : ALL_SCHEDULERS)
  return rows.map(([value, { label, help }]) => ({ value, label, help }))
}

export function namesOf(parameter: Parameter): string[] {
  return choicesOf(parameter).map(({ value }) => value)
}
