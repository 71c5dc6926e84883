import { isMissing, waitingStreams } from '../../../run/queries/buffer.ts'
import { starvedShare, starvedShares } from '../../../run/queries/idle.ts'
import { layoutOf, resultOf, settingsOf } from '../../../run/queries/per-flow.ts'
import { locateTsn, type Whereabouts } from '../../../run/queries/whereabouts.ts'
import { type Blockage, blockageAt, type WindowRow, windowRowAt } from '../../../run/queries/window.ts'
import { NEGLIGIBLE_SHARE, pipeBytes } from '../../../run/window-verdict.ts'
import { counted, formatNumber, formatPercent, formatSize } from '../../../text/numbers.ts'
import { flowOf, type Followed, pathNamesOf } from '../../store/followed.ts'

export interface BufferStatus {
  text: string
  /** The receive window leaves a link idle. */
  isBlocked: boolean
  /** The hole that data waits for. */
  tsn?: number
}

const STREAMS_NAMED = 2
const PATHS_NAMED = 2
/** From this speed on, single chunks pass too fast to read about, and the status sums up two seconds of playback. */
const TOO_FAST = 0.5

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

function namePaths(followed: Followed, paths: number[]): string {
  const names = pathNamesOf(followed)
  return paths.length > PATHS_NAMED ? `${paths.length} paths` : paths.map((path) => names[path]).join(' and ')
}

function describeHole(
  followed: Followed,
  { slots, counts }: WindowRow,
  tsn: number,
  where: Whereabouts,
): string {
  const { run, flowIndex } = followed
  const { streams, unordered } = settingsOf(run, flowIndex).options
  const whose = unordered
    ? 'for earlier fragments. The oldest hole is'
    : streams > 1
      ? `in ${waitingStreams(slots, layoutOf(run, flowIndex), streams).length} of ${streams} streams. The oldest hole is`
      : 'for'
  return `${waits(counts.held)} ${whose} TSN ${tsn}, ${describeWhereabouts(followed, where)}.`
}

/** In Mbps, if the application has a limit. */
function readRateAt(followed: Followed, seconds: number): number | null | undefined {
  const { id, readRateMbps } = flowOf(followed)
  const changes = followed.run.scenario.events.flatMap((event) =>
    'flow' in event && event.flow === id && event.atSeconds <= seconds && event.set.readRateMbps !== undefined
      ? event
      : [],
  )
  const latest = changes.sort((a, b) => a.atSeconds - b.atSeconds).at(-1)
  return latest ? latest.set.readRateMbps : readRateMbps
}

/** Why the window is closed, in a sentence. */
function describeBlockage(followed: Followed, blockage: Blockage, row: WindowRow, seconds: number): string {
  const { run, flowIndex } = followed
  switch (blockage.cause) {
    case 'hole':
      return describeHole(followed, row, blockage.tsn, blockage.whereabouts)
    case 'flight':
      return `Chunks still to come fill the window. The oldest is TSN ${blockage.tsn}, ${describeWhereabouts(followed, blockage.whereabouts)}.`
    case 'reader':
      return `The application ${readRateAt(followed, seconds) === 0 ? 'has stopped reading' : 'is slow'}: ${waits(row.counts.unread)} to be read.`
    case 'small':
      return `The buffer is too small: one round trip needs ${formatSize(pipeBytes(run.scenario, flowOf(followed), resultOf(run, flowIndex)))}.`
    case 'message':
      return `A message of ${formatSize(layoutOf(run, flowIndex).messageBytes)} stays until it is whole, which leaves too little room for a round trip.`
    case 'share':
      return 'There is room, but buffer splitting holds each path to its share.'
    case 'news':
      return row.room > 0
        ? 'The window is open again, and data is on its way to the link.'
        : 'There is room again, but the sender has not heard yet.'
  }
}

function describeWaiting(followed: Followed, row: WindowRow, seconds: number): BufferStatus {
  const { run, flowIndex } = followed
  const { streams, unordered } = settingsOf(run, flowIndex).options
  const { held, partial, unread } = row.counts
  const hole = row.slots.find(isMissing)
  const tsn = held > 0 && !unordered ? hole?.tsn : undefined
  const parts = unread > 0 ? [`${waits(unread)} for the application.`] : []
  const fragments = partial + (unordered ? held : 0)
  if (fragments > 0) parts.push(`${waits(fragments, 'fragment')} for the rest of a message.`)
  if (unordered)
    parts.push(
      `Unordered: each ${row.fragments > 1 ? 'message is released once it is whole' : 'chunk is released as it arrives'}.`,
    )
  else if (tsn !== undefined && streams === 1)
    parts.push(describeHole(followed, row, tsn, locateTsn(run, flowIndex, tsn, seconds)))
  else if (tsn !== undefined) {
    const waiting = waitingStreams(row.slots, layoutOf(run, flowIndex), streams)
    for (const { stream, waitingChunks, missingTsn } of waiting.slice(0, STREAMS_NAMED))
      parts.push(`Stream ${stream + 1} holds ${waitingChunks} behind TSN ${missingTsn}.`)
    parts.push(`${streams - waiting.length} of ${streams} streams release at once.`)
  }
  return {
    text: parts.length > 0 ? `Not blocked. ${parts.join(' ')}` : 'Not blocked. Nothing waits.',
    isBlocked: false,
    tsn,
  }
}

/** What is in the receive buffer at a moment, and what it costs, in a line. */
export function bufferStatus(followed: Followed, seconds: number): BufferStatus {
  const row = windowRowAt(followed.run, followed.flowIndex, seconds)
  if (!row) return { text: 'simulating this stretch…', isBlocked: false }
  const blockage = blockageAt(followed.run, followed.flowIndex, seconds)
  if (!blockage) return describeWaiting(followed, row, seconds)
  // Not "idle": packets that left earlier may still be crossing the path.
  const starved = namePaths(followed, blockage.paths)
  const text = `Blocked: the window starves ${starved}. ${describeBlockage(followed, blockage, row, seconds)}`
  return { text, isBlocked: true, tsn: 'tsn' in blockage ? blockage.tsn : undefined }
}

/** For playback too fast to read about single chunks: what the window cost in the stretch that ends now. */
export function recentStatus(followed: Followed, seconds: number, lastSeconds: number): BufferStatus {
  const { run, flowIndex } = followed
  const from = Math.max(0, seconds - lastSeconds)
  const share = starvedShare(run, flowIndex, from, seconds)
  const lately = from > 0 ? `In the last ${formatNumber(lastSeconds)} s` : 'So far'
  if (share < NEGLIGIBLE_SHARE)
    return { text: `${lately} the window has cost next to nothing.`, isBlocked: false }
  const paths = starvedShares(run, flowIndex, from, seconds).flatMap((own, path) =>
    own >= NEGLIGIBLE_SHARE ? path : [],
  )
  return {
    text: `${lately} the window has left ${formatPercent(share)} of the capacity idle, on ${namePaths(followed, paths)}.`,
    isBlocked: true,
  }
}

/** The line that can be read at a speed of playback, which is 0 while paused. */
export function statusAtSpeed(followed: Followed, seconds: number, speed: number): BufferStatus {
  return speed >= TOO_FAST ? recentStatus(followed, seconds, 2 * speed) : bufferStatus(followed, seconds)
}
