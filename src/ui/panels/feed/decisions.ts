import { CutCause, DecisionKind, PathState, ResendCause } from '../../../run/codes.ts'
import { seriesCovering, valueAt } from '../../../run/series.ts'
import type { SctpFlow } from '../../../scenario/types.ts'
import { counted, formatMbps, formatMs, formatPercent, formatSize } from '../../../text/numbers.ts'
import { PATH_STATE_WORDS, reportsOfMissing, zoneName } from '../../kit/words.ts'
import { type Followed, pathNamesOf } from '../../store/followed.ts'
import { fateOfEarlierCopies, firstToArrive } from './hindsight.ts'
import { resultOf, settingsOf } from '../../../run/queries/per-flow.ts'

export type Explanation = [title: string, reason: string]

/** A row of the decisions. `DecisionKind` says what `a` to `d` mean for each. */
interface Decision extends Followed, Record<'seconds' | 'tsn' | 'a' | 'b' | 'c' | 'd', number> {
  path: string
  pathIndex: number
}

const HINDSIGHT = {
  lost: '',
  kept: ' In fact it was not lost.',
  discarded: ' In fact it arrived, and the receiver discarded it for lack of room.',
}

const RACE = { copy: ' The copy will arrive first.', earlier: ' The original will still arrive first.' }

/** A long queue can make the path with more bandwidth the slower one, so the title says why a narrower one was taken. */
function lateResend(decision: Decision): Explanation {
  const { run, flowIndex, seconds, tsn, path, pathIndex, b, c: reports } = decision
  const from = pathNamesOf(decision)[b]
  const rtts = seriesCovering(run, seconds).flows[flowIndex].paths.map(({ srttMs }) =>
    valueAt(srttMs, seconds),
  )
  const { paths } = resultOf(run, flowIndex)
  const isNarrower = paths[pathIndex].capacityMbps < paths[b].capacityMbps
  const why = isNarrower && rtts[pathIndex] < rtts[b] ? ', now the quicker' : ''
  const first = firstToArrive(decision, tsn, seconds)
  return [
    `Packet ${tsn} resent on ${path}${why}`,
    `It was reported missing ${counted(reports, 'time')}, but nothing later on ${from} has arrived: it counts as late, not lost. ${from} keeps its window.${first ? RACE[first] : ''}`,
  ]
}

function resend(decision: Decision): Explanation {
  if (decision.a === ResendCause.Late) return lateResend(decision)
  const { tsn, path, a: cause, b, c: reports } = decision
  const from = pathNamesOf(decision)[b]
  const hindsight = HINDSIGHT[fateOfEarlierCopies(decision, tsn, decision.seconds)]
  const reasons: Record<number, string> = {
    [ResendCause.Lost]: `It was reported missing ${counted(reports, 'time')}, so the sender takes it for lost on ${from}.${hindsight}`,
    [ResendCause.Timeout]: `${from} timed out before it was acknowledged.${hindsight}`,
    [ResendCause.Rescue]: `It holds up a full buffer from the slower ${from}, so the scheduler sends a copy.`,
    [ResendCause.Refused]: 'It probed a closed window, and the receiver had no room for it.',
  }
  return [`Packet ${tsn} resent on ${path}`, reasons[cause]]
}

function windowCut({ tsn, path, a: cause, b: before, c: after }: Decision): Explanation {
  const change = `Its cwnd goes from ${formatSize(before)} to ${formatSize(after)}`
  const floor = after > before / 2 + 1 ? ', the least that a cut leaves' : ''
  const reasons: Record<number, string> = {
    [CutCause.Loss]: `Packet ${tsn} counts as lost, which the sender reads as congestion. ${change}${floor}.`,
    [CutCause.Idle]: `It has sent nothing for an RTO, so its window is out of date. ${change}.`,
    [CutCause.Rescue]: `Its packet ${tsn} holds up a full buffer, so the scheduler reins it in. ${change}.`,
    [CutCause.WindowManagement]: `The windows must fit the receive buffer together, and another path has the better claim. ${change}.`,
  }
  return [`${path} ${after < before ? 'cuts its window' : 'reacts to a loss'}`, reasons[cause]]
}

