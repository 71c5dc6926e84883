import type { Flow, FlowOptions, SctpFlow } from '../../scenario/types.ts'
import { EXCEPTIONS, type OptionName } from './option-scope.ts'
import { OWN_SCHEDULER, schedulerRow } from './scheduler/table.ts'
import { SCHEMES } from './table.ts'
import { PROFILES, type Rules } from '../sctp/profiles.ts'
import { WindowLayout } from '../sctp/terms.ts'

/** RFC 9260 §16 for the protocol; for the schemes, their papers. A profile or scheme may override them. */
const DEFAULT_OPTIONS: FlowOptions = {
  delayedAcks: true,
  sackDelayMs: 200,
  fastRetransmitThreshold: 3,
  initialSsthreshBytes: 1 << 30,
  heartbeatIntervalSeconds: 30,
  rtoInitialSeconds: 1,
  rtoMinSeconds: 1,
  rtoMaxSeconds: 60,
  pathMaxRetransmits: 5,
  associationMaxRetransmits: 10,
  retransmitPolicy: 'cwnd',
  potentiallyFailed: false,
  unordered: false,
  streams: 1,
  scheduler: 'fill',
  schedulerCode: '',
  coupling: 'none',
  windowManagement: 'none',
  windowLimitsPackets: [],
  nrSack: false,
  bufferSplitting: false,
  interPathResend: 'faster-path',
  zonePivots: [],
  zoneThresholds: [3],
  occurrenceThreshold: 10,
  rateWeight: 0.5,
  lossyRateWeight: 0.5,
  lossRateThreshold: 0.05,
  rateHistory: 8,
}

type FlowChoices = Pick<SctpFlow, 'scheme' | 'profile' | 'options'>

export function resolveOptions(flow: FlowChoices): FlowOptions {
  const overrides = Object.entries(flow.options).filter(([, value]) => value !== undefined)
  return {
    ...DEFAULT_OPTIONS,
    ...PROFILES[flow.profile].options,
    ...SCHEMES[flow.scheme].options,
    ...Object.fromEntries(overrides),
  }
}

/** The options that would change nothing in this flow, whether it sets them or not, each with the reason. */
export function idleOptions(flow: FlowChoices & Pick<SctpFlow, 'paths'>): Map<OptionName, string> {
  const options = resolveOptions(flow)
  const circumstances = {
    scheme: SCHEMES[flow.scheme],
    scheduler: schedulerRow(options.scheduler),
    options,
    pathCount: flow.paths.length,
  }
  const reasons = new Map<OptionName, string>()
  for (const exception of EXCEPTIONS.filter(({ holds }) => holds(circumstances)))
    for (const name of exception.options) if (!reasons.has(name)) reasons.set(name, exception.reason)
  return reasons
}

/** Whether the flow's own code picks its paths. */
export function runsCode(flow: Flow): boolean {
  return flow.kind === 'sctp' && flow.options.scheduler === OWN_SCHEDULER && !SCHEMES[flow.scheme].scheduler
}

export function resolveRules(flow: FlowChoices): Rules {
  return PROFILES[flow.profile][SCHEMES[flow.scheme].multipath ? 'multipath' : 'singlePath']
}

/** What the flow's largest chunk takes in the receive buffer. */
export function chunkBytes(flow: SctpFlow): number {
  return new WindowLayout(flow, resolveRules(flow)).fullWindowBytes
}
