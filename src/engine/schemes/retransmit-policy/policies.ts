import type { RetransmitPolicyName } from '../../../scenario/types.ts'
import type { SentChunk } from '../../sctp/chunk-list.ts'
import type { Path } from '../../sctp/path.ts'
import type { SenderState } from '../../sctp/sender-state.ts'
import { NO_TSN, ResendCause } from '../../../run/codes.ts'
import type { RetransmitPolicy, Scheduler } from '../../sctp/roles.ts'

interface Scoring {
  /** The highest score wins, and -Infinity rules a path out. */
  resendScore(path: Path, chunk: SentChunk): number
}

/** The policies of Iyengar, Amer and Stewart, as ns-2's CMT agent has them. */
const POLICIES: Record<RetransmitPolicyName, Scoring> = {
  same: { resendScore: (path, chunk) => Number(path === chunk.path) },
  asap: {
    // The path that lost the chunk counts as having room, as it may send one packet beyond its cwnd.
    resendScore: (path) =>
      path.flightBytes < path.cwndBytes || path.sack.lostTsn !== NO_TSN ? 0 : -Infinity,
  },
  cwnd: { resendScore: (path) => path.cwndBytes },
  ssthresh: { resendScore: (path) => path.ssthreshBytes },
  lossrate: { resendScore: (path) => -path.figures.lossRate },
}

/** Takes the usable path with the best score, and breaks ties at random. */
class BestScore implements RetransmitPolicy {
  constructor(
    private readonly state: SenderState,
    private readonly scoring: Scoring,
  ) {}

  choose(chunk: SentChunk): Path | undefined {
    let best: Path | undefined
    let bestScore = -Infinity
    let ties = 0
    for (const path of this.state.paths) {
      const score = path.carriesResends ? this.scoring.resendScore(path, chunk) : -Infinity
      if (score === -Infinity || score < bestScore) continue
      ties = score > bestScore ? 1 : ties + 1
      bestScore = score
      if (ties === 1 || this.state.random.next() * ties < 1) best = path
    }
    return best
  }
}

/** Plain SCTP: after a timeout, the next usable path; for a fast retransmission, the chunk's own (RFC 9260 §6.4). */
class AlternatePath implements RetransmitPolicy {
  constructor(private readonly state: SenderState) {}

  choose({ path: own, resendCause }: SentChunk): Path | undefined {
    const { paths, rules } = this.state
    const firstStep = resendCause === ResendCause.Timeout || rules.alwaysResendsElsewhere ? 1 : 0
    for (let step = firstStep; step <= paths.length; step++) {
      const path = paths[(own.index + step) % paths.length]
      if (path.carriesResends) return path
    }
    return undefined
  }
}

export function createRetransmitPolicy(state: SenderState, scheduler: Scheduler): RetransmitPolicy {
  if (!state.multipath) return new AlternatePath(state)
  return new BestScore(
    state,
    scheduler.resendScore ? (scheduler as Scoring) : POLICIES[state.options.retransmitPolicy],
  )
}
