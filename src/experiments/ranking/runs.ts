import { range, sum } from 'd3-array'
import { parseScenario } from '../../engine/read-scenario.ts'
import type { CapacityShares, SctpFlowSummary } from '../../run/summary.ts'
import { capacitySteps, meanCapacityMbps } from '../../scenario/capacity.ts'
import { isCrossTraffic } from '../../scenario/flow-kinds.ts'
import type { Scenario } from '../../scenario/types.ts'
import { inThisThread, type Runner } from '../runner.ts'
import { prepareSchedulers, simulate } from '../simulate.ts'
import { applyVariant, flowOf, type Subject, type VariantChange } from '../variants.ts'

/** What a ranking or advice needs of one run. */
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

/** A changed form of the subject's scenario, to be run with one seed. */
export interface Attempt {
  scenario: Scenario
  seed: number
}

export type Sampler = Runner<Attempt, Sample>

export async function sampleOf(subject: Subject, attempt: Attempt): Promise<Sample> {
  const scenario = { ...parseScenario(attempt.scenario), seed: attempt.seed }
  const own = flowOf(subject)
  const flowIndex = scenario.flows.findIndex(({ id }) => id === own.id)
  await prepareSchedulers(scenario)
  const { flows } = simulate(scenario).summary
  const result = flows[flowIndex] as SctpFlowSummary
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
    capacityInUse: wholeMbps > 0 ? capacityOf(flowOf({ scenario, flowIndex }).paths) / wholeMbps : 1,
    othersMbps: sum(flows, (flow) => (flow === result || isCrossTraffic(flow) ? 0 : flow.goodputMbps)),
  }
}

export function samplerInThisThread(subject: Subject): Sampler {
  return inThisThread((attempt) => sampleOf(subject, attempt))
}

export interface Variant {
  changes: VariantChange[]
}

/** The user's own setting. */
export const OWN: Variant = { changes: [] }

/** The runs that have been made of a subject's variants. None is made twice, so work that was cancelled can go on. */
export class Runs {
  private readonly records = new Map<string, { samples: Sample[]; failure?: Error }>()

  constructor(readonly subject: Subject) {}

  /** From the scenario's seed upwards, as far as they are in. None if a run failed. */
  of(variant: Variant): Sample[] {
    const { samples, failure } = this.recordOf(variant)
    const gap = samples.findIndex((sample) => !sample)
    return failure ? [] : samples.slice(0, gap < 0 ? undefined : gap)
  }

  failureOf(variant: Variant): Error | undefined {
    return this.recordOf(variant).failure
  }

  /** Its first run. Nothing can be judged without that, so this throws if it failed. */
  requireOwn(): Sample {
    const failure = this.failureOf(OWN)
    if (failure) throw failure
    return this.of(OWN)[0]
  }

  /** Brings each variant to that many seeds. */
  async make(sampler: Sampler, variants: Variant[], seeds = 1): Promise<void> {
    const wanted = variants.flatMap((variant) => {
      const record = this.recordOf(variant)
      const scenario = applyVariant(this.subject, variant.changes)
      const missing = range(seeds).filter((run) => !record.failure && !record.samples[run])
      return missing.map((run) => ({ record, run, attempt: { scenario, seed: scenario.seed + run } }))
    })
    await sampler(
      wanted.map(({ attempt }) => attempt),
      (index, sample) => (wanted[index].record.samples[wanted[index].run] = sample),
      (index, error) => (wanted[index].record.failure = error),
    )
  }

  private recordOf({ changes }: Variant): { samples: Sample[]; failure?: Error } {
    const key = JSON.stringify(changes)
    const record = this.records.get(key) ?? { samples: [] }
    this.records.set(key, record)
    return record
  }
}
