/**
 * Divides a flow's run into a few long phases. The receive window opens and closes many times a second, so what is said
 * about a run is said of a whole phase, and holds still while it plays.
 */
import { bisector, greatest, max, mean, min, pairs, range, sum } from 'd3-array'
import { pointsUpTo, valueAt } from '../series.ts'
import type { FlowSeries, IdleGauge, Run, Series, SeriesSet } from '../types.ts'
import { idleShare } from './idle.ts'
import { resultOf, sctpFlowOf, settingsOf } from './per-flow.ts'

export interface Phase {
  /** `opening` lasts until the first data is sent, and `starting` while the first slow start leaves links unused. */
  kind: 'opening' | 'starting' | 'blocked' | 'running' | 'over'
  fromSeconds: number
  toSeconds: number
}

/** Below this share of the capacity, what the window costs is not worth a word. */
export const NEGLIGIBLE_SHARE = 0.05
/** The run is judged in slices of two round trips, or longer ones in a long run. */
const SLICES = { roundTrips: 2, most: 60, least: 6, longEnoughSeconds: 2 }
/** From this share of the capacity on, blocking is serious. */
export const SERIOUS_SHARE = 0.1
/** Where blocking is not serious on the whole, a stretch of it stands out only if it costs this much for a whole slice. */
const STANDING_OUT_SHARE = 0.4
/** A stretch of blocking goes on across so many slices without any, or across this share of all slices if that is more. */
const BRIDGED = { slices: 2, share: 0.15 }
const START = { mostRoundTrips: 20, idleShare: 0.15 }
/** A path that fails or comes back starts a new phase, unless paths do so all the time. */
const MOST_STATE_CHANGES = 12
const SAMPLES = 48

type Stretch = Pick<Phase, 'fromSeconds' | 'toSeconds'>

/** By path, the share of a stretch for which its narrowest link was idle for some reason. */
export function idleSharesIn(
  run: Run,
  flowIndex: number,
  gauge: IdleGauge,
  { fromSeconds, toSeconds }: Stretch,
): number[] {
  return run.overview.flows[flowIndex].paths.map((path) => idleShare(path[gauge], fromSeconds, toSeconds))
}

/** Shares by path, as one share of the capacity of all the paths, or of some. */
export function shareOfCapacity(
  run: Run,
  flowIndex: number,
  shares: number[],
  paths = range(shares.length),
): number {
  const mbpsOf = (path: number): number => resultOf(run, flowIndex).paths[path].capacityMbps
  return sum(paths, (path) => shares[path] * mbpsOf(path)) / sum(paths, mbpsOf) || 0
}

/** A series at moments spread over a stretch. */
export function samplesIn(series: Series, { fromSeconds, toSeconds }: Stretch): number[] {
  return range(SAMPLES).map((at) =>
    valueAt(series, fromSeconds + ((at + 0.5) / SAMPLES) * (toSeconds - fromSeconds)),
  )
}

/** When a running total first exceeded a value. */
function firstAbove({ seconds, values }: Series, value: number): number {
  return seconds[values.findIndex((each) => each > value)] ?? Infinity
}

/** From the start of the first spell of idleness in a stretch to the end of the last. */
function trimmed({ paths }: FlowSeries, { fromSeconds, toSeconds }: Stretch): Stretch {
  const spells = paths.flatMap(({ windowIdleSeconds: total }) => {
    const spellAt = (point: number): number[] => [
      total.seconds[point] - (total.values[point] - total.values[point - 1]),
      total.seconds[point],
    ]
    const last = pointsUpTo(total, toSeconds)
    return [pointsUpTo(total, fromSeconds), last - 1, last]
      .map(spellAt)
      .filter(([start, end]) => start < toSeconds && end > fromSeconds)
  })
  return {
    fromSeconds: Math.max(fromSeconds, min(spells, ([start]) => start) ?? fromSeconds),
    toSeconds: Math.min(toSeconds, max(spells, ([, end]) => end) ?? toSeconds),
  }
}

/** The phases of a stretch in which the network does not change. */
function phasesWithin(
  run: Run,
  flowIndex: number,
  whole: Stretch,
  sliceSeconds: number,
  isFirst: boolean,
): Phase[] {
  const costOf = (stretch: Stretch): number =>
    shareOfCapacity(run, flowIndex, idleSharesIn(run, flowIndex, 'windowIdleSeconds', stretch))
  const count = Math.max(1, Math.round((whole.toSeconds - whole.fromSeconds) / sliceSeconds))
  const edgeAt = (slice: number): number =>
    whole.fromSeconds + ((whole.toSeconds - whole.fromSeconds) * slice) / count
  const leastCost = costOf(whole) >= SERIOUS_SHARE ? NEGLIGIBLE_SHARE : STANDING_OUT_SHARE
  const costly: [first: number, end: number][] = []
  for (const slice of range(count)) {
    if (costOf({ fromSeconds: edgeAt(slice), toSeconds: edgeAt(slice + 1) }) < leastCost) continue
    const last = costly.at(-1)
    if (last && slice - last[1] <= Math.max(BRIDGED.slices, BRIDGED.share * count)) last[1] = slice + 1
    else costly.push([slice, slice + 1])
  }
  const phases: Phase[] = []
  let at = whole.fromSeconds
  for (const [first, end] of costly) {
    const blocked = trimmed(run.overview.flows[flowIndex], {
      fromSeconds: edgeAt(first),
      toSeconds: edgeAt(end),
    })
    // Too little would be left at either end to say anything about.
    if (first === 0 && !isFirst) blocked.fromSeconds = whole.fromSeconds
    if (end === count) blocked.toSeconds = whole.toSeconds
    if (costOf(blocked) < SERIOUS_SHARE) continue
    phases.push(
      { kind: 'running', fromSeconds: at, toSeconds: blocked.fromSeconds },
      { kind: 'blocked', ...blocked },
    )
    at = blocked.toSeconds
  }
  return [...phases, { kind: 'running', fromSeconds: at, toSeconds: whole.toSeconds }]
}

