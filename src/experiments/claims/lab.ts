import { range } from 'd3-array'
import type { SctpFlowSummary } from '../../run/summary.ts'
import type { Scenario } from '../../scenario/types.ts'
import type { Runner } from '../runner.ts'
import type { Cells } from './estimates.ts'
import type { InputOf, ResultOf, Task, Trial } from './trials.ts'

/** Empty until its trial has run. */
export interface Slot<Result> {
  result?: Result
}

/** Runs by scenario, and then by seed. */
export type Sample = Slot<SctpFlowSummary>[][]

/** The trials of one reading or one variation of an experiment. */
export interface Part<Data> {
  label: string
  data: Data
  isDone(): boolean
}

/** NaN for a run that is still to come. */
export function valuesOf(sample: Sample, read: (flow: SctpFlowSummary) => number): Cells {
  return sample.map((runs) => runs.map(({ result }) => (result ? read(result) : NaN)))
}

/** Takes one experiment's orders. */
export class Lab {
  readonly orders: { trial: Trial; slot: Slot<unknown> }[] = []
  readonly followUps: (() => void)[] = []

  order<Name extends Task>(task: Name, input: InputOf<Name>): Slot<ResultOf<Name>> {
    const slot = {}
    this.orders.push({ trial: { task, input }, slot })
    return slot
  }

  /**
   * No two runs of a sample share a seed, so their errors cancel in a mean. Two samples of the same shape
   * have the same seeds, so they can be compared run by run.
   */
  sample(scenarios: Scenario[], seeds = 1, firstSeed = 1): Sample {
    return scenarios.map((scenario, cell) =>
      range(seeds).map((run) =>
        this.order('flow', { ...scenario, seed: firstSeed + run * scenarios.length + cell }),
      ),
    )
  }

  part<Data>(label: string, plan: () => Data): Part<Data> {
    const from = this.orders.length
    const data = plan()
    const own = this.orders.slice(from)
    return { label, data, isDone: () => own.every(({ slot }) => slot.result !== undefined) }
  }

  /** For orders that depend on the results of all before them. */
  afterwards(plan: () => void): void {
    this.followUps.push(plan)
  }
}

/** Carries out all orders. The labs advance at the same pace, so that the share done is a guide to the time left. */
export async function carryOut(labs: Lab[], runner: Runner<Trial, unknown>): Promise<void> {
  for (;;) {
    const open = labs
      .flatMap(({ orders }) => orders.map((order, index) => ({ ...order, share: index / orders.length })))
      .filter(({ slot }) => slot.result === undefined)
      .sort((a, b) => a.share - b.share)
    if (open.length === 0) return
    await runner(
      open.map(({ trial }) => trial),
      (index, result) => (open[index].slot.result = result),
    )
    for (const { followUps } of labs) for (const plan of followUps.splice(0)) plan()
  }
}
