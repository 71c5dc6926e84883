import type { FlowSummary } from '../../run/summary.ts'
import type { TransferSettings } from '../../run/types.ts'
import type { FlowChange, Scenario } from '../../scenario/types.ts'
import type { Network } from './network.ts'
import type { World } from './world.ts'

/** Where a flow is built. */
export interface Site {
  world: World
  network: Network
  scenario: Scenario
  flowIndex: number
}

/** A flow of any kind, as the simulation and the recorder see it. */
export interface RunningFlow {
  /** The paths for which it writes gauges. */
  readonly gaugedPaths: number
  readonly settings: TransferSettings | null
  /** Sets its first timer. */
  start(): void
  apply(change: FlowChange['set']): void
  /** The run so far. */
  summarise(): FlowSummary
  /** Writes all its gauges, for a recording that starts now. */
  sampleGauges?(): void
  /** Writes the gauges that grow with time alone, for a recording that ends now. */
  sampleClocks?(): void
  /** Reports anew what it holds, for a recording that starts in mid-run. */
  describe?(): void
}
