import { sum } from 'd3-array'
import { parseScenario } from '../../engine/read-scenario.ts'
import type { CapacityShares, SctpFlowSummary } from '../../run/summary.ts'
import { capacitySteps, meanCapacityMbps } from '../../scenario/capacity.ts'
import { isCrossTraffic } from '../../scenario/flow-kinds.ts'
import type { Scenario } from '../../scenario/types.ts'
import type { Runner } from '../runner.ts'
import { simulate } from '../simulate.ts'
import { applyVariant, flowOf } from '../variants.ts'
import type { Candidate } from './candidates.ts'
import type { RankingPlan } from './plan.ts'

/** What the ranking needs of one run. */
export interface Sample {
  goodputMbps: number
  /** Of timed messages, or else of chunks. Null if nothing was delivered. */
  delayMs: number | null
  /** Only of timed messages. */
  p95DelayMs?: number | null
  completionSeconds: number | null
  aborted: boolean
  capacityShares: CapacityShares
  utilisation: number
  /** The capacity of its paths, as a share of that of all the user's paths. */
  capacityInUse: number
  /** The goodput of the other flows that back off, together. */
  othersMbps: number
}

function sampleOf(plan: RankingPlan, scenario: Scenario): Sample {
  const { flows } = simulate(scenario).summary
  const result = flows[plan.flowIndex] as SctpFlowSummary
  const own = flowOf(plan)
  const endSeconds = result.completionSeconds ?? scenario.durationSeconds
  const capacityOf = (paths: string[][]): number =>
    meanCapacityMbps(capacitySteps(scenario, { ...own, paths }), own.startSeconds, endSeconds)
  const wholeMbps = capacityOf(own.paths)
  return {
    goodputMbps: result.goodputMbps,
    delayMs: result.deliveredBytes > 0 ? (result.messages?.meanDelayMs ?? result.meanDeliveryDelayMs) : null,
    ...(result.messages && { p95DelayMs: result.deliveredBytes > 0 ? result.messages.p95DelayMs : null }),
    completionSeconds: result.completionSeconds,
    aborted: result.abortedSeconds !== null,
    capacityShares: result.capacityShares,
    utilisation: result.utilisation,
    capacityInUse: wholeMbps > 0 ? capacityOf(flowOf({ ...plan, scenario }).paths) / wholeMbps : 1,
    othersMbps: sum(flows, (flow) => (flow === result || isCrossTraffic(flow) ? 0 : flow.goodputMbps)),
  }
}

/** A sample for each seed. */
export function rankingRuns(plan: RankingPlan, { changes }: Candidate): Sample[] {
  const scenario = parseScenario(applyVariant(plan, changes))
  const samples: Sample[] = []
  const isSteady = (): boolean =>
    samples.length === 2 &&
    samples[0].goodputMbps === samples[1].goodputMbps &&
    samples[0].delayMs === samples[1].delayMs
  while (samples.length < plan.seeds && !(plan.stopsIfSteady && isSteady()))
    samples.push(sampleOf(plan, { ...scenario, seed: scenario.seed + samples.length }))
  return samples
}

export class RankingResults {
  /** By the index of the candidate. */
  readonly samples: (Sample[] | undefined)[] = []
  /** A sentence for each candidate that could not be run. */
  readonly failures: string[] = []

  gather({ candidates }: RankingPlan, runner: Runner<Candidate, Sample[]>): Promise<void> {
    const left = candidates.filter((_, index) => !this.samples[index])
    return runner(
      left,
      (at, samples) => (this.samples[candidates.indexOf(left[at])] = samples),
      (at, { message }) => this.failures.push(`${left[at].name} failed: ${message}`),
    )
  }
}
