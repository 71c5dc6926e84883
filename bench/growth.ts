import { greatest } from 'd3-array'
import type { Scenario } from '../src/scenario/types.ts'
import { SERVICES, simulate, Simulation } from './built.ts'
import { NETWORKS, type Sender, SENDERS } from './growth-cases.ts'
import { compareInTurn, cpuSeconds, liveBytes } from './measure.ts'
import { secondsPerPacket } from './packet-cost.ts'
import type { Figure } from './section.ts'
import { cmt, KIB, WORKLOADS } from './workloads.ts'

const ROUNDS = 10
const ROUNDS_FOR_EACH_SENDER = 5
const MOST_GROWTH = 1.5

/** A pipe, queue and buffer of `scale` times some 130 packets, kept full. */
function wide(scale: number, durationSeconds: number): Scenario {
  const paths = [20, 30].map((delayMs) => ({ bandwidthMbps: 10 * scale, delayMs, queuePackets: 50 * scale }))
  return cmt(paths, 400 * KIB * scale, durationSeconds, { initialSsthreshBytes: 400 * KIB * scale })
}

/** Flows that share two links, with the same bandwidth and queue for each flow. */
function crowded(count: number, durationSeconds: number): Scenario {
  const paths = [20, 30].map((delayMs) => ({ bandwidthMbps: 2 * count, delayMs, queuePackets: 10 * count }))
  const scenario = cmt(paths, 64 * KIB, durationSeconds)
  const flows = Array.from({ length: count }, (_, index) => ({ ...scenario.flows[0], id: `flow${index}` }))
  return { ...scenario, flows }
}

function costRatio(small: Scenario, large: Scenario, rounds: number): number {
  const [base, other] = [small, large].map((scenario) => secondsPerPacket(scenario, simulate, cpuSeconds))
  return compareInTurn(base, other, rounds).ratio
}

function tenfold(what: string, small: Scenario, large: Scenario): Figure {
  const value = costRatio(small, large, ROUNDS)
  return { name: `Cost of a packet at 10 × the ${what}`, value, unit: '×', atMost: MOST_GROWTH }
}

/** The worst of the networks, with all of them in the name. */
function steepest({ name, on }: Sender): Figure {
  const ratios = Object.entries(NETWORKS).map(([what, network]) => ({
    what,
    value: costRatio(on(network, 1), on(network, 10), ROUNDS_FOR_EACH_SENDER),
  }))
  const all = ratios.map(({ what, value }) => `${what} ${value.toFixed(2)}`).join(', ')
  const value = greatest(ratios, (ratio) => ratio.value)?.value ?? NaN
  return { name: `${name}: ${all}`, value, unit: '×', atMost: MOST_GROWTH }
}

/** What a lossy run holds at its end, beyond what it held after a tenth of it. */
function memoryGrowth(): Figure {
  const simulation = new Simulation({ ...WORKLOADS[1].scenario, durationSeconds: 3600 }, SERVICES)
  const [early, late] = [0.1, 1].map((share) => {
    simulation.advance(share * simulation.endNs)
    return liveBytes()
  })
  // A byte for each packet would come to over 1,000 KiB.
  return {
    name: 'Memory added from 360 to 3,600 s, without a recorder',
    value: (late - early) / KIB,
    unit: 'KiB',
    atMost: 100,
  }
}

export default function* growth(): Iterable<Figure> {
  const lossy = WORKLOADS[1].scenario
  yield tenfold('duration', lossy, { ...lossy, durationSeconds: 10 * lossy.durationSeconds })
  yield tenfold('window', wide(1, 200), wide(10, 20))
  yield tenfold('number of flows', crowded(6, 200), crowded(60, 20))
  yield memoryGrowth()
  for (const sender of SENDERS) yield steepest(sender)
}