/** The first slow start is over at the first resend, or when cwnd leaves little of the capacity unused. */
function endOfStart(run: Run, flowIndex: number, openSeconds: number): number {
  const roundTrip = (min(resultOf(run, flowIndex).paths, ({ meanRttMs }) => meanRttMs) ?? 0) / 1000
  const isUpToSpeed = (fromSeconds: number): boolean => {
    const shares = idleSharesIn(run, flowIndex, 'cwndIdleSeconds', {
      fromSeconds,
      toSeconds: fromSeconds + roundTrip,
    })
    return shareOfCapacity(run, flowIndex, shares) < START.idleShare
  }
  const moments = range(START.mostRoundTrips + 1).map((trips) => openSeconds + trips * roundTrip)
  return Math.min(
    moments.find(isUpToSpeed) ?? Math.max(...moments),
    firstAbove(run.overview.flows[flowIndex].retransmissions, 0),
  )
}

function findPhases(run: Run, flowIndex: number): Phase[] {
  const { scenario, simulatedSeconds } = run
  const { completionSeconds, abortedSeconds, paths } = resultOf(run, flowIndex)
  const endSeconds = completionSeconds ?? abortedSeconds ?? simulatedSeconds
  const openSeconds = Math.min(endSeconds, firstAbove(run.overview.flows[flowIndex].nextTsn, 1))
  const lifeSeconds = endSeconds - openSeconds
  const roundTrip = (max(paths, ({ meanRttMs }) => meanRttMs) ?? 0) / 1000
  const sliceSeconds = Math.min(
    lifeSeconds / SLICES.least,
    Math.max(SLICES.roundTrips * roundTrip, Math.min(SLICES.longEnoughSeconds, lifeSeconds / SLICES.most)),
  )
  const stateChanges = run.overview.flows[flowIndex].paths.flatMap(({ state }) => [
    ...state.seconds.subarray(1),
  ])
  const changes = [
    ...(stateChanges.length <= MOST_STATE_CHANGES ? stateChanges : []),
    ...scenario.events.flatMap((event) => ('set' in event ? event.atSeconds : [])),
    ...scenario.flows.flatMap(({ startSeconds, stopSeconds }) => [startSeconds, stopSeconds ?? 0]),
  ].filter((seconds) => seconds > openSeconds && seconds < endSeconds)
  const edges = [...new Set([openSeconds, ...changes.sort((a, b) => a - b), endSeconds])]
  const middle = pairs(edges).flatMap(([fromSeconds, toSeconds], index) =>
    phasesWithin(run, flowIndex, { fromSeconds, toSeconds }, sliceSeconds, index === 0),
  )
  const [firstEnd, upToSpeed] = [middle[0]?.toSeconds ?? openSeconds, endOfStart(run, flowIndex, openSeconds)]
  // What is left of the first phase may be too short for a sentence of its own.
  const startedSeconds = firstEnd - upToSpeed < upToSpeed - openSeconds ? firstEnd : upToSpeed
  if (middle[0]) middle[0].fromSeconds = startedSeconds
  const phases: Phase[] = [
    { kind: 'opening', fromSeconds: -Infinity, toSeconds: openSeconds },
    { kind: 'starting', fromSeconds: openSeconds, toSeconds: startedSeconds },
    ...middle,
    {
      kind: 'over',
      fromSeconds: endSeconds,
      toSeconds: (completionSeconds ?? abortedSeconds) === null ? endSeconds : Infinity,
    },
  ]
  return phases.filter(({ fromSeconds, toSeconds }) => toSeconds > fromSeconds)
}

const known = new WeakMap<SeriesSet, Phase[][]>()

/** In order, and without gaps. They come from the overview, so they do not depend on where the playhead is. */
export function phasesOf(run: Run, flowIndex: number): Phase[] {
  const byFlow = known.get(run.overview) ?? []
  known.set(run.overview, byFlow)
  return (byFlow[flowIndex] ??= findPhases(run, flowIndex))
}

const byStart = bisector((phase: Phase) => phase.fromSeconds)

export function phaseAt(run: Run, flowIndex: number, seconds: number): Phase {
  const phases = phasesOf(run, flowIndex)
  return phases[byStart.right(phases, seconds) - 1]
}

/**
 * What takes up a closed window: data that waits for an earlier chunk, for the application or for the rest of its
 * message; a path's share under buffer splitting; or else the chunks that are still in flight.
 */
export type WindowCause = 'hole' | 'reader' | 'message' | 'share' | 'flight'

/** Waiting data is what closes the window once it takes this much of the buffer. */
const WAITING_SHARE = 0.2

export function windowCauseIn(run: Run, flowIndex: number, stretch: Stretch): WindowCause {
  const { heldBytes, unreadBytes, partialBytes } = run.overview.flows[flowIndex]
  const levels = Object.entries({ hole: heldBytes, reader: unreadBytes, message: partialBytes }).map(
    ([cause, level]) => ({
      cause: cause as WindowCause,
      bytes: mean(samplesIn(level, stretch)) ?? 0,
    }),
  )
  if (sum(levels, ({ bytes }) => bytes) >= WAITING_SHARE * sctpFlowOf(run, flowIndex).receiveBufferBytes)
    return (greatest(levels, ({ bytes }) => bytes) ?? levels[0]).cause
  return settingsOf(run, flowIndex).options.bufferSplitting ? 'share' : 'flight'
}
