/** What waits in the receive buffer at one moment, and for what. It is shown while the run is paused. */
import { isMissing, waitingStreams } from '../../../run/queries/buffer.ts'
import { layoutOf, settingsOf } from '../../../run/queries/per-flow.ts'
import { locateTsn, type Whereabouts } from '../../../run/queries/whereabouts.ts'
import { windowRowAt } from '../../../run/queries/window.ts'
import { counted } from '../../../text/numbers.ts'
import { type Followed, pathNamesOf } from '../../store/followed.ts'

export interface BufferStatus {
  text: string
  /** The hole that data waits for. */
  tsn?: number
}

const STREAMS_NAMED = 2

export function describeWhereabouts(followed: Followed, where: Whereabouts): string {
  if (!('path' in where))
    return { unsent: 'not sent yet', arrived: 'at the receiver', unknown: 'still under way' }[where.state]
  const path = pathNamesOf(followed)[where.path]
  return {
    queued: `in the queue of ${path}`,
    travelling: `crossing ${path}`,
    lost: `lost on ${path}, unknown to the sender`,
    'awaiting-resend': 'waiting to be resent',
    refused: 'refused for lack of room',
    evicted: 'evicted to make room for an earlier chunk',
  }[where.state]
}

const waits = (count: number, what = 'packet'): string =>
  `${counted(count, what)} ${count === 1 ? 'waits' : 'wait'}`

export function bufferStatus(followed: Followed, seconds: number): BufferStatus {
  const { run, flowIndex } = followed
  const row = windowRowAt(run, flowIndex, seconds)
  if (!row) return { text: 'simulating this stretch…' }
  const { streams, unordered } = settingsOf(run, flowIndex).options
  const { held, partial, unread } = row.counts
  const tsn = held > 0 && !unordered ? row.slots.find(isMissing)?.tsn : undefined
  const parts = unread > 0 ? [`${waits(unread)} for the application.`] : []
  const fragments = partial + (unordered ? held : 0)
  if (fragments > 0) parts.push(`${waits(fragments, 'fragment')} for the rest of a message.`)
  if (unordered)
    parts.push(
      `Unordered: each ${row.fragments > 1 ? 'message is released once it is whole' : 'packet is released as it arrives'}.`,
    )
  else if (tsn !== undefined && streams === 1)
    parts.push(
      `${waits(held)} for number ${tsn}, ${describeWhereabouts(followed, locateTsn(run, flowIndex, tsn, seconds))}.`,
    )
  else if (tsn !== undefined) {
    const waiting = waitingStreams(row.slots, layoutOf(run, flowIndex), streams)
    parts.push(`Packets wait in ${waiting.length} of ${streams} streams.`)
    for (const { stream, waitingChunks, missingTsn } of waiting.slice(0, STREAMS_NAMED))
      parts.push(`Stream ${stream + 1} holds ${waitingChunks} behind number ${missingTsn}.`)
  }
  return { text: parts.join(' ') || 'Nothing waits here.', tsn }
}
