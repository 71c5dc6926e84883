/** What a scheduler's code may use. None depends on the computer, so each gives the same verdict everywhere. */
export const BUDGETS = {
  /** A step is a call of a function, or a turn of a loop. Code starts with this many, and can save up no more. */
  mostSteps: 5_000_000,
  /** What each call of `pick` or `onBlocked` adds. */
  stepsPerCall: 5000,
  /** For QuickJS itself and all the schedulers of a run. */
  memoryBytes: 32 * 2 ** 20,
  /** QuickJS must reach this before the host's own stack overflows, which would differ between browsers. */
  stackBytes: 48 * 2 ** 10,
  plots: 8,
  plotNameCharacters: 40,
  logLines: 1000,
  logLineCharacters: 200,
}
