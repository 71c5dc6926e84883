// The table is handed these and does not import them, so the page can list its rows without loading the engine.
export { HighestNewlyAcked } from './loss-detection/highest-newly-acked.ts'
export { MultipathFastRetransmit } from './loss-detection/multipath-fast-retransmit.ts'
export { SplitFastRetransmit } from './loss-detection/split-fast-retransmit.ts'
export { HighestRate, RateControl } from './receiver-driven/rate-control.ts'
export { ReceiverRates } from './receiver-driven/receiver-rates.ts'
export { LossBasedControl } from './window-control/loss-based.ts'
export * from './scheduler/parts.ts'
