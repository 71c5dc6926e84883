/** The one sentence under the picture: what is going on in a phase of the run, and what it costs. */
import { mean, mode, range, sum } from 'd3'
import { Limit, PathState } from '../../../run/codes.ts'
import { outrunMbps } from '../../../run/pace.ts'
import { narrowestAt } from '../../../run/queries/link-use.ts'
import { resultOf, settingsOf } from '../../../run/queries/per-flow.ts'
import {
  idleSharesIn,
  NEGLIGIBLE_SHARE,
  type Phase,
  phaseAt,
  samplesIn,
  SERIOUS_SHARE,
  shareOfCapacity,
  windowCauseIn,
} from '../../../run/queries/phases.ts'
import { valueAt } from '../../../run/series.ts'
import { PACKET_HEADER_BYTES } from '../../../run/sizes.ts'
import type { FlowSeries } from '../../../run/types.ts'
import { formatMs, formatPercent, roundToFigures } from '../../../text/numbers.ts'
import { flowOf, type Followed, pathNamesOf } from '../../store/followed.ts'

export interface Sentence {
  start: string
  /** The end of the sentence, if that names capacity which goes unused. */
  cost?: string
  /** The receive window costs enough for the cost to be red. */
  isAlarming?: boolean
}

/** A path is named if it bears this much of a loss. */
const NAMED_SHARE = 0.15
const MOST_PATHS_NAMED = 2
/** Paths share one figure unless that of one is this many times another's. */
const UNLIKE_TIMES = 1.5
/** Copies are worth a word from this share of the capacity on. */
const COPIES_SHARE = 0.02
/** A path is the slow one if its round trip is this many times as long as that of the path which it stalls. */
const SLOWER_TIMES = 1.5

/** A phase of the followed flow. */
interface Subject extends Followed {
  phase: Phase
  series: FlowSeries
}

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1)

/** "Path 1", "both paths", with the form of a verb that goes with it. A user's name keeps its own first letter. */
function pathsThat(
  subject: Followed,
  paths: number[],
  [one, many]: [string, string],
  opensSentence = false,
): string {
  const names = pathNamesOf(subject)
  if (paths.length === 1) return `${names[paths[0]]} ${one}`
  if (paths.length <= MOST_PATHS_NAMED && paths.length < names.length)
    return `${paths.map((path) => names[path]).join(' and ')} ${many}`
  const counted =
    paths.length < names.length
      ? `${paths.length} paths`
      : paths.length === 2
        ? 'both paths'
        : `all ${paths.length} paths`
  return `${opensSentence ? capitalised(counted) : counted} ${many}`
}

/** The paths that bear most of some unused capacity. */
function worstPaths({ run, flowIndex }: Followed, shares: number[]): number[] {
  const lostMbps = resultOf(run, flowIndex).paths.map(({ capacityMbps }, path) => shares[path] * capacityMbps)
  const worst = range(shares.length).filter(
    (path) => lostMbps[path] >= NAMED_SHARE * Math.max(...lostMbps) && shares[path] >= NEGLIGIBLE_SHARE,
  )
  return worst.length > 0 ? worst : [lostMbps.indexOf(Math.max(...lostMbps))]
}

/** "Path 2 goes unused 64% of the time", or "for 580 ms" if that is all of the phase. */
export function costOf(followed: Followed, { fromSeconds, toSeconds }: Phase, shares: number[]): string {
  const paths = worstPaths(followed, shares)
  const share = shareOfCapacity(followed.run, followed.flowIndex, shares, paths)
  const own = paths.map((path) => shares[path])
  if (Math.max(...own) > UNLIKE_TIMES * Math.min(...own)) {
    if (paths.length > MOST_PATHS_NAMED)
      return `${formatPercent(shareOfCapacity(followed.run, followed.flowIndex, shares))} of the capacity goes unused`
    const [first, second] = paths.toSorted((a, b) => shares[b] - shares[a])
    const names = pathNamesOf(followed)
    return `${names[first]} goes unused ${formatPercent(shares[first])} of the time, and ${names[second]} for ${formatPercent(shares[second])}`
  }
  const howLong =
    share > 0.99
      ? `for ${formatMs(roundToFigures(1000 * (toSeconds - fromSeconds), 2))}`
      : `${formatPercent(share)} of the time`
  return `${pathsThat(followed, paths, ['goes', 'go'])} unused ${howLong}`
}

function cutPaths({ run, flowIndex, phase }: Subject): number[] {
  return idleSharesIn(run, flowIndex, 'noCapacitySeconds', phase).flatMap((share, path) =>
    share > 1 - NEGLIGIBLE_SHARE ? path : [],
  )
}

