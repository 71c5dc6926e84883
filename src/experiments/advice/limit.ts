import { greatest } from 'd3-array'
import { writtenMbps } from '../../run/pace.ts'
import { removeFlow } from '../../scenario/edits/flows.ts'
import { meanLossRate } from '../../scenario/path-figures.ts'
import type { Scenario, ScenarioEvent } from '../../scenario/types.ts'
import type { Sample } from '../ranking/runs.ts'
import { flowOf, type Subject } from '../variants.ts'
import { type Gains, isGain } from './gain.ts'

/** What holds a flow back when no change to it helps. */
export interface Limit {
  cause: 'loss' | 'rivals' | 'reader' | 'links' | 'delay' | 'congestion-control' | 'idle' | 'nothing-arrives'
  /** The run without the cause, if that is how the cause was found. */
  without?: Sample
}

/** A cause is named once taking it away gains this much. */
const LEAST_GAIN = 0.1
/** Of the links' capacity, or of what the application writes. The rest may go to the start of the run. */
const FULL_SHARE = 0.85

function withoutLoss({ scenario }: Subject): Scenario | undefined {
  const setsLoss = (event: ScenarioEvent): boolean => 'link' in event && 'set' in event && 'loss' in event.set
  const isLossy = scenario.links.some(
    ({ loss, reverseLoss }) => meanLossRate(loss) + meanLossRate(reverseLoss) > 0,
  )
  if (!isLossy && !scenario.events.some(setsLoss)) return undefined
  return {
    ...scenario,
    links: scenario.links.map(({ loss, reverseLoss, ...link }) => link),
    events: withoutKey(scenario.events, 'loss'),
  }
}

function withoutRivals(subject: Subject): Scenario | undefined {
  const rivals = subject.scenario.flows.filter((flow) => flow !== flowOf(subject))
  return rivals.length > 0 ? rivals.map(({ id }) => id).reduce(removeFlow, subject.scenario) : undefined
}

/** A reader that is slow from the start is met by advice. This is for one that events slow down. */
function withoutSlowReader({ scenario }: Subject): Scenario | undefined {
  if (!scenario.events.some((event) => 'set' in event && 'readRateMbps' in event.set)) return undefined
  return { ...scenario, events: withoutKey(scenario.events, 'readRateMbps') }
}

function withoutKey(events: ScenarioEvent[], key: string): ScenarioEvent[] {
  return events.flatMap((event) => {
    if (!('set' in event)) return event
    const kept = Object.entries(event.set).filter(([name]) => name !== key)
    return kept.length > 0 ? { ...event, set: Object.fromEntries(kept) } : []
  })
}

const REMOVALS = [
  ['loss', withoutLoss],
  ['rivals', withoutRivals],
  ['reader', withoutSlowReader],
] as const

/** Takes each outside cause away in turn. If none matters, the capacity account tells what is left. */
export async function findLimit(gains: Gains): Promise<Limit> {
  const { subject } = gains.runs
  const attempts = REMOVALS.flatMap(([cause, remove]) => {
    const scenario = remove(subject)
    return scenario ? { cause, scenario, seed: scenario.seed } : []
  })
  const found: Limit[] = []
  await gains.sampler(
    attempts,
    (index, without) => (found[index] = { cause: attempts[index].cause, without }),
    // A run that has become too large to make shows no cause.
    (index) => (found[index] = { cause: attempts[index].cause }),
  )
  const chief = greatest(found, ({ without }) => gains.scoreOf(without))
  if (chief && isGain(gains.scoreOf(chief.without), gains.scoreOf(gains.own), LEAST_GAIN)) return chief

  const { delivered, overhead, wasted, congestionWindow, receiveWindow, otherIdle } = gains.own.capacityShares
  if (gains.own.delayMs === null) return { cause: 'nothing-arrives' }
  if (delivered + overhead + wasted >= FULL_SHARE) return { cause: 'links' }
  const keepsUp = gains.own.goodputMbps >= FULL_SHARE * (writtenMbps(flowOf(subject)) ?? Infinity)
  if (keepsUp) return { cause: 'delay' }
  return { cause: congestionWindow > receiveWindow + otherIdle ? 'congestion-control' : 'idle' }
}
