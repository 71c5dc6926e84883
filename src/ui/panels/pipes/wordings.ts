/** What is written on a packet or in an empty gap, from the fullest wording to the shortest. */
import { Chunk, Limit } from '../../../run/codes.ts'
import { idleShare } from '../../../run/queries/idle.ts'
import { narrowestAt, type Spell } from '../../../run/queries/link-use.ts'
import { hopsByTsn } from '../../../run/queries/tsn-index.ts'
import { locateTsn } from '../../../run/queries/whereabouts.ts'
import { valueAt } from '../../../run/series.ts'
import type { Followed } from '../../store/followed.ts'

/** Another copy of it has reached the receiver, while it is still on its way. */
function isNeedless({ run, flowIndex }: Followed, row: number, seconds: number): boolean {
  const { chunk, tsn, arriveSeconds, packetId } = run.detail.hops
  if (chunk[row] !== Chunk.DATA || arriveSeconds[row] <= seconds) return false
  const hasTwin = hopsByTsn(run, flowIndex)
    .rows(tsn[row])
    .some((other) => packetId[other] !== packetId[row])
  return hasTwin && locateTsn(run, flowIndex, tsn[row], seconds).state === 'arrived'
}

export function packetWordings(followed: Followed, row: number, seconds: number): string[] {
  const { tsn, attempt } = followed.run.detail.hops
  const plain = attempt[row] > 0 ? [`copy of ${tsn[row]}`, `copy ${tsn[row]}`, 'copy'] : [String(tsn[row])]
  if (!isNeedless(followed, row, seconds)) return plain
  return [
    `${plain[0]}: no longer needed`,
    attempt[row] > 0 ? 'needless copy' : `${tsn[row]}: needless`,
    ...plain,
  ]
}

const REASONS: Partial<Record<Limit, string[]>> = {
  [Limit.Cwnd]: ['the congestion window was too small', 'small congestion window', 'small cwnd'],
  [Limit.Free]: ['the sender paced itself', 'pacing'],
  [Limit.SendBuffer]: ['the send buffer was full', 'send buffer full'],
  [Limit.NothingToSend]: ['there was nothing to send', 'nothing to send'],
  [Limit.PathDown]: ['the sender takes this path for failed', 'taken for failed'],
  [Limit.Unused]: ['this path is given no new data', 'given no data'],
  [Limit.Scheduler]: ['the scheduler held packets back', 'scheduler'],
  [Limit.Resends]: ['packets had to be sent again first', 'resends first'],
}

/** Why the followed flow left a path's narrowest link idle for a spell. None for any other link. */
export function reasonsForGap({ run, flowIndex }: Followed, channel: number, [from, to]: Spell): string[] {
  const middle = (from + to) / 2
  const path = run.detail.series.flows[flowIndex]?.paths.find(
    (_, index) => narrowestAt(run, flowIndex, index, middle).channel === channel,
  )
  if (!path) return []
  // The capacity account decides between the congestion window and the rest, as the sender may have moved on since.
  const limit: Limit = valueAt(path.limit, middle)
  const isByCwnd = idleShare(path.cwndIdleSeconds, from, to) > 0.5
  const agrees = isByCwnd === (limit === Limit.Cwnd || limit === Limit.Free)
  const reasons = agrees ? REASONS[limit] : isByCwnd ? REASONS[Limit.Cwnd] : undefined
  return reasons?.map((reason) => `unused: ${reason}`) ?? []
}
