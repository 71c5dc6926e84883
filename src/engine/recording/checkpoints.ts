import { bisectRight } from 'd3-array'
import { copyState } from '../core/checkpoint.ts'
import type { Services } from '../schemes/window-control/window-budget.ts'
import { Simulation } from '../simulation/simulation.ts'

const MAX_CHECKPOINTS = 64

/** Copies of a long run's state, evenly spread over its work, from which any stretch can be simulated again. */
export class Checkpoints {
  private saved: Simulation[] = []
  private slicesApart = 32
  /** When each slice of work ended. */
  private readonly sliceEndsNs: number[] = []

  constructor(
    private readonly simulation: Simulation,
    private readonly services: Services,
  ) {}

  afterSlice(save: boolean): void {
    const slices = this.sliceEndsNs.push(this.simulation.nowNs)
    if (!save || slices % this.slicesApart !== 0) return
    this.saved.push(copy(this.simulation))
    if (this.saved.length < MAX_CHECKPOINTS) return
    this.saved = this.saved.filter((_, index) => index % 2 === 1)
    this.slicesApart *= 2
  }

  /** The time that lies so many slices of work before another. */
  slicesBefore(timeNs: number, slices: number): number {
    return this.sliceEndsNs[bisectRight(this.sliceEndsNs, timeNs) - 1 - slices] ?? 0
  }

  /** A simulation of its own, at or before a time. */
  restore(timeNs: number): Simulation {
    const checkpoint = this.saved.findLast(({ nowNs }) => nowNs <= timeNs)
    return checkpoint ? copy(checkpoint) : new Simulation(this.simulation.scenario, this.services)
  }
}

function copy(simulation: Simulation): Simulation {
  const { scenario, world } = simulation
  const recording = [world.rows, world.gauges].filter((part) => part !== null)
  const traces = scenario.links.flatMap(({ trace, reverseTrace }) => [trace ?? [], reverseTrace ?? []].flat())
  const twin = copyState(simulation, [
    scenario,
    ...scenario.flows,
    ...scenario.events,
    ...traces,
    ...recording,
  ])
  twin.world.rows = twin.world.gauges = null
  return twin
}
