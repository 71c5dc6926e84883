// The table is handed these and does not import them, so the page can list its rows without loading the engine.
export { Blest } from './blest.ts'
export { EarliestDelivery, QualityAware } from './earliest-delivery.ts'
export { InTurn } from './in-turn.ts'
export { MinRtt } from './min-rtt.ts'
export { OnDemand, WeightedRandom } from './send-ahead.ts'
