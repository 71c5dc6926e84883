import type { Scenario } from '../src/scenario/types.ts'
import { simulate } from './built.ts'
import { compareInTurn, wallSeconds } from './measure.ts'
import type { Figure } from './section.ts'
import { dataPackets } from './workloads.ts'

/** A measurement repeats its run up to this many packets, so that a short one rises above the clock's noise. */
const PACKETS_MEASURED = 200_000
const ROUNDS = 15

export function secondsPerPacket(
  scenario: Scenario,
  run: (scenario: Scenario) => unknown = simulate,
): () => number {
  const packets = dataPackets(simulate(scenario).summary)
  const repeats = Math.ceil(PACKETS_MEASURED / packets)
  const runAll = (): void => {
    for (let done = 0; done < repeats; done++) run(scenario)
  }
  return () => wallSeconds(runAll) / (repeats * packets)
}

export function ratio(name: string, atMost: number, base: () => number, other: () => number): Figure {
  return { name, value: compareInTurn(base, other, ROUNDS).ratio, unit: '×', atMost }
}
