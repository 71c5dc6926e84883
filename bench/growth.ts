import type { Scenario } from '../src/scenario/types.ts'
import { SERVICES, Simulation } from './built.ts'
import { compareInTurn } from './measure.ts'
import { secondsPerPacket } from './packet-cost.ts'
import type { Figure } from './section.ts'
import { cmt, KIB, WORKLOADS } from './workloads.ts'

const ROUNDS = 20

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

function tenfold(what: string, small: Scenario, large: Scenario): Figure {
  const { ratio } = compareInTurn(secondsPerPacket(small), secondsPerPacket(large), ROUNDS)
  return { name: `Cost of a packet at 10 × the ${what}`, value: ratio, unit: '×', atMost: 1.5 }
}

function liveBytes(): number {
  if (!globalThis.gc) throw new Error('Run Node with --expose-gc, as `npm run bench` does')
  // The second collection waits for the first to free its array buffers.
  globalThis.gc()
  globalThis.gc()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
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
}
