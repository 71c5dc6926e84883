import type { Challenge, Relation } from '../../../lessons/challenge.ts'
import type { DecisionKind } from '../../../run/codes.ts'
import type { Scenario } from '../../../scenario/types.ts'
import type { PanelName } from '../../store/layout.ts'
import type { ChartName } from '../../panels/charts/catalogue.ts'
import type { CompareSettings } from '../compare/variants.ts'

/** A fact, and what it must be less than, more than or equal to: a number or another fact. */
export type Condition = [fact: string, relation: Relation, bound: number | string]

/** The first moment, from a time on, at which some facts hold. With a decision, only those of that kind are tried. */
export interface FirstMoment {
  decision?: keyof typeof DecisionKind
  /** The decision's first figure. */
  cause?: number
  after?: number
  where?: Condition[]
  /** Seconds by which the moment follows the decision, so that a packet which it sends is clear of the sender. */
  later?: number
}

/** A number is a time in seconds. */
export type Moment = number | FirstMoment

export interface Scene {
  scenario: Scenario
  /** The id of the SCTP flow that the panels follow, if not the first. */
  flow?: string
  at: Moment
  /** Shows variants of the scenario side by side, in place of the panels. */
  compare?: CompareSettings
  point: PanelName
  /** If not the lesson's. */
  charts?: ChartName[]
  /** Plays on from its moment, as a clicker has no key for that. */
  plays?: boolean
  /** The dotted path of a setting that gets a large slider. */
  pin?: string
  /** The interval that the charts show, if not the whole run. */
  zoom?: [from: number, to: number]
  /** `{name}` stands for a fact of the run (see facts.ts); in an answer, `{was.name}` for one of the question's. */
  text: string
}

export interface Prediction {
  question: string
  /** Without choices, the student answers in their head. */
  choices: string[]
  correct?: number
  /** In a copy for students: the author has taken the right choice and the answer's words out. */
  isWithheld?: boolean
  /** What is left out stays as in the question. */
  answer: Partial<Scene> & Pick<Scene, 'text'>
  /** Names for the question's run and the answer's, to show where the capacity went in each, or the delay of timed messages. */
  bars?: [question: string, answer: string]
}

/** A cause that a step names, and the answer's run without it. In `asserts`, `was.` is the run with it. */
export interface Cause {
  name: string
  without: Scenario
  at?: Moment
  asserts: Condition[]
}

export interface Step extends Scene {
  prediction?: Prediction
  /** What the step's words claim, about the facts of its answer. A test checks these, and the causes. */
  asserts?: Condition[]
  causes?: Cause[]
}

export interface Lesson {
  /** Links and stored progress name a lesson by it, so it never changes. */
  id: string
  title: string
  steps: Step[]
  challenge?: Challenge
  charts?: ChartName[]
  /** For a lesson that shows SMT and does not explain its gauge. */
  hidesGauge?: boolean
  /** The lesson's last page. */
  learned?: string[]
  /** A user's captions are shown as they are. */
  isPlainText?: boolean
}

/** One of the lessons that come with the product. */
export interface ListedLesson extends Lesson {
  /** It is read before any prediction, so it asks and does not tell. */
  summary: string
  minutes: number
  /** The ids of the lessons whose ideas and terms it uses. */
  buildsOn: string[]
  /** Three rows of cells, in the letters of Thumbnail.tsx. */
  thumbnail: string[]
  learned: string[]
}

/** The steps, then the challenge, and then what was learned. */
export function countPages({ steps, challenge, learned }: Lesson): number {
  return steps.length + (challenge ? 1 : 0) + (learned ? 1 : 0)
}

export function answerScene(step: Step): Scene {
  return { ...step, ...step.prediction?.answer }
}
