import { ScenarioError } from '../error.ts'
import { quote, shorten } from '../quote.ts'

/** What a file may leave open. An answer overrules what the file seems to say. */
export interface TraceAnswers {
  /** The column of rates, by its name or its number from 1. In an iperf report, the test or direction. */
  column?: string
  /** The column of times or durations, likewise. */
  timeColumn?: string
  /** Of the rates, such as `Mbps`, `kbit/s` or `B/s`; or `B` or `bit` if each row has an amount. */
  unit?: string
  /** `s`, `ms`, `us`, `ns`, `min`, `h` or `d`. */
  timeUnit?: string
  /** How long each row lasts in a file without times, such as `1 s`. */
  interval?: string
  /** `point` or `comma`. */
  decimal?: string
  /** `hold` or `zero`. */
  gaps?: string
}

export interface Choice {
  value: string
  label: string
}

export interface TraceQuestion {
  key: keyof TraceAnswers
  /** Says what is unclear, and asks. */
  text: string
  choices: Choice[]
  /** The user's, or else the file's. Without one the file cannot be read. */
  answer?: string
}

/** A file that can be read once its `questions` are answered. */
export class UnclearTrace extends ScenarioError {
  readonly questions: TraceQuestion[]

  constructor(questions: TraceQuestion[]) {
    super(
      questions.map(({ key, text, choices }) => ({
        field: key,
        message: `${text} Choices: ${choices.map(({ value }) => value).join(', ')}`,
      })),
    )
    this.questions = questions
  }
}

/** Gathers what one reading of a file had to decide, and what it has to tell. */
export class Interview {
  readonly questions: TraceQuestion[] = []
  readonly notes: string[] = []
  readonly answers: TraceAnswers

  constructor(answers: TraceAnswers) {
    this.answers = answers
  }

  /** `answer` is the file's own, if it has one. */
  ask(question: TraceQuestion): string | undefined {
    const answer = this.answers[question.key] ?? question.answer
    if (!this.questions.some(({ key }) => key === question.key)) this.questions.push({ ...question, answer })
    return answer
  }

  /** The same, where the answer must be one of the choices. Stops here if it is open. */
  choose(question: TraceQuestion): string {
    const answer = this.ask(question)
    this.settle()
    const choice = question.choices.find(({ value }) => value === answer?.trim().toLowerCase())
    return choice?.value ?? refuseAnswer(question, answer)
  }

  /** Stops here if a question is open. */
  settle(): void {
    const open = this.questions.filter(({ answer }) => answer === undefined)
    if (open.length > 0) throw new UnclearTrace(open)
  }

  note(text: string): void {
    this.notes.push(text)
  }
}

export function plainChoices(values: string[]): Choice[] {
  return values.map((value) => ({ value, label: value }))
}

export function refuseAnswer({ key, choices }: TraceQuestion, answer: string | undefined): never {
  const allowed = choices.map(({ value }) => shorten(value)).join(', ')
  throw new ScenarioError([{ field: key, message: `found ${quote(answer)}; allowed: ${allowed}` }])
}

export function refuseLine(line: number, message: string): never {
  throw new ScenarioError([{ line, message }])
}
