/**
 * What the transmitter of a channel (one direction of a link) did over time: when it sent each packet, which packets
 * waited for it, and when the receive window left it idle.
 */
import { bisectLeft, bisector, bisectRight, least } from 'd3-array'
import { type LinkState, linksAtTime } from '../../scenario/edits/link-state.ts'
import { rateAt, stepAt, traceOf } from '../../scenario/link-ways.ts'
import { followLinks } from '../../scenario/routes.ts'
import type { Scenario } from '../../scenario/types.ts'
import { Fate } from '../codes.ts'
import { pointsUpTo } from '../series.ts'
import type { Run } from '../types.ts'
import { isReverse, linkOf } from './on-links.ts'
import { perFlow, sctpFlowOf } from './per-flow.ts'

export function channelOf(linkIndex: number, reverse: boolean): number {
  return 2 * linkIndex + Number(reverse)
}

/** A link as it is from one of its events until the next. */
interface Epoch {
  fromSeconds: number
  link: LinkState
}

const knownEpochs = new WeakMap<Scenario, Epoch[][]>()
const byStart = bisector((epoch: Epoch) => epoch.fromSeconds)

function epochsOf(scenario: Scenario, channel: number): Epoch[] {
  let byChannel = knownEpochs.get(scenario)
  if (!byChannel) knownEpochs.set(scenario, (byChannel = []))
  if (byChannel[channel]) return byChannel[channel]
  const link = linkOf(scenario, channel)
  const events = scenario.events.filter(
    (event) => 'link' in event && 'set' in event && event.link === link.id,
  )
  const starts = [-Infinity, ...events.map(({ atSeconds }) => atSeconds).sort((a, b) => a - b)]
  return (byChannel[channel] = starts.map((fromSeconds) => ({
    fromSeconds,
    link: linksAtTime({ links: [link], events }, fromSeconds)[0],
  })))
}

export interface ChannelState {
  /** A cut link goes on sending at its rate, and loses what it sends. */
  mbps: number
  isUp: boolean
  /** The longest that a bit takes to cross, jitter included. */
  delaySeconds: number
  /** When this may next change. */
  untilSeconds: number
}

export function channelAt(scenario: Scenario, channel: number, seconds: number): ChannelState {
  const epochs = epochsOf(scenario, channel)
  const next = byStart.right(epochs, seconds)
  const { link } = epochs[next - 1]
  const reverse = isReverse(channel)
  const trace = traceOf(link, reverse)
  const stepEnd = trace ? ((stepAt(trace, seconds) + 1) * trace.stepMs) / 1000 : Infinity
  const delayMs = (reverse ? link.reverseDelayMs : undefined) ?? link.delayMs
  return {
    mbps: rateAt(link, reverse, seconds),
    isUp: link.up,
    delaySeconds: (delayMs + link.jitterMs) / 1000,
    untilSeconds: Math.min(stepEnd, epochs[next]?.fromSeconds ?? Infinity),
  }
}

/** The packets that a channel's queue took in, in the order in which they were sent. */
export interface Sendings {
  /** Among the detail's hops. */
  rows: number[]
  /** When each one's first and last bit left. */
  starts: Float64Array
  ends: Float64Array
}

const rowsByChannel = perFlow(({ scenario, detail: { hops } }) => {
  const rows = Array.from({ length: 2 * scenario.links.length }, (): number[] => [])
  for (let row = 0; row < hops.length; row++) {
    if (hops.fate[row] !== Fate.QueueFull && hops.fate[row] !== Fate.DroppedEarly)
      rows[hops.channel[row]].push(row)
  }
  return rows
})

/** A hop does not record when its last bit left, so that is worked out from the channel's rate. */
export const sendingsOf = perFlow((run, channel): Sendings => {
  const { scenario, detail } = run
  const { departSeconds, bytes } = detail.hops
  const rows = rowsByChannel(run, 0)[channel]
  const [starts, ends] = [new Float64Array(rows.length), new Float64Array(rows.length)]
  let state = channelAt(scenario, channel, 0)
  for (let index = 0; index < rows.length; index++) {
    let at = (starts[index] = departSeconds[rows[index]])
    let megabits = (8 * bytes[rows[index]]) / 1e6
    while (at <= scenario.durationSeconds) {
      if (at >= state.untilSeconds) state = channelAt(scenario, channel, at)
      if (at + megabits / state.mbps <= state.untilSeconds) break
      megabits -= state.mbps * (state.untilSeconds - at)
      at = state.untilSeconds
    }
    ends[index] = Math.min(at + megabits / state.mbps, departSeconds[rows[index + 1]] ?? Infinity)
  }
  return { rows, starts, ends }
})

