import { OWN_SCHEDULER } from '../../engine/schemes/scheduler/table.ts'
import { resolveOptions, runsCode } from '../../engine/schemes/settings.ts'
import { dataChunkBytes, FULL_PAYLOAD_BYTES } from '../../run/sizes.ts'
import type { FlowOptions, SctpFlow } from '../../scenario/types.ts'

/** Whether the CMT agent uses SFR, CUC and DAC. Plain SCTP has an agent of its own. */
export const CMT_PARTS: Partial<Record<string, number[]>> = {
  'cmt-naive': [0, 0, 0],
  'cmt-sfr': [1, 0, 0],
  'cmt-sfr-cuc': [1, 1, 0],
  cmt: [1, 1, 1],
}

/** In the order of ns-2's enumeration. */
const POLICIES = ['asap', 'same', 'ssthresh', 'lossrate', 'cwnd']
const LARGEST_INT = 2 ** 31 - 1
/** The smallest payload of which two chunks do not fit one packet. */
const LEAST_UNBUNDLED_BYTES = 720

/** Options that only schemes which ns-2 lacks would read. */
const IDLE: (keyof FlowOptions)[] = [
  ...([
    'interPathResend',
    'zonePivots',
    'zoneThresholds',
    'occurrenceThreshold',
    'windowLimitsPackets',
  ] as const),
  ...(['rateWeight', 'lossyRateWeight', 'lossRateThreshold', 'rateHistory'] as const),
]

function variablesOf(flow: SctpFlow): Partial<Record<keyof FlowOptions, [name: string, value: number]>> {
  const options = resolveOptions(flow)
  return {
    delayedAcks: ['useDelayedSacks_', Number(options.delayedAcks)],
    sackDelayMs: ['sackDelay_', options.sackDelayMs / 1000],
    fastRetransmitThreshold: ['fastRtxTrigger_', options.fastRetransmitThreshold],
    initialSsthreshBytes: ['initialSsthresh_', Math.min(options.initialSsthreshBytes, LARGEST_INT)],
    heartbeatIntervalSeconds: ['heartbeatInterval_', options.heartbeatIntervalSeconds],
    rtoInitialSeconds: ['initialRto_', options.rtoInitialSeconds],
    rtoMinSeconds: ['minRto_', options.rtoMinSeconds],
    rtoMaxSeconds: ['maxRto_', options.rtoMaxSeconds],
    pathMaxRetransmits: ['pathMaxRetrans_', options.pathMaxRetransmits],
    associationMaxRetransmits: ['associationMaxRetrans_', options.associationMaxRetransmits],
    unordered: ['unordered_', Number(options.unordered)],
    // Plain SCTP has no use for a policy.
    retransmitPolicy: ['eCmtRtxPolicy_', POLICIES.indexOf(options.retransmitPolicy)],
    ...(CMT_PARTS[flow.scheme] && { potentiallyFailed: ['useCmtPF_', Number(options.potentiallyFailed)] }),
  }
}

export function agentSettings(flow: SctpFlow): [name: string, value: number][] {
  const parts = CMT_PARTS[flow.scheme] ?? []
  const { retransmitPolicy, ...others } = variablesOf(flow)
  return [
    ['initialRwnd_', flow.receiveBufferBytes],
    ...(flow.messageBytes ? [['dataChunkSize_', dataChunkBytes(flow.messageBytes)] as [string, number]] : []),
    ...Object.values(others),
    ...(parts.length > 0 && retransmitPolicy ? [retransmitPolicy] : []),
    ...parts.map((on, index): [string, number] => [
      ['useCmtReordering_', 'useCmtCwnd_', 'useCmtDelAck_'][index],
      on,
    ]),
  ]
}

export function* agentObstacles(flow: SctpFlow): Generator<string> {
  const schemes = ['sctp', ...Object.keys(CMT_PARTS)]
  if (!schemes.includes(flow.scheme)) yield `the scheme ${flow.scheme} (it has ${schemes.join(', ')})`
  if (flow.profile !== 'ns-2') yield `the profile ${flow.profile} (choose the profile ns-2)`
  for (const key of ['sendBufferBytes', 'transferBytes', 'readRateMbps', 'stopSeconds'] as const)
    if (flow[key] !== undefined) yield key
  if (flow.backupPaths?.length) yield 'backupPaths'
  const { messageBytes = FULL_PAYLOAD_BYTES } = flow
  if (messageBytes > FULL_PAYLOAD_BYTES)
    yield `a messageBytes above ${FULL_PAYLOAD_BYTES} (it does not reassemble)`
  else if (messageBytes < LEAST_UNBUNDLED_BYTES)
    yield `a messageBytes below ${LEAST_UNBUNDLED_BYTES} (it would put several in a packet)`
  else if (messageBytes % 4 !== 0) yield 'a messageBytes that is not a multiple of 4'
  if (flow.receiveBufferBytes > LARGEST_INT) yield 'a receiveBufferBytes of 2 GiB or more'
  const [options, defaults, variables] = [
    resolveOptions(flow),
    resolveOptions({ ...flow, options: {} }),
    variablesOf(flow),
  ]
  if (!Number.isInteger(options.heartbeatIntervalSeconds))
    yield 'a heartbeatIntervalSeconds that is not whole'
  if (runsCode(flow)) yield 'your own scheduler (ns-2 runs no JavaScript)'
  for (const key of Object.keys(flow.options) as (keyof FlowOptions)[]) {
    if (key === 'schedulerCode' || (key === 'scheduler' && options.scheduler === OWN_SCHEDULER)) continue
    if (!(key in variables) && !IDLE.includes(key) && options[key] !== defaults[key])
      yield `the option ${key}: ${options[key]}`
  }
}
