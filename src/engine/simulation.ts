import { crossTrafficRoute } from '../scenario/routes.ts'
import type { Scenario, ScenarioEvent } from '../scenario/types.ts'
import { secondsToNs } from './core/time.ts'
import { Timer } from './core/timer.ts'
import { CrossTrafficSource } from './network/cross-traffic.ts'
import { Network } from './network/network.ts'
import type { Services } from './schemes/roles.ts'
import { Association } from './sctp/association.ts'
import { World } from './world.ts'

/** One run of a scenario, which can be advanced piece by piece. */
export class Simulation {
  readonly world: World
  readonly network: Network
  readonly flows: (Association | CrossTrafficSource)[]
  readonly endNs: number

  constructor(
    readonly scenario: Scenario,
    services: Services,
  ) {
    const world = (this.world = new World(scenario.seed))
    const network = (this.network = new Network(world, scenario.links))
    this.endNs = secondsToNs(scenario.durationSeconds)
    // Set first, so that an event comes before whatever else happens at its time.
    for (const event of scenario.events) {
      const due = { simulation: this as Simulation, event }
      new Timer(world.queue, due, (own) => own.simulation.apply(own.event)).setAt(
        secondsToNs(event.atSeconds),
      )
    }
    this.flows = scenario.flows.map((flow, index) => {
      if (flow.kind === 'sctp') return new Association(world, network, scenario, flow, services)
      const { there } = network.channelsAlong(flow, crossTrafficRoute(scenario, flow))
      return new CrossTrafficSource(world, flow, index, there)
    })
  }

  get nowNs(): number {
    return this.world.queue.nowNs
  }

  /** Runs on to a time, or until about `maxEvents` have happened, and says whether it got there. */
  advance(untilNs = this.endNs, maxEvents?: number): boolean {
    return this.world.queue.runUntil(Math.min(untilNs, this.endNs), maxEvents)
  }

  private apply(event: ScenarioEvent): void {
    const indexOf = (id: string): number => this.scenario.flows.findIndex((flow) => flow.id === id)
    if ('drop' in event)
      this.network.drop(event, event.drop.flow === undefined ? undefined : indexOf(event.drop.flow))
    else if ('link' in event) this.network.change(event)
    else {
      const flow = this.flows[indexOf(event.flow)]
      if (flow instanceof Association) flow.change(event.set)
    }
  }
}
