import { roundToFigures } from '../text/numbers.ts'

const MB = 1e6

/** What the simulations of one page or process may hold together, as the engine weighs them. */
export interface MemoryBudget {
  /** For each of so many simulations that run at once. */
  bytesEach(sharers: number): number
  /** Ends the sentence "It needs more memory than …". */
  describe(bytes: number): string
}

/** The rest of the page's 500 MB goes to the browser, the recording, checkpoints and a replay. */
export const PAGE_BYTES = 80 * MB

export const PAGE_BUDGET: MemoryBudget = {
  bytesEach: (sharers) => PAGE_BYTES / sharers,
  describe: () => 'the page can spare, though the command line may have enough',
}

/** A run has outgrown its budget. The message is for the user. */
export class OverBudget extends Error {
  override readonly name = 'OverBudget'
}

/** Also for an error from a worker, which keeps its name and loses its class. */
export function isOverBudget(error: unknown): error is OverBudget {
  return error instanceof Error && error.name === 'OverBudget'
}

/** Any budget has room for this, so a small run does not ask what its budget is. */
const ALWAYS_FITS_BYTES = 4 * MB
/** A run that holds less may take no longer than a new thread does to start. */
const LARGE_BYTES = 20 * MB

let budget: MemoryBudget | undefined
let sharers = 1
let mostHeldBytes = 0

/** For this thread. Without a budget, as in the library, a run takes what it needs. */
export function setMemoryBudget(chosen: MemoryBudget | undefined): void {
  budget = chosen
}

/** Tells this thread how many run at once, itself included. */
export function shareMemory(count: number): void {
  sharers = count
}

/** A collector lets several large runs pile up, so a thread that has had one is better replaced. */
export function hasHadLargeRun(): boolean {
  return budget !== undefined && mostHeldBytes > LARGE_BYTES && 4 * mostHeldBytes > budget.bytesEach(sharers)
}

export function checkMemory(heldBytes: number, seconds: number): void {
  if (!budget || heldBytes <= ALWAYS_FITS_BYTES) return
  mostHeldBytes = Math.max(mostHeldBytes, heldBytes)
  const bytes = budget.bytesEach(sharers)
  if (heldBytes <= bytes) return
  throw new OverBudget(
    `After ${roundToFigures(seconds, 3)} s, this run has so many packets in flight and in buffers that it ` +
      `needs more memory than ${budget.describe(bytes)}. Smaller buffers, queues or bandwidths need less.`,
  )
}
