// All that the page takes from the engine: what can be said of a scenario before it runs, as forms need.
// What happened in a run is asked of `src/run`.
export { parseDraft, parseLink, parseScenario } from '../../engine/read-scenario.ts'
export type { Described } from '../../engine/sctp/roles.ts'
export { OWN_SCHEDULER, schedulerRow, SCHEDULERS } from '../../engine/schemes/scheduler/table.ts'
export { SCHEMES } from '../../engine/schemes/table.ts'
export { idleOptions, resolveOptions, runsCode } from '../../engine/schemes/settings.ts'
export { choicesOf, namesOf, TABLE_NAMES } from '../../engine/table-names.ts'
export { estimateBytes, estimatePackets } from '../../engine/simulation/workload.ts'
