import type { Change } from '../../../experiments/knobs.ts'
import type { DecisionKind } from '../../../run/codes.ts'
import type { Scenario } from '../../../scenario/types.ts'
import type { PanelName } from '../../store/layout.ts'
import type { ChartName } from '../../panels/charts/catalogue.ts'

/** A time in seconds, or the first decision of a kind: with that first figure, and after that time, if given. */
export type Moment = number | { decision: keyof typeof DecisionKind; cause?: number; after?: number }

/** A fact, and what it must be less than, more than or equal to: a number or another fact. */
export type Condition = [fact: string, relation: '<' | '>' | '=', bound: number | string]

export interface Scene {
  scenario: Scenario
  at: Moment
  point: PanelName
  /** The interval that the charts show, if not the whole run. */
  zoom?: [from: number, to: number]
  /** `{name}` stands for a fact of the run (see facts.ts); in an answer, `{was.name}` for one of the question's. */
  text: string
}

export interface Step extends Scene {
  charts?: ChartName[]
  prediction?: {
    question: string
    /** Without choices, the student answers in their head. */
    choices: string[]
    correct: number
    /** What is left out stays as in the question. */
    answer: Partial<Scene> & Pick<Scene, 'text'>
  }
  /** What the step's words claim, about the facts of its answer. A test checks them. */
  asserts?: Condition[]
}

export interface Challenge {
  text: string
  scenario: Scenario
  /** Dotted paths. Anything else must stay as it is. */
  mayChange: string[]
  goals: { text: string; condition: Condition }[]
  hint: string
  /** Shows that it can be done. */
  solution: Change[]
}

export interface Lesson {
  /** For links. Never renamed. */
  id: string
  title: string
  summary: string
  steps: Step[]
  challenge?: Challenge
  /** A user's captions are shown as they are. */
  isPlainText?: boolean
}

export function answerScene(step: Step): Scene {
  return { ...step, ...step.prediction?.answer }
}
