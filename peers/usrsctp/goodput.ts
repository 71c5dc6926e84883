import { mean, median } from 'd3-array'
import { simulate } from '../../src/experiments/simulate.ts'
import type { Case } from './cases.ts'
import { runUsrsctp } from './stack.ts'

export function usrsctpMbps({ scenarios }: Case): number {
  return mean(scenarios, (scenario) => JSON.parse(runUsrsctp(scenario)).goodputMbps) as number
}

export function ourMbps({ scenarios }: Case): number {
  return mean(scenarios, (scenario) => simulate(scenario).summary.flows[0].goodputMbps) as number
}

/** Signed, as a share of usrsctp's recorded goodput. */
export function errorOf(each: Case): number {
  return ourMbps(each) / each.recordedMbps - 1
}

export function medianError(cases: Case[]): number {
  return median(cases, (each) => Math.abs(errorOf(each))) as number
}
