import type { Scenario } from '../src/scenario/types.ts'
import { simulate } from './built.ts'
import { wallSeconds } from './measure.ts'
import { dataPackets } from './workloads.ts'

/** A turn repeats a short run up to this many packets. Turns are short, as the machine's speed changes often. */
const PACKETS_MEASURED = 40_000

export function secondsPerPacket(
  scenario: Scenario,
  run: (scenario: Scenario) => unknown = simulate,
  secondsOf = wallSeconds,
): () => number {
  const packets = dataPackets(simulate(scenario).summary)
  const repeats = Math.ceil(PACKETS_MEASURED / packets)
  const runAll = (): void => {
    for (let done = 0; done < repeats; done++) run(scenario)
  }
  return () => secondsOf(runAll) / (repeats * packets)
}