function growthOf({ series, phase }: Subject, total: 'retransmissions' | 'needlessRetransmissions'): number {
  return valueAt(series[total], phase.toSeconds) - valueAt(series[total], phase.fromSeconds)
}

/** Most resends were needed, so they were for packets that were lost and not just late. */
function hasLosses(subject: Subject): boolean {
  return growthOf(subject, 'retransmissions') > 2 * growthOf(subject, 'needlessRetransmissions')
}

/** What the packets that fill the buffer wait for. */
function awaited(subject: Subject, shares: number[]): string {
  const { series, phase } = subject
  const names = pathNamesOf(subject)
  const roundTrips = series.paths.map(({ srttMs }) => mean(samplesIn(srttMs, phase)) ?? 0)
  const slowest = roundTrips.indexOf(Math.max(...roundTrips))
  const quickestStalled = Math.min(...worstPaths(subject, shares).map((path) => roundTrips[path]))
  if (roundTrips[slowest] >= SLOWER_TIMES * quickestStalled) return `the slower ${names[slowest]}`
  return hasLosses(subject) ? 'lost ones to be sent again' : 'late ones'
}

function blocked(subject: Subject): Sentence {
  const { run, flowIndex, phase } = subject
  const shares = idleSharesIn(run, flowIndex, 'windowIdleSeconds', phase)
  const cost = `${costOf(subject, phase, shares)}.`
  const cut = cutPaths(subject)
  const cause = {
    hole: () =>
      cut.length > 0
        ? `${pathsThat(subject, cut, ['is cut', 'are cut'], true)}, and the buffer waits for the packets that were lost there`
        : `The buffer fills with packets that wait for ${awaited(subject, shares)}`,
    reader: () => 'The buffer fills with packets that the application has not read',
    message: () => 'The buffer fills with the parts of a large message',
    share: () => 'Each path may use only its share of the receive buffer',
    flight: () => 'The packets on their way take up the whole receive window',
  }[windowCauseIn(run, flowIndex, phase)]()
  return { start: `${cause}, so `, cost, isAlarming: true }
}

const HELD_BY: Partial<Record<Limit, string>> = {
  [Limit.SendBuffer]: 'The send buffer is full',
  [Limit.NothingToSend]: 'The application has little to send',
  [Limit.Scheduler]: 'The scheduler holds packets back',
  [Limit.Resends]: 'Packets that must be sent again hold up new ones',
  [Limit.Unused]: 'The sender leaves a path out at times',
  [Limit.PathDown]: 'The sender has not yet heard that the path works',
}

/** Why paths that are in use are not full. */
function reasonForIdling(subject: Subject, paths: number[]): string {
  const { run, flowIndex, phase, series } = subject
  const [byWindow, byCwnd, byOther] = (
    ['windowIdleSeconds', 'cwndIdleSeconds', 'otherIdleSeconds'] as const
  ).map((gauge) => shareOfCapacity(run, flowIndex, idleSharesIn(run, flowIndex, gauge, phase), paths))
  if (byWindow > Math.max(byCwnd, byOther)) return 'The receive window closes now and then'
  if (byOther > byCwnd) {
    const limits = paths
      .flatMap((path) => samplesIn(series.paths[path].limit, phase))
      .filter((limit) => limit in HELD_BY)
    return HELD_BY[mode(limits) as Limit] ?? 'The sender has nothing that it may send'
  }
  if (settingsOf(run, flowIndex).isRateBased) return 'The receiver keeps the sending rate low'
  return hasLosses(subject)
    ? 'Losses keep the congestion window small'
    : 'The congestion window holds the sender back'
}

/** All paths are in use, and full. */
function full(subject: Subject, unusedShare: number): string {
  const { run, flowIndex, phase, series } = subject
  const all = range(series.paths.length)
  const { capacityShares, capacityMbps } = resultOf(run, flowIndex)
  const state = `full ${unusedShare < NEGLIGIBLE_SHARE ? 'nearly all' : 'most of'} the time`
  const narrowest = new Set(all.map((path) => narrowestAt(run, flowIndex, path, phase.fromSeconds).channel))
  const areFull =
    narrowest.size === 1 && all.length > 1
      ? `The link that the paths share is ${state}`
      : pathsThat(subject, all, [`is ${state}`, `are ${state}`], true)
  const hasRivals = run.scenario.flows.some(
    ({ startSeconds, stopSeconds = Infinity }, index) =>
      index !== flowIndex && startSeconds < phase.toSeconds && stopSeconds > phase.fromSeconds,
  )
  if (hasRivals && capacityShares.otherFlows >= NEGLIGIBLE_SHARE)
    return `${areFull}, and other flows take ${formatPercent(capacityShares.otherFlows)} of the capacity over the run.`
  const copyMegabits =
    (8 *
      growthOf(subject, 'retransmissions') *
      (PACKET_HEADER_BYTES + settingsOf(run, flowIndex).chunkBytes)) /
    1e6
  const copyShare = copyMegabits / (phase.toSeconds - phase.fromSeconds) / capacityMbps
  if (copyShare >= COPIES_SHARE) {
    const which = series.zone.values.length > 0 ? 'late packets' : 'packets that were sent before'
    return `${areFull}, and ${formatPercent(copyShare)} of the capacity carries copies of ${which}.`
  }
  const unused = unusedShare < 0.01 ? 'next to none' : `only ${formatPercent(unusedShare)}`
  return `${areFull}, so ${unused} of the capacity goes unused.`
}

