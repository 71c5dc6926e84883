/** Paints the line of packets that wait before a pipe, in its link's frame. */
import { min, sum } from 'd3'
import { channelAt, type IndexRange, queuedAt } from '../../../run/queries/link-use.ts'
import { isReverse, linkOf } from '../../../run/queries/on-links.ts'
import type { Run } from '../../../run/types.ts'
import { formatMs, formatNumber, roundToFigures } from '../../../text/numbers.ts'
import { firstThatFits } from '../../../text/fit.ts'
import type { Box } from '../../kit/canvas/marks.ts'
import { fillBox, write } from '../../kit/canvas/pen.ts'
import type { Surface } from '../../kit/canvas/surface.ts'
import { SMALL_TYPE_PX } from '../../kit/styles/palette.ts'
import { xAlong } from './geometry.ts'
import type { CaptionPlace } from './labels.ts'
import { paintPacket } from './paint-pipe.ts'
import { fillOf, inkOf, kindOf, type LaneNow, lanesNow, type PacketKind, type Scene } from './scene.ts'

const WIDEST_PACKET_PX = 13
const NEARLY_FULL_SHARE = 0.85
/** Between the first packet and the pipe, and behind the last for the cross of a drop. */
const [MOUTH_GAP_PX, TAIL_PX] = [4, 14]
/** Narrower packets are painted in stripes of this width, each in the colour of its first. */
const LEAST_STRIPE_PX = 3.5

function peakOf({ summary }: Run, channel: number): number {
  return summary.links[Math.floor(channel / 2)][isReverse(channel) ? 'reverse' : 'forward'].peakQueuePackets
}

/** The room for a packet at which the longest queue of the run fits. */
function fittingPitch({ run, scale }: Scene, { lane, channel }: LaneNow): number {
  const roomPx = Math.max(0.6 * lane.queuePx, lane.queuePx - (MOUTH_GAP_PX + TAIL_PX) * scale)
  return Math.min(WIDEST_PACKET_PX * scale, roomPx / Math.max(1, peakOf(run, channel)))
}

const sharedPitches = new WeakMap<Scene, number>()

/** The bottlenecks give a packet the same room, so that their queues can be compared, unless one is far longer. */
function pitchOf(scene: Scene, now: LaneNow): number {
  if (!sharedPitches.has(scene)) {
    const lanes = scene.geometry.links.flatMap((link) => lanesNow(scene, link, 0))
    sharedPitches.set(
      scene,
      min(lanes, (each) => (each.lane.isBottleneck ? fittingPitch(scene, each) : undefined)) ?? Infinity,
    )
  }
  const own = fittingPitch(scene, now)
  return Math.min(own, Math.max(sharedPitches.get(scene) as number, own / 4))
}

/** The box of so many packets, from the one at a place in the queue. The next to be sent is at place 0. */
export function boxInQueue(scene: Scene, now: LaneNow, place: number, count = 1): Box {
  const { lane } = now
  const pitch = pitchOf(scene, now)
  const gapPx = Math.min(MOUTH_GAP_PX * scene.scale, 0.1 * lane.queuePx)
  const xs = [place, place + count].map((edge) => xAlong(lane, -gapPx - edge * pitch))
  return {
    x: Math.min(...xs),
    y: lane.y - lane.queueHeight / 2,
    width: count * pitch,
    height: lane.queueHeight,
  }
}

/** The first wording that fits, whatever its digits are, so that a caption does not flicker between two. Gives it. */
export function writeCaption(
  context: Surface,
  { scale }: Scene,
  place: CaptionPlace | undefined,
  wordings: string[],
  colour: string,
  bold = false,
): string | undefined {
  if (!place) return undefined
  const font = { px: SMALL_TYPE_PX * scale, bold }
  const widest = wordings.map((text) => text.replace(/\d/g, '4'))
  const text = wordings[widest.indexOf(firstThatFits(widest, place.width, font) ?? '')]
  const align = place.side > 0 ? 'right' : 'left'
  if (text)
    write(context, text, place.x + (place.side * place.width) / 2, place.y, { ...font, colour, align })
  return text
}

