import { bufferLevelsAt, slotsAt, waitingStreams } from '../../../run/queries/buffer.ts'
import { blockageAt, type Whereabouts } from '../../../run/queries/whereabouts.ts'
import { counted } from '../../kit/format.ts'
import { type Followed, pathNamesOf } from '../../store/followed.ts'
import { settingsOf } from '../../../run/queries/per-flow.ts'

export interface BufferStatus {
  text: string
  isBlocked: boolean
  /** The hole that data waits for. */
  tsn?: number
}

const STREAMS_NAMED = 3
/** Waiting data that is less than this share of the data in flight is not what closes the window. */
const SMALL_SHARE = 0.1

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

const waits = (count: number): string => `${counted(count, 'packet')} ${count === 1 ? 'waits' : 'wait'}`

/** What is in the receive buffer at a moment, and why, in a line. */
export function bufferStatus(followed: Followed, seconds: number): BufferStatus {
  const { run, flowIndex } = followed
  const slots = slotsAt(run, flowIndex, seconds)
  if (!slots) return { text: 'simulating this stretch…', isBlocked: false }
  const { streams, unordered } = settingsOf(run, flowIndex).options
  const blockage = blockageAt(run, flowIndex, seconds)
  const [held, unread] = ['held', 'unread'].map(
    (state) => slots.filter((slot) => slot.state === state).length,
  )
  if (blockage?.cause === 'hole') {
    const whose = streams > 1 ? ` in ${waitingStreams(slots, streams).length} of ${streams} streams` : ''
    const text = `Blocked: ${waits(held)}${whose}${whose ? '. The oldest hole is' : ' for'} TSN ${blockage.tsn}, which is ${describeWhereabouts(followed, blockage.whereabouts)}`
    const { heldBytes, promisedBytes } = bufferLevelsAt(run, flowIndex, seconds)
    if (heldBytes < SMALL_SHARE * promisedBytes)
      return {
        text: `Window closed: data in flight takes up nearly all of it, and only ${waits(held)} here`,
        isBlocked: true,
        tsn: blockage.tsn,
      }
    const rest = promisedBytes > heldBytes / 2 ? '. Data in flight needs the rest' : ''
    return { text: text + rest, isBlocked: true, tsn: blockage.tsn }
  }
  if (blockage) {
    const reason = {
      reader: `${waits(unread)} for the application to read`,
      flight: 'nothing waits here, but data in flight takes up the whole window',
      news: 'there is room again, but the sender has not heard yet',
    }[blockage.cause]
    return { text: `Window closed: ${reason}`, isBlocked: true }
  }

  const tsn = slots.find(({ state }) => state === 'hole')?.tsn
  const parts = unread > 0 ? [`${waits(unread)} for the application`] : []
  if (unordered) parts.push('unordered: each chunk is released as it arrives')
  else if (held > 0 && streams === 1) parts.push(`${waits(held)} behind TSN ${tsn}`)
  else if (held > 0) {
    const waiting = waitingStreams(slots, streams)
    const named = waiting
      .slice(0, STREAMS_NAMED)
      .map(
        ({ stream, waitingChunks, missingTsn }) =>
          `stream ${stream + 1} holds ${waitingChunks} behind TSN ${missingTsn}`,
      )
    parts.push(...named, `${streams - waiting.length} of ${streams} streams release at once`)
  }
  return { text: parts.join(' · ') || 'nothing waits', isBlocked: false, tsn: held > 0 ? tsn : undefined }
}
