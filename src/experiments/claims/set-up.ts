import { range } from 'd3-array'
import { FULL_PAYLOAD_BYTES, MTU_BYTES } from '../../run/sizes.ts'
import type { SctpFlowSummary } from '../../run/summary.ts'
import { type FlowSettings, type LinkFigures, parallelPaths } from '../../scenario/presets/parallel-paths.ts'
import type { Scenario, SctpFlow } from '../../scenario/types.ts'
import type { Change } from '../knobs.ts'
import type { Axis } from '../sweep/plan.ts'
import type { Study } from './finding.ts'
import type { Lab, Part } from './lab.ts'

export const KIB = 1024

export type Alter = (scenario: Scenario) => Scenario
export const unaltered: Alter = (scenario) => scenario

export function twoPaths(
  title: string,
  first: LinkFigures,
  second: LinkFigures,
  flow: FlowSettings = {},
  durationSeconds = 60,
): Scenario {
  return parallelPaths([first, second], { profile: 'ns-2', ...flow }, { title, durationSeconds })
}

/** Changes the first flow, and keeps the options that are not named. */
export function withFlow(scenario: Scenario, settings: FlowSettings): Scenario {
  const [flow, ...others] = scenario.flows as [SctpFlow, ...Scenario['flows']]
  const options = { ...flow.options, ...settings.options }
  return { ...scenario, flows: [{ ...flow, ...settings, options }, ...others] }
}

/** Each of the scenarios with each buffer: all of them with the first, then with the second, and so on. */
export function withBuffers(scenarios: Scenario[], sizesKib: number[]): Scenario[] {
  return sizesKib.flatMap((size) =>
    scenarios.map((scenario) => withFlow(scenario, { receiveBufferBytes: size * KIB })),
  )
}

/** Cuts a list into groups of equal length. */
export function inGroups<Item>(items: Item[], groups: number): Item[][] {
  const length = items.length / groups
  return range(groups).map((group) => items.slice(group * length, (group + 1) * length))
}

export const underScheme = (scheme: string): Change => ({ path: 'flows.main.scheme', value: scheme })

export function buffersToSweep(sizesKib: number[]): Axis {
  return { path: 'flows.main.receiveBufferBytes', values: sizesKib.map((size) => size * KIB) }
}

/** The papers count every packet that arrives, with its headers, and duplicates too. */
export const asPackets = (payloadMbps: number): number => (payloadMbps * MTU_BYTES) / FULL_PAYLOAD_BYTES
export const receivedMbps = (flow: SctpFlowSummary): number => asPackets(flow.throughputMbps)
export const goodputMbps = (flow: SctpFlowSummary): number => flow.goodputMbps
export const receivedPercent = (flow: SctpFlowSummary): number =>
  (100 * receivedMbps(flow)) / flow.capacityMbps
export const goodputPercent = (flow: SctpFlowSummary): number => (100 * flow.goodputMbps) / flow.capacityMbps

/** Another value for something that a paper omits. */
export interface Variation {
  label: string
  alter: Alter
}

function lasting(label: string, factor: number): Variation {
  return { label, alter: (scenario) => ({ ...scenario, durationSeconds: factor * scenario.durationSeconds }) }
}

function queuing(queuePackets: number): Variation {
  return {
    label: `queues of ${queuePackets}`,
    alter: (scenario) => ({ ...scenario, links: scenario.links.map((link) => ({ ...link, queuePackets })) }),
  }
}

export const DURATIONS = [lasting('a quarter of the time', 1 / 4), lasting('twice the time', 2)]
/** For an experiment whose queues never fill, so that longer ones would repeat its runs. */
export const WITHOUT_LONG_QUEUES = [...DURATIONS, queuing(10)]
const VARIATIONS = [...WITHOUT_LONG_QUEUES, queuing(1000)]

export const VARIATIONS_RULE =
  'Where a paper omits the duration or the queue, we take 60 s and 50 packets unless we say otherwise, and run the first reading again for a quarter of the time, for twice the time, with queues of 10 packets, and with 1,000 if they can fill.'

export function varied<Data>(lab: Lab, plan: (alter: Alter) => Data, variations = VARIATIONS): Part<Data>[] {
  return variations.map(({ label, alter }) => lab.part(label, () => plan(alter)))
}

// What the experiments of the thesis and the AFR paper share.

export const PATH_B = { bandwidthMbps: 1, delayMs: 45 }
export const BANDWIDTHS_MBPS = range(1, 11).map((tenths) => tenths / 10)
export const BUFFERS_KIB = [32, 64, 128, 256, 512]
export const SYMMETRIC = 'Gains are symmetric differences, 2(x − y)/(x + y), as the thesis’s are.'

/**
 * Both sources resend a late chunk on the fastest path, and neither says what to do if it is there already. This plans
 * the runs under both readings and each variation. `first` lets the second reading reuse runs that have no SMT.
 */
export function smtStudy<Data>(
  lab: Lab,
  plan: (alter: Alter, role: { isVariation: boolean; first?: Data }) => Data,
): Study<Data> {
  const always: Alter = (scenario) => withFlow(scenario, { options: { interPathResend: 'always' } })
  const first = lab.part('Late chunks resent only on a faster path', () =>
    plan(unaltered, { isVariation: false }),
  )
  const second = lab.part('Late chunks resent even on their own path', () =>
    plan(always, { isVariation: false, first: first.data }),
  )
  return {
    readings: [first, second],
    variations: varied(lab, (alter) => plan(alter, { isVariation: true })),
  }
}
