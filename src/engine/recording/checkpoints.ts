import { bisectRight, group, sum } from 'd3-array'
import type { Scenario } from '../../scenario/types.ts'
import { type Blanks, copyState } from '../core/checkpoint.ts'
import { reachableFrom } from '../core/footprint.ts'
import { Packet } from '../network/packet.ts'
import { SentChunk } from '../sctp/chunk-list.ts'
import { type Host, partsOf, Simulation } from '../simulation/simulation.ts'

const MAX_CHECKPOINTS = 64

/** Copies of a long run's state, evenly spread over its work, from which any stretch can be simulated again. */
export class Checkpoints {
  private saved: Simulation[] = []
  private slicesApart = 32
  /** When each slice of work ended. */
  private readonly sliceEndsNs: number[] = []

  constructor(
    private readonly scenario: Scenario,
    private readonly host: Host,
    /** For all of them together. */
    private readonly budgetBytes: number,
  ) {}

  get bytes(): number {
    return sum(this.saved, ({ footprint }) => footprint.bytes)
  }

  /** When they are too many or too large, every other one goes. A state of over half the budget is not kept. */
  afterSlice(simulation: Simulation, save: boolean): void {
    const slices = this.sliceEndsNs.push(simulation.nowNs)
    const { bytes } = simulation.footprint
    if (!save || 2 * bytes > this.budgetBytes) return
    while (slices % this.slicesApart === 0) {
      if (this.saved.length < MAX_CHECKPOINTS && this.bytes + bytes <= this.budgetBytes)
        return void this.saved.push(copy(simulation))
      this.saved = this.saved.filter((_, index) => index % 2 === 1)
      this.slicesApart *= 2
    }
  }

  /** The time that lies so many slices of work before another. */
  slicesBefore(timeNs: number, slices: number): number {
    return this.sliceEndsNs[bisectRight(this.sliceEndsNs, timeNs) - 1 - slices] ?? 0
  }

  /** A simulation of its own, at or before a time. */
  restore(timeNs: number): Simulation {
    const checkpoint = this.saved.findLast(({ nowNs }) => nowNs <= timeNs)
    const fresh = new Simulation(this.scenario, this.host)
    return checkpoint ? copy(checkpoint, blanksFrom(fresh)) : fresh
  }
}

function copy(simulation: Simulation, blanks?: Blanks): Simulation {
  const { scenario, world } = simulation
  const recording = [world.rows, world.gauges].filter((part) => part !== null)
  const twin = copyState(simulation, [...partsOf(scenario), ...recording], blanks)
  twin.world.rows = twin.world.gauges = null
  return twin
}

/**
 * Objects for a restored simulation to live in: those of a fresh one, which is used up, and new packets and chunks.
 * V8 gives an object that its constructor did not make another layout, and code that meets both is much slower.
 */
function blanksFrom(fresh: Simulation): Blanks {
  const spares = group(reachableFrom(fresh, partsOf(fresh.scenario)), (part) => part.constructor)
  return (original) => {
    const Type = original.constructor as new () => object
    if (original instanceof Packet || original instanceof SentChunk) return new Type()
    // Plain objects differ in their fields.
    return Type === Object ? undefined : spares.get(Type)?.pop()
  }
}