/** Of a channel's sendings, from the index `first` up to but not including `end`. */
export type IndexRange = [first: number, end: number]

/** The packets of which some bit left between two moments. */
export function sentBetween({ starts, ends }: Sendings, fromSeconds: number, toSeconds: number): IndexRange {
  return [bisectRight(ends, fromSeconds), bisectRight(starts, toSeconds)]
}

/** The packets that wait in the queue at a moment. */
export function queuedAt({ detail: { hops } }: Run, { rows, starts }: Sendings, seconds: number): IndexRange {
  const first = bisectRight(starts, seconds)
  const isEmpty = !(hops.enterSeconds[rows[first]] <= seconds)
  return [
    first,
    isEmpty ? first : bisector((row: number) => hops.enterSeconds[row]).right(rows, seconds, first),
  ]
}

/** Where a row of the hops stands among its channel's sendings. */
export function indexOfRow({ rows }: Sendings, row: number): number {
  return bisectLeft(rows, row)
}

const channelsOfPaths = perFlow((run, flowIndex) => {
  const { paths, from, to } = sctpFlowOf(run, flowIndex)
  return paths.map((ids) =>
    (followLinks(run.scenario.links, ids, from, to) ?? []).map((hop) =>
      channelOf(hop.linkIndex, hop.reverse),
    ),
  )
})

type Narrowest = ChannelState & { channel: number }

/** By path, the latest answer and when it was asked for. It holds until some link of the path changes. */
const latestNarrowest = perFlow((): { seconds: number; narrowest: Narrowest }[] => [])

/** The channel at which the capacity account reads a path at a moment: its narrowest, and of equals the first. */
export function narrowestAt(run: Run, flowIndex: number, path: number, seconds: number): Narrowest {
  const latest = latestNarrowest(run, flowIndex)
  if (latest[path]?.seconds <= seconds && seconds < latest[path].narrowest.untilSeconds)
    return latest[path].narrowest
  const states = channelsOfPaths(run, flowIndex)[path].map((channel) => ({
    channel,
    ...channelAt(run.scenario, channel, seconds),
  }))
  const slowest = least(states, ({ mbps, isUp }) => (isUp ? mbps : 0)) ?? states[0]
  const narrowest = { ...slowest, untilSeconds: Math.min(...states.map(({ untilSeconds }) => untilSeconds)) }
  latest[path] = { seconds, narrowest }
  return narrowest
}

export type Spell = [fromSeconds: number, toSeconds: number]

/** Between two moments, the spells in which a flow's receive window left a channel idle, in order and apart. */
export function windowGapsOn(
  run: Run,
  flowIndex: number,
  channel: number,
  from: number,
  to: number,
): Spell[] {
  const spells: Spell[] = []
  const paths = run.detail.series.flows[flowIndex]?.paths ?? []
  const routes = paths.length > 0 ? channelsOfPaths(run, flowIndex) : []
  routes.forEach((route, path) => {
    if (!route.includes(channel)) return
    const total = paths[path].windowIdleSeconds
    for (let point = Math.max(1, pointsUpTo(total, from)); point < total.seconds.length; point++) {
      const end = total.seconds[point]
      const start = end - (total.values[point] - total.values[point - 1])
      if (start >= to) break
      if (narrowestAt(run, flowIndex, path, (start + end) / 2).channel === channel)
        spells.push([Math.max(from, start), Math.min(to, end)])
    }
  })
  return joined(spells)
}

/** Times in the account are whole nanoseconds, so a smaller difference is rounding. */
const ROUNDING_SECONDS = 1e-9

/** Paths that share their narrowest link have spells that overlap. */
function joined(spells: Spell[]): Spell[] {
  const apart: Spell[] = []
  for (const spell of spells.sort((a, b) => a[0] - b[0])) {
    const last = apart.at(-1)
    if (last && spell[0] <= last[1] + ROUNDING_SECONDS) last[1] = Math.max(last[1], spell[1])
    else apart.push(spell)
  }
  return apart
}
