import type { TableNames } from '../scenario/schema/values.ts'
import { SCHEDULERS } from './schemes/scheduler/table.ts'
import { SCHEMES } from './schemes/table.ts'

/** A scenario may name any row of the engine's tables. */
export const TABLE_NAMES: TableNames = { schemes: Object.keys(SCHEMES), schedulers: Object.keys(SCHEDULERS) }
