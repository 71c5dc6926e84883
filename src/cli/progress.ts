import { secondsLeft } from '../experiments/sweep/progress.ts'

const BAR_WIDTH = 30
const CLEAR_LINE = '\r\x1b[2K'

/** A bar on standard error, if that is a terminal. */
export class ProgressBar {
  private readonly startMs = performance.now()

  constructor(
    private readonly total: number,
    private readonly noun: string,
  ) {}

  /** Takes a new total, for work that grows. */
  show(done: number, total = this.total): void {
    if (!process.stderr.isTTY) return
    const filled = Math.round((BAR_WIDTH * done) / total)
    const left = secondsLeft(done, total, performance.now() - this.startMs)
    const bar = `[${'#'.repeat(filled).padEnd(BAR_WIDTH, '-')}] ${done} of ${total} ${this.noun}`
    process.stderr.write(CLEAR_LINE + bar + (left === undefined ? '' : `, ${left} s left`))
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE)
  }
}
