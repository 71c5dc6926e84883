/**
 * Does one job for each input, in any order and on any thread, and resolves once it has handed over every result.
 * Without `onFailure`, the first job that fails ends them all.
 */
export type Runner<Input, Result> = (
  inputs: Input[],
  onResult: (index: number, result: Result) => void,
  onFailure?: (index: number, error: Error) => void,
) => Promise<void>

/** For the library and for tests. The page and the commands get their runners from a `Pool`. */
export function inThisThread<Input, Result>(
  job: (input: Input) => Result | Promise<Result>,
): Runner<Input, Result> {
  return async (inputs, onResult, onFailure) => {
    for (const [index, input] of inputs.entries()) {
      await (async () => job(input))().then(
        (result) => onResult(index, result),
        onFailure && ((error: Error) => onFailure(index, error)),
      )
    }
  }
}
