import type { FlowOptions, ProfileName } from '../../scenario/types.ts'
import type {
  Described,
  Design,
  LossDetection,
  ReceiverControl,
  Scheduler,
  Waker,
  WindowControl,
} from '../sctp/roles.ts'
import type { SenderState } from '../sctp/sender-state.ts'
import type { Terms } from '../sctp/terms.ts'
import type * as Parts from './parts.ts'
import type { WindowBudget } from './window-control/window-budget.ts'

export interface Scheme extends Described, Pick<Design, 'multipath' | 'delaysAcksDespiteGaps'> {
  /** A remark that holds under one profile only. */
  noteUnder?: Partial<Record<ProfileName, string>>
  options: Partial<FlowOptions>
  /** False if it picks among several paths itself, and ignores the flow's scheduler. */
  allowsScheduler: boolean
  /** Its loss detection reads the options of SMT. */
  resendsLateChunks?: boolean
  lossDetection(state: SenderState, parts: typeof Parts): LossDetection
  windowControl(state: SenderState, parts: typeof Parts, budget: WindowBudget, sender: Waker): WindowControl
  /** Takes the place of the scheduler that the options name. */
  scheduler?(state: SenderState, parts: typeof Parts): Scheduler
  receiverControl?(terms: Terms, parts: typeof Parts): ReceiverControl
}

const IYENGAR = 'Iyengar, Shah, Amer and Stewart 2004'
const CUC_IS_IDLE =
  'RFC 9260 lets a window grow without a new cumulative ack, so CUC changes nothing under the rfc9260 profile.'
const SMT_READINGS = [
  'The fastest path is the one with the lowest smoothed RTT.',
  'A chunk is fast-retransmitted once, and leaves its old path’s flight.',
  'A late chunk that is already on the fastest path is not resent, unless you choose to resend always.',
]
const OCCURRENCE_READING = 'The source gives no number of SACKs after which a pivot moves. We take 10.'

const sctp: Scheme = {
  label: 'SCTP',
  help: 'New data takes the primary path only. The other paths carry retransmissions, and take over if it fails.',
  source: 'RFC 9260',
  readings: [],
  options: {},
  multipath: false,
  allowsScheduler: true,
  delaysAcksDespiteGaps: false,
  lossDetection: (state, parts) => new parts.HighestNewlyAcked(state),
  windowControl: (state, parts, budget) => new parts.LossBasedControl(state, budget, 'cumulative-ack'),
  scheduler: (state, parts) => new parts.InTurn(state.paths, 'window'),
}

const naive: Scheme = {
  ...sctp,
  label: 'Naive CMT',
  help: 'Sends on all paths at once and changes nothing else, so it takes a chunk that is late on a slow path for a lost one.',
  source: IYENGAR,
  multipath: true,
  scheduler: undefined,
}

const sfr: Scheme = {
  ...naive,
  label: 'CMT with SFR',
  help: 'Split fast retransmit: only a later chunk on the same path is evidence of loss.',
  readings: ['The later chunk must be newly acked. A SACK that was overtaken adds no missing report.'],
  lossDetection: (state, parts) => new parts.SplitFastRetransmit(state, false),
}

const cuc: Scheme = {
  ...sfr,
  label: 'CMT with SFR and CUC',
  help: 'Adds the cwnd update for CMT: a window grows when its own path’s earliest chunk is acked, without waiting for the cumulative ack.',
  readings: [
    ...sfr.readings,
    'As in ns-2, first transmissions and retransmissions each have their own earliest chunk (CUCv2).',
  ],
  noteUnder: { rfc9260: CUC_IS_IDLE },
  windowControl: (state, parts, budget) => new parts.LossBasedControl(state, budget, 'pseudo-cumulative-ack'),
}

const cmt: Scheme = {
  ...cuc,
  label: 'CMT',
  help: 'Full CMT: SFR, CUC, and acks that stay delayed under reordering (DAC). A slow path can still fill the receive buffer and stall a fast one.',
  delaysAcksDespiteGaps: true,
  lossDetection: (state, parts) => new parts.SplitFastRetransmit(state, true),
}

