import { sum } from 'd3-array'
import { Footprint } from '../core/footprint.ts'
import type { Summary } from '../../run/summary.ts'
import type { Run } from '../../run/types.ts'
import { isTcp } from '../../scenario/flow-kinds.ts'
import { CHUNK_NAMES, type PacketMatch, type Scenario, type ScenarioEvent } from '../../scenario/types.ts'
import { NS_PER_SECOND, secondsToNs } from '../core/time.ts'
import { Timer } from '../core/timer.ts'
import type { Wanted } from '../network/drop-order.ts'
import type { RunningFlow } from '../network/flow.ts'
import { Network } from '../network/network.ts'
import { World } from '../network/world.ts'
import type { Services } from '../schemes/window-control/window-budget.ts'
import { kindOf } from './kinds.ts'

/** Jain's index: 1 when all shares are equal, and 1/n when one flow has everything. */
export function fairnessIndex(shares: number[]): number | null {
  const squares = sum(shares, (share) => share * share)
  return shares.length > 1 && squares > 0 ? (sum(shares) * sum(shares)) / (shares.length * squares) : null
}

/** What a simulation needs of the program around it. */
export interface Host extends Services {
  /** Throws to end a run that holds too much. */
  checkMemory(heldBytes: number, seconds: number): void
  /** Only for a scenario that has code: does a piece of the run, and ends it if the code gets stuck. */
  watch?<Result>(work: () => Result, seconds: number): Result
  schedulerOutput?(): Run['schedulerOutput']
}

/** Few enough to add only a few megabytes. */
const EVENTS_BETWEEN_CHECKS = 10_000
/** Few enough that code which keeps to its budget of steps is far from the watchdog's limit. */
const EVENTS_PER_WATCH = 2500

/** The parts of a scenario that a simulation refers to, and never changes. */
export function partsOf(scenario: Scenario): object[] {
  const traces = scenario.links.flatMap(({ trace, reverseTrace }) => [trace ?? [], reverseTrace ?? []].flat())
  return [scenario, ...scenario.flows, ...scenario.events, ...traces]
}

/** One run of a scenario, which can be advanced piece by piece. */
export class Simulation {
  readonly world: World
  readonly network: Network
  readonly flows: RunningFlow[]
  readonly endNs: number
  readonly footprint: Footprint

  constructor(
    readonly scenario: Scenario,
    private readonly host: Host,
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
    this.flows = scenario.flows.map((flow, flowIndex) =>
      kindOf(flow).build(flow, { world, network, scenario, flowIndex }, host),
    )
    for (const flow of this.flows) flow.start()
    this.footprint = new Footprint(this, partsOf(scenario))
  }

  get nowNs(): number {
    return this.world.queue.nowNs
  }

  /** Runs on to a time, or until about `maxEvents` have happened, and says whether it got there. */
  advance(untilNs = this.endNs, maxEvents = Infinity): boolean {
    const endNs = Math.min(untilNs, this.endNs)
    const { host, world } = this
    const events = host.watch ? EVENTS_PER_WATCH : EVENTS_BETWEEN_CHECKS
    for (let left = maxEvents; left > 0; left -= events) {
      const work = (): boolean => world.queue.runUntil(endNs, Math.min(left, events))
      const gotThere = host.watch ? host.watch(work, this.nowNs / NS_PER_SECOND) : work()
      host.checkMemory(this.footprint.bytes, this.nowNs / NS_PER_SECOND)
      if (gotThere) return true
    }
    return false
  }

  /** The run so far. */
  summarise(): Summary {
    const { durationSeconds, seed, flows: described } = this.scenario
    const flows = this.flows.map((flow) => flow.summarise())
    const rivals = flows.filter((_, index) => kindOf(described[index]).competes)
    return {
      durationSeconds,
      seed,
      flows,
      links: this.network.summarise(),
      fairnessIndex: fairnessIndex(rivals.map((flow) => flow.goodputMbps)),
    }
  }

  private apply(event: ScenarioEvent): void {
    if ('drop' in event) this.network.drop(event.link, event.drop.reverse ?? false, this.wantedBy(event.drop))
    else if ('link' in event) this.network.change(event)
    else this.flows[this.indexOf(event.flow)].apply(event.set)
  }

  private wantedBy({ flow, chunk, tsn, skip = 0 }: PacketMatch): Wanted {
    const flowIndex = flow === undefined ? undefined : this.indexOf(flow)
    const data = flowIndex !== undefined && isTcp(this.scenario.flows[flowIndex]) ? 'TCP_DATA' : 'DATA'
    // A TSN alone means the data, not an ack that names it.
    const name = chunk ?? (tsn === undefined ? undefined : data)
    return {
      flowIndex,
      type: name && CHUNK_NAMES.indexOf(name),
      sequence: tsn,
      skip,
    }
  }

  private indexOf(flowId: string): number {
    return this.scenario.flows.findIndex(({ id }) => id === flowId)
  }
}
