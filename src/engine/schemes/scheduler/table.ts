import type { Described, Scheduler } from '../../sctp/roles.ts'
import type { SenderState } from '../../sctp/sender-state.ts'
import type * as Parts from './parts.ts'

export interface SchedulerRow extends Described {
  /** It has a `resendScore`, so the retransmission policy does not apply. */
  picksResendPath?: boolean
  create(state: SenderState, parts: typeof Parts): Scheduler
}

const STAND_IN = 'A stand-in built from second-hand descriptions: it cannot reproduce the original’s results.'

export const isStandIn = ({ readings }: Described): boolean => readings.includes(STAND_IN)

/** A row here puts a scheduler in the page, the sweep and the command line. */
export const SCHEDULERS: Record<string, SchedulerRow> = {
  fill: {
    label: 'Fill each window',
    help: 'Visits the paths in turn, starting after the one last used, and fills each congestion window.',
    source: 'The CMT agent of ns-2.35',
    readings: [],
    create: (state, parts) => new parts.InTurn(state.paths, 'window'),
  },
  'round-robin': {
    label: 'Round robin',
    help: 'Changes path with every packet. With naive CMT, this is the thesis’s NMT-SCTP.',
    source: 'Khan 2017',
    readings: ['A path whose window is full loses its turn.'],
    create: (state, parts) => new parts.InTurn(state.paths, 'packet'),
  },
  'min-rtt': {
    label: 'minRTT',
    help: 'Takes the path with the lowest RTT that has room. If a slower path blocks the receive or the send buffer, its window is halved and its oldest chunk is resent on the faster one.',
    source: 'The default scheduler of the out-of-tree Linux MPTCP',
    readings: ['A chunk that has already changed path once is not rescued again.'],
    create: (state, parts) => new parts.MinRtt(state),
  },
  blest: {
    label: 'BLEST',
    help: 'As minRTT, but leaves a slow path idle if the fast one would fill the buffer before the slow chunk arrived.',
    source: 'The BLEST scheduler of the out-of-tree Linux MPTCP',
    readings: [
      'The window that it guards is the latest a_rwnd.',
      'It never waits while nothing is in flight, or for a path that is faster by less than one of its packets.',
      'A path may send one window to have its RTT measured. If that gives no sample, its RTO stands in.',
    ],
    create: (state, parts) => new parts.Blest(state),
  },
  bas: {
    label: 'BAS-like',
    help: 'Binds each chunk in advance to the path that would deliver it first, judged by bandwidth and backlog.',
    source:
      'The bandwidth-aware scheduler of Westwood SCTP, as Wallace and Shami 2014 and Khan 2017 describe it',
    readings: [STAND_IN, 'Bandwidth is a moving average of the bytes acked in each smoothed RTT.'],
    create: (state, parts) => new parts.EarliestDelivery(state),
  },
  ods: {
    label: 'ODS-like',
    help: 'When a path has room, it sends the first chunk that no other path could deliver earlier.',
    source: 'The on-demand scheduler, as Wallace and Shami 2014 and Khan 2017 describe it',
    readings: [
      STAND_IN,
      'Acks are taken to return evenly over an RTT, and delivery to take half of one.',
      'A path sends only as far ahead as both buffers allow.',
    ],
    create: (state, parts) => new parts.OnDemand(state),
  },
  smos: {
    label: 'SMOS-like',
    help: 'Draws paths at random in proportion to their bandwidth, and gives slow paths later chunks so that they arrive in order.',
    source: 'Liao et al. 2010, as Khan 2017 describes it',
    readings: [
      STAND_IN,
      'A slow path skips what the faster ones deliver in half its RTT, as far as both buffers allow.',
    ],
    create: (state, parts) => new parts.WeightedRandom(state),
  },
  qa: {
    label: 'CMT-QA-like',
    help: 'Rates each path by the time it needs for a byte, deals chunks by that rating, and resends on the best path.',
    source: 'Xu et al. 2013, as Cao et al. 2015 describe it',
    readings: [
      STAND_IN,
      'It does not tell kinds of loss apart.',
      'A path that has just timed out ranks last for resending.',
    ],
    picksResendPath: true,
    create: (state, parts) => new parts.QualityAware(state),
  },
}

/** It has no row above, as its rules come with the scenario. */
export const OWN_SCHEDULER = 'custom'

/** What a scenario may name as its scheduler. */
export const ALL_SCHEDULERS: Record<string, Omit<SchedulerRow, 'create'>> = {
  ...SCHEDULERS,
  [OWN_SCHEDULER]: {
    label: 'Your own',
    help: 'Runs JavaScript that you write, and that travels with the scenario.',
    source: 'This scenario',
    readings: [],
  },
}

export const schedulerRow = (name: string): Omit<SchedulerRow, 'create'> => ALL_SCHEDULERS[name]
