import { ThinnedSeries } from '../../engine/recording/thinned-series.ts'
import type { SchedulerOutput } from '../../run/types.ts'
import { BUDGETS } from './budgets.ts'

const PLOT_BUCKETS = 4000

/** Text from a stranger's code may reach a terminal, where control characters would act. */
export const printable = (text: string, most: number): string => text.slice(0, most).replace(/\p{Cc}+/gu, ' ')

/** Collects what one scheduler plots and logs, in bounded memory. */
export class Output {
  readonly logs: SchedulerOutput['logs'] = []
  private readonly plots: { name: string; points: ThinnedSeries }[] = []
  private isLogFull = false

  constructor(private readonly durationSeconds: number) {}

  /** Says whether the line was kept. */
  log(seconds: number, text: string): boolean {
    this.isLogFull = this.logs.length === BUDGETS.logLines
    if (!this.isLogFull) this.logs.push({ seconds, text: printable(text, BUDGETS.logLineCharacters) })
    return !this.isLogFull
  }

  addPlot(seconds: number, name: string): void {
    if (this.plots.length === BUDGETS.plots)
      this.log(seconds, `Only the first ${BUDGETS.plots} names given to plot are drawn.`)
    else {
      const points = new ThinnedSeries(this.durationSeconds / PLOT_BUCKETS, true)
      this.plots.push({ name: printable(name, BUDGETS.plotNameCharacters), points })
    }
  }

  plot(index: number, seconds: number, value: number): void {
    if (Number.isFinite(value)) this.plots[index]?.points.addPoint(seconds, value)
  }

  copy(): SchedulerOutput {
    const plots = this.plots.map(({ name, points }) => ({ name, series: points.copy() }))
    return { plots, logs: [...this.logs], isLogFull: this.isLogFull }
  }
}
