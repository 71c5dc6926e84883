/** One thing that is wrong with a scenario, a link or a typed value. */
export interface Problem {
  /** What was found and what is allowed. */
  message: string
  /** A dotted path, by id where there is one: `links.p1.delayMs`. */
  field?: string
  /** From 1, when the scenario came as text. */
  line?: number
}

const PROBLEMS_IN_MESSAGE = 10

/** Input that cannot be used. The message is for the user, and has a line for each problem. */
export class ScenarioError extends Error {
  override readonly name = 'ScenarioError'
  readonly problems: Problem[]

  constructor(problems: string | Problem[]) {
    const list = typeof problems === 'string' ? [{ message: problems }] : problems
    const lines = list.slice(0, PROBLEMS_IN_MESSAGE).map(describeProblem)
    if (list.length > lines.length) lines.push(`…and ${list.length - lines.length} more.`)
    super(lines.join('\n'))
    this.problems = list
  }
}

function describeProblem({ message, field, line }: Problem): string {
  const place = [line === undefined ? '' : `Line ${line}`, field ?? ''].filter(Boolean).join(', ')
  return place ? `${place}: ${message}` : message
}

/** What a reader gives, or else the error with which it refuses. */
export function tried<Result>(read: () => Result): Result | ScenarioError {
  try {
    return read()
  } catch (error) {
    if (error instanceof ScenarioError) return error
    throw error
  }
}