const mfr: Scheme = {
  ...cmt,
  label: 'SMT-MFR',
  help: 'Tells a lost chunk from a late one. Both are resent on the fastest path after 3 reports, but only a loss cuts the window.',
  source: 'Khan 2017, chapter 3 (MFR-II)',
  readings: SMT_READINGS,
  noteUnder: {},
  resendsLateChunks: true,
  lossDetection: (state, parts) => new parts.MultipathFastRetransmit(state, 'for-each-path'),
}

/** Each scheme picks one part for each role. A row here puts it in the page, the sweep and the command line. */
export const SCHEMES: Record<string, Scheme> = {
  sctp,
  'cmt-naive': naive,
  'cmt-sfr': sfr,
  'cmt-sfr-cuc': cuc,
  cmt,
  'smt-mfr-1': {
    ...mfr,
    label: 'SMT-MFR-I',
    help: 'The earlier form of SMT-MFR, which knows only the highest newly acked TSN of the whole association.',
    source: 'Khan 2017, chapter 3 (MFR-I)',
    readings: [...SMT_READINGS, 'A missing chunk counts as lost only if it used the path of that TSN.'],
    lossDetection: (state, parts) => new parts.MultipathFastRetransmit(state, 'for-the-association'),
  },
  'smt-mfr': mfr,
  'smt-amfr': {
    ...mfr,
    label: 'SMT-AMFR',
    help: 'As SMT-MFR, but patient while the buffer has room: a late chunk is resent after 3, 4 or 5 reports, by the zone that the free space lies in.',
    source: 'Khan 2017, chapter 3 (algorithm 2)',
    readings: [...SMT_READINGS, OCCURRENCE_READING],
    options: { zonePivots: [0.45, 0.8], zoneThresholds: [3, 4, 5] },
  },
  'smt-afr': {
    ...mfr,
    label: 'SMT-AFR',
    help: 'As SMT-AMFR with four zones: a late chunk is resent after 3, 4, 5 or 6 reports.',
    source: 'Khan, Qadir and Khan 2018',
    readings: [...SMT_READINGS, OCCURRENCE_READING, 'The middle pivot is not published. We take 60%.'],
    options: { zonePivots: [0.4, 0.6, 0.8], zoneThresholds: [3, 4, 5, 6] },
  },
  'cmt-rev': {
    ...cmt,
    label: 'CMT-Rev',
    help: 'The receiver works out a rate for each path and tells the sender. When the buffer blocks, the path with the lowest rate is set aside until it does better, or blocking is over.',
    source: 'Cao, Liu, Zuo and Huang 2015',
    readings: [
      'The receiver smooths its RTT by equation 1 as printed, so a new sample weighs 7/8. Its RTO follows the RFC.',
      'Equation 2 alone settles at one packet for each RTT, so a round’s sample is the window that TEAR emulates, over the RTT.',
      'Without loss that rate would grow for ever, so it is held to 1.25 times the fastest of the last 8 pairs of arrivals.',
      'Each path is paced at its rate, with a window of rate × RTT. Retransmission and timers stay as in CMT.',
      'The buffer blocks when the window stops a path that has room, and waiting data fills over half of it.',
      'At most one path is set aside in an RTT, and never the last.',
      'Blocking is over once half of the buffer is free. A path returns then only if the summed rates × the longest RTT fit the buffer, so a very slow path stays aside.',
      'A path that is set aside is probed with pairs of full-sized heartbeats.',
    ],
    noteUnder: {},
    allowsScheduler: false,
    windowControl: (state, parts, budget, sender) => new parts.RateControl(state, budget, sender),
    scheduler: (state, parts) => new parts.HighestRate(state.paths),
    receiverControl: (terms, parts) => new parts.ReceiverRates(terms),
  },
}
