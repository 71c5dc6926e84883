import type { FlowOptions } from '../../scenario/types.ts'
import { OWN_SCHEDULER, type SchedulerRow } from './scheduler/table.ts'
import type { Scheme } from './table.ts'

export type OptionName = keyof FlowOptions

/** What decides whether an option applies to a flow. */
export interface Circumstances {
  scheme: Scheme
  scheduler: Pick<SchedulerRow, 'picksResendPath'>
  options: FlowOptions
  pathCount: number
}

/** A case in which some options change nothing. */
export interface Exception {
  options: OptionName[]
  holds(circumstances: Circumstances): boolean
  /** Follows "does not apply:". */
  reason: string
}

const SMT: OptionName[] = ['interPathResend', 'zonePivots', 'zoneThresholds', 'occurrenceThreshold']

/** An option applies unless a row here holds. The first that does gives the reason. */
export const EXCEPTIONS: Exception[] = [
  {
    options: SMT,
    holds: ({ scheme }) => !scheme.resendsLateChunks,
    reason: 'only the SMT schemes tell a late chunk from a lost one',
  },
  {
    options: ['rateWeight', 'lossyRateWeight', 'lossRateThreshold', 'rateHistory'],
    holds: ({ scheme }) => !scheme.receiverControl,
    reason: 'only CMT-Rev’s receiver works out rates',
  },
  {
    options: ['scheduler', 'schedulerCode', 'coupling'],
    holds: ({ scheme }) => !scheme.multipath,
    reason: 'plain SCTP sends new data on one path at a time',
  },
  {
    options: ['retransmitPolicy'],
    holds: ({ scheme }) => !scheme.multipath,
    reason: 'under plain SCTP the profile fixes the path of a resend',
  },
  {
    options: ['scheduler', 'schedulerCode'],
    holds: ({ scheme }) => !scheme.allowsScheduler,
    reason: 'CMT-Rev picks its paths itself',
  },
  {
    options: ['coupling'],
    holds: ({ scheme }) => Boolean(scheme.receiverControl),
    reason: 'CMT-Rev’s windows follow the receiver’s rates',
  },
  {
    options: ['schedulerCode'],
    holds: ({ options }) => options.scheduler !== OWN_SCHEDULER,
    reason: 'the flow uses a built-in scheduler',
  },
  {
    options: ['scheduler'],
    holds: ({ pathCount, options }) => pathCount === 1 && options.scheduler !== OWN_SCHEDULER,
    reason: 'the flow has only one path',
  },
  {
    options: ['retransmitPolicy', 'coupling', 'windowLimitsPackets', ...SMT],
    holds: ({ pathCount }) => pathCount === 1,
    reason: 'the flow has only one path',
  },
  {
    options: ['retransmitPolicy'],
    holds: ({ scheme, scheduler }) => scheme.allowsScheduler && Boolean(scheduler.picksResendPath),
    reason: 'the CMT-QA-like scheduler picks the path of a resend itself',
  },
  {
    options: ['windowLimitsPackets'],
    holds: ({ options }) => options.windowManagement !== 'static',
    reason: 'window management is not static',
  },
  {
    options: ['occurrenceThreshold'],
    holds: ({ options }) => options.zonePivots.length < 2,
    reason: 'with fewer than three zones there is no middle zone',
  },
  {
    options: ['lossRateThreshold'],
    holds: ({ options }) => options.rateWeight === options.lossyRateWeight,
    reason: 'the two rate weights that it chooses between are equal',
  },
  {
    options: ['rateWeight'],
    holds: ({ options }) => options.lossRateThreshold === 0,
    reason: 'with a loss rate threshold of 0 the lossy weight is always used',
  },
  {
    options: ['sackDelayMs'],
    holds: ({ options }) => !options.delayedAcks,
    reason: 'delayed acks are off',
  },
  {
    options: ['streams'],
    holds: ({ options }) => options.unordered,
    reason: 'an unordered message waits for no other, whatever its stream',
  },
]
