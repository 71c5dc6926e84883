import type { Scenario } from '../../scenario/types.ts'
import type { Change } from '../knobs.ts'
import type { Axis } from '../sweep/plan.ts'
import type { Finding } from './verdict.ts'

export interface Figure {
  title: string
  x: { label: string; unit?: string; log?: boolean; categories?: string[] }
  y: { label: string; unit?: string }
  series: { label: string; mark?: 'step' | 'points' | 'bars'; x: number[]; y: number[] }[]
}

export interface Outcome {
  figures: Figure[]
  findings: Finding[]
}

/** Where the user can take the experiment apart. */
export type Workbench = { scenario: Scenario } & (
  | { view: 'sweep'; axes: Axis[]; schemes: string[]; seeds: number; measureId: string }
  | { view: 'compare'; variants: Change[][] }
  | { view: 'models' }
)

/** A published experiment. Its settings come from its source, or are fixed defaults: none is fitted to a result. */
export interface Claim {
  /** For the command line and links. Never renamed. */
  id: string
  source: string
  title: string
  /** What is run, and what we had to choose. */
  method: string
  workbench: Workbench
  run(): Outcome
}