function pathStateChange(decision: Decision): Explanation {
  const { path, a: state, b: before, c: errors, d: rateMbps } = decision
  const { pathMaxRetransmits } = settingsOf(decision.run, decision.flowIndex).options
  const { receiveBufferBytes } = decision.run.scenario.flows[decision.flowIndex] as SctpFlow
  const returning: Record<number, string> = {
    [PathState.SetAside]:
      decision.c > 0
        ? `Blocking is over. With it, the paths send ${formatSize(decision.c)} in the longest round trip, which fits the buffer of ${formatSize(receiveBufferBytes)}.`
        : `Its advertised rate, ${formatMbps(rateMbps)}, now beats that of a path in use, or none is left.`,
    [PathState.Excluded]: 'An event puts it back in the aggregate.',
    [PathState.StandingBy]: 'It is a backup, and no ordinary path is active any more.',
  }
  const reasons: Record<number, string> = {
    [PathState.Active]: returning[before] ?? 'It has answered, so it carries data again.',
    [PathState.PotentiallyFailed]: `After ${counted(errors, 'timeout')} it gets no data until it answers a heartbeat.`,
    [PathState.Inactive]: `It has had ${counted(errors, 'timeout')} in a row, more than the ${pathMaxRetransmits} allowed. Only heartbeats go there now.`,
    [PathState.SetAside]: `The receive buffer is blocked, and its advertised rate of ${formatMbps(rateMbps)} is the lowest. Only probes go there now.`,
    [PathState.Excluded]: 'An event takes it out of the aggregate, so it gets no more data.',
    [PathState.StandingBy]: 'It is a backup, and gets no data while an ordinary path is active.',
  }
  if (state === PathState.Active && before === PathState.StandingBy)
    return [`${path} takes over`, reasons[state]]
  return [
    state === PathState.Inactive
      ? `${path} has failed`
      : `${path} is ${state === PathState.Active ? 'back' : PATH_STATE_WORDS[state]}`,
    reasons[state],
  ]
}

type Told = Exclude<DecisionKind, DecisionKind.Stall | DecisionKind.StallEnd>

const EXPLAINERS: Record<Told, (decision: Decision) => Explanation> = {
  [DecisionKind.Established]: ({ path, a: awaitsHeartbeats }) => [
    'The connection is open',
    `The four-way handshake has finished, on ${path}.${awaitsHeartbeats ? ' As in ns-2, no data leaves until every path has answered a heartbeat.' : ''}`,
  ],
  [DecisionKind.Resend]: resend,
  [DecisionKind.WindowCut]: windowCut,
  [DecisionKind.Timeout]: (decision) => {
    const { path, tsn, a: rtoMs, b: before, c: chunks } = decision
    const restart = settingsOf(decision.run, decision.flowIndex).isRateBased
      ? ''
      : ', and slow start begins again'
    return [
      `${path} timed out`,
      `Packet ${tsn} had no ack within the RTO of ${formatMs(rtoMs)}. ${counted(chunks, 'packet')} will be resent. Its cwnd falls from ${formatSize(before)} to one packet${restart}.`,
    ]
  },
  [DecisionKind.ZoneChange]: ({ a: zone, b: before, c: free, d: threshold }) => [
    `Buffer ${zone > before ? 'back ' : ''}in the ${zoneName(zone).toLowerCase()} zone`,
    `An acknowledgement shows it ${formatPercent(1 - free)} filled, so a late packet is now resent once ${reportsOfMissing(threshold)}.`,
  ],
  [DecisionKind.PivotMove]: (decision) => {
    const { a: index, b: before, c: after, d: isPutBack } = decision
    const sacks = settingsOf(decision.run, decision.flowIndex).options.occurrenceThreshold
    return [
      `A pivot moves from ${formatPercent(1 - before)} to ${formatPercent(1 - after)} filled`,
      isPutBack
        ? 'The buffer reached the critical zone, so the pivots go back to where they began.'
        : `${counted(sacks, 'acknowledgement')} fell in the ${zoneName(index).toLowerCase()} zone, so the more patient zone beside it grows.`,
    ]
  },
  [DecisionKind.PathStateChange]: pathStateChange,
  [DecisionKind.WindowProbe]: ({ tsn, path }) => [
    `Packet ${tsn} probes the closed window`,
    `Nothing is in flight, so no acknowledgement would bring news of room. One packet goes on ${path} to ask.`,
  ],
  [DecisionKind.LateButFastest]: ({ tsn, path, c: reports }) => [
    `Packet ${tsn} is late, but is not resent`,
    `It was reported missing ${counted(reports, 'time')}, but ${path} has the lowest RTT: a copy would be no faster.`,
  ],
  [DecisionKind.Completed]: ({ a: bytes }) => [
    'The transfer is complete',
    `The application has all ${formatSize(bytes)}.`,
  ],
  [DecisionKind.Stopped]: ({ a: messages, b: restBytes }) => [
    'The application stops writing',
    `It has begun ${counted(messages, 'message')}. ${restBytes > 0 ? `The last ${formatSize(restBytes)} must still be delivered and acknowledged before the connection closes.` : 'Nothing is left to deliver.'}`,
  ],
  [DecisionKind.Closed]: () => [
    'The connection is closed',
    'Everything was acknowledged, and both ends agreed to shut down.',
  ],
  [DecisionKind.Aborted]: ({ a: errors, b: neverOpened }) => [
    'The sender gives up',
    neverOpened
      ? `${counted(errors, 'attempt')} at the handshake had no answer.`
      : `${counted(errors, 'timeout')} in a row had no answer on any path.`,
  ],
}

export function explainDecision(followed: Followed, row: number): Explanation {
  const { seconds, kind, path, tsn, a, b, c, d } = followed.run.detail.decisions
  const figures = { seconds: seconds[row], tsn: tsn[row], a: a[row], b: b[row], c: c[row], d: d[row] }
  return EXPLAINERS[kind[row] as keyof typeof EXPLAINERS]({
    ...followed,
    ...figures,
    path: pathNamesOf(followed)[path[row]],
    pathIndex: path[row],
  })
}
