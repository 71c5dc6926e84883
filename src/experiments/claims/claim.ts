import type { Scenario } from '../../scenario/types.ts'
import type { Change } from '../knobs.ts'
import type { Axis } from '../sweep/plan.ts'
import type { Figure } from './figures.ts'
import type { Finding } from './finding.ts'
import type { Lab } from './lab.ts'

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
  /** What the source says, in a line. */
  title: string
  /** What is run, and what we had to choose. */
  method: string
  /** The figures that the text does not let us rebuild, and what we draw instead. */
  notRebuilt?: string
  workbench: Workbench
  /** Orders its trials, and returns a function that says what they have shown so far. */
  plan(lab: Lab): () => Outcome
}

export interface Paper {
  citation: string
  subject: string
  /** What it proposes, for a reader who knows only TCP. */
  idea: string
  /** Its main claim, as a finding's `statement` and in plain words, and the figure that bears on it, with a caption. */
  main: {
    experiment: Claim
    statement: string
    inWords: string
    figure: string
    caption: string
    /** The series that the claim speaks of, each with its name on the card, unless that is all of them. */
    series?: Record<string, string>
    xLabel?: string
    /** Under the figure. */
    note?: string
  }
  /** In plain words, by `statement`: claims that a card names if they do not hold. */
  inWords: Record<string, string>
  experiments: Claim[]
}
