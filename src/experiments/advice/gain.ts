import { mean } from 'd3-array'
import { hasRandomNetwork } from '../ranking/plan.ts'
import { usualOrder } from '../ranking/rows.ts'
import { OWN, type Runs, type Sample, type Sampler, type Variant } from '../ranking/runs.ts'
import { estimateMean } from '../statistics.ts'
import { flowOf } from '../variants.ts'

/** A smaller gain is not worth the user's while. */
const LEAST_GAIN = 0.05
/** Sending less shortens every queue, so a lower delay counts only with this share of the goodput. */
const KEPT_GOODPUT = 0.9
/** A gain that is still in doubt after one count of seeds is tried with the next. */
const SEED_COUNTS = [4, 8, 16]

/** Runs the variants of a subject, and tells what they gain over the user's own setting, which must have been run. */
export class Gains {
  /** Timed messages go by their delay, unless none arrives. */
  readonly isByDelay: boolean
  readonly isRandom: boolean
  readonly own: Sample

  constructor(
    readonly runs: Runs,
    readonly sampler: Sampler,
  ) {
    this.own = runs.requireOwn()
    this.isByDelay = usualOrder(flowOf(runs.subject)) === 'delay' && this.own.delayMs !== null
    this.isRandom = hasRandomNetwork(runs.subject.scenario)
  }

  run(variants: Variant[], seeds = 1): Promise<void> {
    return this.runs.make(this.sampler, variants, seeds)
  }

  /** Higher is better: the goodput, or minus the delay. A run that failed is the worst. */
  scoreOf(sample: Sample | undefined, own = this.own): number {
    if (!sample) return -Infinity
    if (!this.isByDelay) return sample.goodputMbps
    const keepsUp = sample.goodputMbps >= KEPT_GOODPUT * own.goodputMbps
    return keepsUp && sample.delayMs !== null ? -sample.delayMs : -Infinity
  }

  /** With the scenario's own seed, which is the run that the user will see. */
  score(variant: Variant): number {
    return this.scoreOf(this.runs.of(variant)[0])
  }

  beats(variant: Variant, other: Variant = OWN): boolean {
    return isGain(this.score(variant), this.score(other))
  }

  bestFirst<Each extends Variant>(variants: Each[]): Each[] {
    return variants.toSorted((a, b) => this.score(b) - this.score(a) || 0)
  }

  /** The scores of the user's own setting under a few seeds: one, if the network draws nothing at random. */
  async ownScores(seeds = SEED_COUNTS[0]): Promise<number[]> {
    const count = this.isRandom ? seeds : 1
    await this.run([OWN], count)
    return this.runs
      .of(OWN)
      .slice(0, count)
      .map((sample) => this.scoreOf(sample, sample))
  }

  /** Whether it gains with the scenario's seed and, where chance plays a part, also on average beyond doubt. */
  async helps(variant: Variant): Promise<boolean> {
    if (!this.beats(variant)) return false
    if (!this.isRandom) return true
    for (const seeds of SEED_COUNTS) {
      await this.run([OWN, variant], seeds)
      const [before, after] = [await this.ownScores(seeds), this.runs.of(variant)]
      const own = this.runs.of(OWN)
      const leads = before.map((score, seed) => this.scoreOf(after[seed], own[seed]) - score)
      const [base, lead] = [mean(before) ?? 0, estimateMean(leads)]
      const margin = lead.margin ?? 0
      if (lead.mean > margin && isGain(base + lead.mean, base)) return true
      if (!(lead.mean > 0 && isGain(base + lead.mean + margin, base))) return false
    }
    return false
  }
}

export function isGain(score: number, base: number, least = LEAST_GAIN): boolean {
  return score > base && score - base >= least * Math.abs(base)
}
