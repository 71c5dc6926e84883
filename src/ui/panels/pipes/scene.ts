/** All that one frame of the moving layer is painted from, and what each packet looks like. */
import { Chunk, Fate } from '../../../run/codes.ts'
import { channelAt, channelOf, type Sendings, sendingsOf } from '../../../run/queries/link-use.ts'
import { perFlow } from '../../../run/queries/per-flow.ts'
import { MTU_BYTES } from '../../../run/sizes.ts'
import { isCrossTraffic } from '../../../scenario/flow-kinds.ts'
import { printable, shorten } from '../../../scenario/quote.ts'
import { type Look, type Palette, tintOf } from '../../kit/styles/palette.ts'
import type { Followed } from '../../store/followed.ts'
import { tcpFlowsOf } from '../../store/tcp-flows.ts'
import { type Geometry, type Lane, type LinkShape, thicknessAt } from './geometry.ts'
import type { Labelling } from './labels.ts'

export interface Scene extends Followed, Look {
  geometry: Geometry
  labelling: Labelling
  /** Simulated seconds for each real one, and whether they are passing. */
  speed: number
  isPlaying: boolean
  /** What the user follows. */
  tsn: number | null
  packetId: number | null
  /** A lesson has asked a question, which the reason for a gap might answer. */
  hidesReasons: boolean
}

/** One lane at one moment. Its pipe holds what the transmitter did in the last `spanSeconds`, the oldest at the far end. */
export interface LaneNow {
  link: LinkShape
  lane: Lane
  channel: number
  sendings: Sendings
  seconds: number
  spanSeconds: number
  mbps: number
  isUp: boolean
  thickness: number
  /** Packets cross it faster than the eye can follow. */
  isBlurred: boolean
}

/** A link with next to no delay is drawn as if it held this much of a packet, so that something can be seen to move. */
const LEAST_PACKETS_HELD = 0.5
const QUICKEST_CROSSING_SECONDS = 0.095

const linkIndexes = perFlow(({ scenario }) => new Map(scenario.links.map(({ id }, index) => [id, index])))

/** The lanes of a link. None if the run is of an earlier network that did not have it. */
export function lanesNow(
  { run, geometry, speed, isPlaying }: Scene,
  link: LinkShape,
  seconds: number,
): LaneNow[] {
  const linkIndex = linkIndexes(run, 0).get(link.id)
  if (linkIndex === undefined) return []
  return link.lanes.map((lane): LaneNow => {
    const channel = channelOf(linkIndex, lane.reverse)
    const { mbps, isUp, delaySeconds } = channelAt(run.scenario, channel, seconds)
    const leastSeconds = lane.isPipe ? (LEAST_PACKETS_HELD * 8 * MTU_BYTES) / (1e6 * (lane.mbps || 1)) : 1e-9
    const spanSeconds = Math.max(delaySeconds, leastSeconds)
    return {
      link,
      lane,
      channel,
      seconds,
      spanSeconds,
      mbps,
      isUp,
      sendings: sendingsOf(run, channel),
      thickness: lane.isPipe ? thicknessAt(geometry, lane, mbps) : lane.thickness,
      isBlurred: isPlaying && spanSeconds / speed < QUICKEST_CROSSING_SECONDS,
    }
  })
}

/** How far down the pipe a bit is that left at some moment. */
export function distanceOf({ lane, seconds, spanSeconds }: LaneNow, leftSeconds: number): number {
  return lane.lengthPx * Math.max(0, Math.min(1, (seconds - leftSeconds) / spanSeconds))
}

/** How a flow, or a path of the followed flow, is painted. */
export interface Ink {
  solid: string
  ofCopy: string
  /** For text on the surface, and on `solid`. */
  text: string
  onSolid: string
  /** What another flow is called, in full and in short. */
  names?: [string, string]
}

function inksFor(followed: Followed, palette: Palette): Ink[][] {
  const coloured = (text: string): Ink => ({
    solid: text,
    ofCopy: tintOf(palette, text, 'half'),
    text,
    onSolid: palette.surface,
  })
  const grey = {
    ...coloured(palette.muted),
    solid: tintOf(palette, palette.muted, 'half'),
    onSolid: palette.text,
  }
  return followed.run.scenario.flows.map((flow, flowIndex): Ink[] => {
    if (flowIndex === followed.flowIndex) return palette.pathTexts.map(coloured)
    const tcp = tcpFlowsOf(followed).find((each) => each.flowIndex === flowIndex)
    const ink = tcp?.colour === undefined ? grey : coloured(palette.pathTexts[tcp.colour])
    const names: Ink['names'] = tcp
      ? [tcp.name, tcp.shortName]
      : isCrossTraffic(flow)
        ? ['cross traffic', 'cross traffic']
        : [`other flow (${shorten(printable(flow.id))})`, 'other flow']
    return palette.pathTexts.map(() => ({ ...ink, names }))
  })
}

const knownInks = new WeakMap<Scene, Ink[][]>()

/** By flow and path. */
export function inksOf(scene: Scene): Ink[][] {
  let inks = knownInks.get(scene)
  if (!inks) knownInks.set(scene, (inks = inksFor(scene, scene.palette)))
  return inks
}

export function inkOf(scene: Scene, row: number): Ink {
  const { flow, path } = scene.run.detail.hops
  return inksOf(scene)[flow[row]][path[row]]
}

/** `lost` is a packet that the far end of its link will not get. `control` carries no data: an ack, or a handshake's chunk. */
export type PacketKind = 'data' | 'copy' | 'lost' | 'control'

export function kindOf({ run }: Followed, row: number): PacketKind {
  const { chunk, fate, attempt } = run.detail.hops
  if (fate[row] === Fate.Lost || fate[row] === Fate.LinkDown || fate[row] === Fate.DroppedByUser)
    return 'lost'
  if (chunk[row] !== Chunk.DATA && chunk[row] !== Chunk.TCP_DATA && chunk[row] !== Chunk.CROSS)
    return 'control'
  return attempt[row] > 0 ? 'copy' : 'data'
}

export function fillOf(scene: Scene, row: number, kind = kindOf(scene, row)): string {
  if (kind === 'lost') return scene.palette.border
  if (kind === 'control') return scene.palette.text
  return inkOf(scene, row)[kind === 'copy' ? 'ofCopy' : 'solid']
}