function running(subject: Subject): Sentence {
  const { run, flowIndex, phase, series } = subject
  const all = range(series.paths.length)
  const cut = cutPaths(subject)
  const areCut = cut.length > 0 ? pathsThat(subject, cut, ['is cut', 'are cut'], true) : ''
  if (cut.length === all.length) return { start: `${areCut}, so nothing gets through.` }
  const spare = all.filter(
    (path) =>
      !cut.includes(path) &&
      samplesIn(series.paths[path].limit, phase).every((limit) => limit === Limit.Unused),
  )
  const inUse = all.filter((path) => !cut.includes(path) && !spare.includes(path))
  const byGauge = (['windowIdleSeconds', 'cwndIdleSeconds', 'otherIdleSeconds'] as const).map((gauge) =>
    idleSharesIn(run, flowIndex, gauge, phase),
  )
  const unused = all.map((path) => sum(byGauge, (shares) => shares[path]))
  const unusedShare = shareOfCapacity(run, flowIndex, unused, inUse)
  if (unusedShare >= SERIOUS_SHARE) {
    const shares = unused.map((share, path) => (inUse.includes(path) ? share : 0))
    const reason = reasonForIdling(subject, worstPaths(subject, shares))
    const delayMs = resultOf(run, flowIndex).messages?.meanDelayMs
    // Timed messages need only what they need, so what counts for them is their delay.
    if (delayMs && outrunMbps(flowOf(subject), resultOf(run, flowIndex)) === null) {
      const room = areCut ? `${areCut}, but there is capacity to spare` : 'There is capacity to spare'
      return { start: `${room}, and over the run a message takes ${formatMs(delayMs)} on average to arrive.` }
    }
    const start = areCut ? `${areCut}, and ${reason[0].toLowerCase()}${reason.slice(1)}` : reason
    return { start: `${start}, so `, cost: `${costOf(subject, phase, shares)}.` }
  }
  if (areCut && inUse.length > 0)
    return { start: `${areCut}, so ${pathsThat(subject, inUse, ['carries', 'carry'])} everything.` }
  if (spare.length === 0) return { start: full(subject, unusedShare) }
  const isBackup = spare.every(
    (path) => mode(samplesIn(series.paths[path].state, phase)) === PathState.StandingBy,
  )
  const idle = pathsThat(
    subject,
    spare,
    isBackup ? ['is only a backup', 'are only backups'] : ['is given no new data', 'are given no new data'],
    true,
  )
  const shares = unused.map((share, path) => (spare.includes(path) ? share : 0))
  return {
    start: `${idle}, so `,
    cost: `${formatPercent(shareOfCapacity(run, flowIndex, shares))} of the capacity goes unused.`,
  }
}

function sentenceOf(subject: Subject): Sentence {
  const { run, flowIndex, phase } = subject
  switch (phase.kind) {
    case 'opening':
      return {
        start:
          flowOf(subject).startSeconds > 0
            ? 'The transfer has not begun yet.'
            : 'The two ends shake hands before any data is sent.',
      }
    case 'starting':
      return { start: 'The sender starts slowly, and sends more with each round trip.' }
    case 'over':
      return {
        start:
          resultOf(run, flowIndex).completionSeconds === null
            ? 'The sender got no answer, and has given up.'
            : 'The transfer is complete.',
      }
    case 'blocked':
      return blocked(subject)
    case 'running':
      return running(subject)
  }
}

const known = new WeakMap<Phase, Sentence>()

/** The same object throughout a phase, whether the run is paused or played, and at any speed. */
export function sentenceAt({ run, flowIndex }: Followed, seconds: number): Sentence {
  const phase = phaseAt(run, flowIndex, seconds)
  const sentence =
    known.get(phase) ?? sentenceOf({ run, flowIndex, phase, series: run.overview.flows[flowIndex] })
  known.set(phase, sentence)
  return sentence
}