/** A packet is whole while it waits, whatever the link will do to it. */
function kindInQueue(scene: Scene, row: number): PacketKind {
  const kind = kindOf(scene, row)
  return kind !== 'lost' ? kind : scene.run.detail.hops.attempt[row] > 0 ? 'copy' : 'data'
}

/** How long a packet that joins the queue now would wait, if the rate stayed as it is. At a rate of 0 that has no end. */
function waitSecondsOf(
  { run }: Scene,
  { sendings, channel, seconds, mbps }: LaneNow,
  [first, end]: IndexRange,
): number {
  const { rows, starts, ends } = sendings
  if (ends[end - 1] <= channelAt(run.scenario, channel, seconds).untilSeconds) return ends[end - 1] - seconds
  const sendingSecondsOf = (row: number): number => (8 * run.detail.hops.bytes[row]) / (1e6 * mbps)
  const restOfCurrent = Math.min(starts[first] - seconds, sendingSecondsOf(rows[Math.max(0, first - 1)]))
  return restOfCurrent + sum(rows.slice(first, end), sendingSecondsOf)
}

/** Gives the wordings of a note: the queue's wait, if its caption had no room for that, or that it is nearly full. */
export function paintQueue(context: Surface, scene: Scene, now: LaneNow): string[] | undefined {
  const { run, palette } = scene
  const { rows } = now.sendings
  const [first, end] = queuedAt(run, now.sendings, now.seconds)
  const place = scene.labelling.captions.get(now.lane)?.queue
  if (end === first) {
    if (now.lane.isBottleneck) writeCaption(context, scene, place, ['no queue'], palette.muted)
    return undefined
  }

  const stride = Math.ceil(LEAST_STRIPE_PX / pitchOf(scene, now))
  const colours = new Set<string>()
  for (let index = first; index < end; index += stride) {
    const row = rows[index]
    const box = boxInQueue(scene, now, index - first, Math.min(stride, end - index))
    const kind = kindInQueue(scene, row)
    const { text } = inkOf(scene, row)
    if (box.width >= 2 * LEAST_STRIPE_PX && stride === 1) paintPacket(context, scene, row, kind, box)
    else
      fillBox(context, fillOf(scene, row, kind), box.x + 0.5, box.y, Math.max(1, box.width - 1), box.height)
    colours.add(text).add(inkOf(scene, rows[Math.min(index + 1, end - 1)]).text)
  }
  const waitMs = 1000 * waitSecondsOf(scene, now, [first, end])
  const [count, wait] = [formatNumber(end - first), formatMs(roundToFigures(waitMs, 2))]
  const withWait = [
    `${count} in the queue: a wait of ${wait}`,
    `${count} queued: ${wait} wait`,
    `${count} queued, ${wait}`,
  ]
  const wordings = [...(Number.isFinite(waitMs) ? withWait : []), `${count} queued`, count]
  const written = writeCaption(
    context,
    scene,
    place,
    wordings,
    colours.size === 1 ? [...colours][0] : palette.text,
    true,
  )
  if (written && !withWait.includes(written) && Number.isFinite(waitMs))
    return [`a wait of ${wait}`, `${wait} wait`, wait]
  const isNearlyFull = end - first >= NEARLY_FULL_SHARE * linkOf(run.scenario, now.channel).queuePackets
  return isNearlyFull ? ['the queue is nearly full', 'nearly full'] : undefined
}

/** Where a packet that found the queue full, or that RED turned away, is crossed out: just behind the queue. */
export function tailOf(scene: Scene, now: LaneNow): number {
  const [first, end] = queuedAt(scene.run, now.sendings, now.seconds)
  const count = Math.min(end - first + 1, linkOf(scene.run.scenario, now.channel).queuePackets)
  const distancePx = count * pitchOf(scene, now) + (MOUTH_GAP_PX + TAIL_PX / 2) * scene.scale
  return xAlong(now.lane, -Math.min(distancePx, now.lane.queuePx - 5 * scene.scale))
}
