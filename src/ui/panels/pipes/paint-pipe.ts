/** Paints what is in a pipe, in its link's frame. Each packet and each gap is as long as the time that it took. */
import { greatest } from 'd3'
import { Chunk } from '../../../run/codes.ts'
import { type IndexRange, sentBetween, type Spell, windowGapsOn } from '../../../run/queries/link-use.ts'
import { CHUNK_NAMES } from '../../../scenario/types.ts'
import { firstThatFits, textWidth } from '../../../text/fit.ts'
import { formatPercent } from '../../../text/numbers.ts'
import {
  type Box,
  lostCapacityFill,
  outlineBox,
  paintCross,
  paintLostCapacity,
  writeOnPlate,
} from '../../kit/canvas/marks.ts'
import { fillBox, write } from '../../kit/canvas/pen.ts'
import type { Surface } from '../../kit/canvas/surface.ts'
import { SMALL_TYPE_PX } from '../../kit/styles/palette.ts'
import { chunkLabel } from '../../kit/words.ts'
import { NO_FLOW } from '../../store/followed.ts'
import { xAlong } from './geometry.ts'
import { distanceOf, fillOf, inkOf, kindOf, type LaneNow, type PacketKind, type Scene } from './scene.ts'
import { packetWordings, reasonsForGap } from './wordings.ts'

/** With more packets than one in so many pixels, each column of this width shows how full it is. */
const COLUMN_PX = 2
/** A line parts packets that are longer than this. */
const LEAST_PARTED_PX = 3.5
const PARTING_PX = 1.5
/** A blurred pipe shows its use over this much real time, or over so many packets if those are fewer. */
const BLUR = { realSeconds: 1, mostPackets: 4000 }
/** A handshake's or heartbeat's packet is named if the pipe holds no more packets than this. */
const MOST_NAMED_CONTROLS = 2

/** The part of the pipe that holds what left between two moments. */
export function boxBetween(now: LaneNow, fromSeconds: number, toSeconds: number, leastPx = 0): Box {
  const { lane, thickness } = now
  const tail = Math.min(distanceOf(now, toSeconds), lane.lengthPx - leastPx)
  const head = Math.max(distanceOf(now, fromSeconds), tail + leastPx)
  return {
    x: Math.min(xAlong(lane, tail), xAlong(lane, head)),
    y: lane.y - thickness / 2,
    width: head - tail,
    height: thickness,
  }
}

/** A packet's body, with a line of the surface left at its ends. */
export function paintPacket(context: Surface, scene: Scene, row: number, kind: PacketKind, box: Box): void {
  const { x, y, width, height } = box
  const parting = width >= LEAST_PARTED_PX ? Math.min(PARTING_PX * scene.scale, width / 4) : 0
  const radius = Math.min(3 * scene.scale, height / 4)
  fillBox(context, fillOf(scene, row, kind), x + parting / 2, y, width - parting, height, radius)
  if (kind !== 'copy' || width < 2 * LEAST_PARTED_PX) return
  const inner = { x: x + parting / 2 + 0.75, y: y + 0.75, width: width - parting - 1.5, height: height - 1.5 }
  outlineBox(context, inkOf(scene, row).text, inner, 1.5, radius)
}

function writeOnPacket(
  context: Surface,
  scene: Scene,
  row: number,
  kind: PacketKind,
  box: Box,
  seconds: number,
): void {
  const { run, flowIndex, palette, scale } = scene
  const { tsn, flow, chunk } = run.detail.hops
  const [x, y, px] = [box.x + box.width / 2, box.y + box.height / 2, SMALL_TYPE_PX * scale]
  const hasRoomForText = box.height >= px && box.width >= 2 * px
  const ink = inkOf(scene, row)
  const isNumbered =
    flowIndex === NO_FLOW
      ? chunk[row] === Chunk.TCP_DATA
      : flow[row] === flowIndex && chunk[row] === Chunk.DATA
  const style = { px, bold: true, align: 'center', maxWidth: box.width - 4 * scale } as const
  if (kind === 'lost') {
    const side = Math.min(11 * scale, 0.6 * box.height)
    const wordings = hasRoomForText && isNumbered ? [`${tsn[row]} will be lost`, String(tsn[row])] : []
    const text = firstThatFits(wordings, box.width - 3 * side, style)
    const left = text ? x - (textWidth(text, style) + 1.5 * side) / 2 : x - side / 2
    paintCross(context, left + side / 2, y, side, scene)
    if (text)
      write(context, text, left + 1.5 * side, y + 0.5, { ...style, colour: palette.text, align: 'left' })
  } else if (hasRoomForText && kind !== 'control') {
    const wordings = isNumbered ? packetWordings(scene, row, seconds) : ink.names ? [ink.names[1]] : []
    write(context, wordings, x, y + 0.5, { ...style, colour: kind === 'copy' ? palette.text : ink.onSolid })
  }
}

/** Names a packet of the handshake or a heartbeat, which is too short to be seen for what it is. */
export function nameControl(context: Surface, scene: Scene, now: LaneNow, row: number, x: number): void {
  const chunk = scene.run.detail.hops.chunk[row]
  const px = SMALL_TYPE_PX * scene.scale
  const { lane, link } = now
  if (chunk === Chunk.SACK || chunk === Chunk.TCP_ACK || lane.lengthPx < 10 * px || link.roomPx < 3 * px)
    return
  const middle = xAlong(lane, lane.lengthPx / 2)
  const reach = lane.lengthPx / 2 - 5 * px
  const within = Math.max(middle - reach, Math.min(middle + reach, x))
  const style = { px, bold: true, colour: scene.palette.surface }
  writeOnPlate(context, [chunkLabel(CHUNK_NAMES[chunk])], within, lane.y, style, scene.palette.text)
}

function paintPackets(context: Surface, scene: Scene, now: LaneNow, [first, end]: IndexRange): void {
  const { rows, starts, ends } = now.sendings
  const written: [row: number, kind: PacketKind, box: Box][] = []
  for (let index = first; index < end; index++) {
    const row = rows[index]
    const kind = kindOf(scene, row)
    let last = index
    // Packets that are too short to part are painted as one, while they follow back to back and look alike.
    if (
      ((ends[index] - starts[index]) * now.lane.lengthPx) / now.spanSeconds < LEAST_PARTED_PX &&
      kind !== 'lost'
    ) {
      const fill = fillOf(scene, row, kind)
      while (last + 1 < end && starts[last + 1] - ends[last] < 1e-8 && fillOf(scene, rows[last + 1]) === fill)
        last++
    }
    const box = boxBetween(now, starts[index], ends[last], 1)
    if (last > index) fillBox(context, fillOf(scene, row, kind), box.x, box.y, box.width, box.height)
    else {
      paintPacket(context, scene, row, kind, box)
      if (kind !== 'data' || box.width > SMALL_TYPE_PX) written.push([row, kind, box])
    }
    index = last
  }
  for (const [row, kind, box] of written) {
    writeOnPacket(context, scene, row, kind, box, now.seconds)
    const isNamed = kind === 'control' && end - first <= MOST_NAMED_CONTROLS
    if (isNamed) nameControl(context, scene, now, row, box.x + box.width / 2)
  }
}

/** For each fill, the share that it takes of each of so many equal columns of time. */
function sharesOf(scene: Scene, now: LaneNow, [from, to]: Spell, columns: number): Map<string, Float64Array> {
  const shares = new Map<string, Float64Array>()
  const perSecond = columns / (to - from)
  const add = (fill: string, fromSeconds: number, toSeconds: number): void => {
    const own = shares.get(fill) ?? new Float64Array(columns)
    shares.set(fill, own)
    const [start, end] = [
      Math.max(0, (fromSeconds - from) * perSecond),
      Math.min(columns, (toSeconds - from) * perSecond),
    ]
    for (let column = Math.floor(start); column < end; column++)
      own[column] += Math.min(end, column + 1) - Math.max(start, column)
  }
  const { rows, starts, ends } = now.sendings
  const [first, end] = sentBetween(now.sendings, from, to)
  for (let index = first; index < end; index++) add(fillOf(scene, rows[index]), starts[index], ends[index])
  // In the order of their names, so that the layers keep their places from frame to frame. The gaps go on top.
  const sorted = [...shares].sort(([a], [b]) => (a < b ? -1 : 1))
  shares.clear()
  for (const gap of windowGapsOn(scene.run, scene.flowIndex, now.channel, from, to))
    add(lostCapacityFill(scene.palette), ...gap)
  return new Map([...sorted, ...shares])
}

/** Fills the pipe from the bottom up, column by column, with the oldest column at the far end. */
function paintColumns(
  context: Surface,
  scene: Scene,
  now: LaneNow,
  shares: Map<string, Float64Array>,
  columns: number,
): void {
  const { lane, thickness } = now
  const columnPx = lane.lengthPx / columns
  const levels = new Float64Array(columns)
  const isSame = (a: number, b: number): boolean => Math.abs(a - b) < 0.002
  for (const [fill, own] of shares) {
    const boxes: Box[] = []
    for (let column = 0, end = 1; column < columns; column = end++) {
      if (own[column] === 0) continue
      while (end < columns && isSame(own[end], own[column]) && isSame(levels[end], levels[column])) end++
      const x = Math.min(...[column, end].map((edge) => xAlong(lane, lane.lengthPx - edge * columnPx)))
      const level = levels[column] + own[column]
      boxes.push({
        x,
        y: lane.y + thickness * (0.5 - level),
        width: (end - column) * columnPx,
        height: thickness * own[column],
      })
      levels.fill(level, column, end)
    }
    if (fill === lostCapacityFill(scene.palette)) paintLostCapacity(context, boxes, scene)
    else for (const { x, y, width, height } of boxes) fillBox(context, fill, x, y, width, height)
  }
}

/** Played too fast for single packets, a pipe shows how full it has been of late. */
function paintLevel(context: Surface, scene: Scene, now: LaneNow): void {
  const { lane, seconds, sendings } = now
  const [, end] = sentBetween(sendings, seconds, seconds)
  const from = Math.max(
    seconds - BLUR.realSeconds * scene.speed,
    scene.run.detail.fromSeconds,
    sendings.starts[end - BLUR.mostPackets] ?? 0,
  )
  if (from >= seconds) return
  const shares = sharesOf(scene, now, [from, seconds], 1)
  paintColumns(context, scene, now, shares, 1)
  const px = SMALL_TYPE_PX * scene.scale
  if (!lane.isBottleneck || !now.isUp || now.mbps === 0 || now.thickness < px) return
  shares.delete(lostCapacityFill(scene.palette))
  const used = [...shares.values()].reduce((total, [share]) => total + share, 0)
  // In steps of 5%, as the last digit would only flicker.
  const full = formatPercent(Math.round(20 * used) / 20)
  const style = { px, bold: true, colour: scene.palette.text, maxWidth: lane.lengthPx }
  writeOnPlate(
    context,
    [`${full} full`, full],
    xAlong(lane, lane.lengthPx / 2),
    lane.y,
    style,
    scene.palette.surface,
  )
}

/** Names the longest red gap, or else the longest empty one of a bottleneck. */
function nameGap(context: Surface, scene: Scene, now: LaneNow, gaps: Box[], [first, end]: IndexRange): void {
  const { palette, scale, hidesReasons } = scene
  const px = SMALL_TYPE_PX * scale
  if (now.thickness < px || !now.isUp || now.mbps === 0) return
  const say = (wordings: string[], { x, width }: Box, colour: string, bold: boolean): void =>
    writeOnPlate(
      context,
      wordings,
      x + width / 2,
      now.lane.y,
      { px, bold, colour, maxWidth: width - px },
      palette.surface,
    )
  const red = greatest(gaps, ({ width }) => width)
  const reasons = hidesReasons ? [] : ['unused: the receive window was closed', 'unused: window closed']
  if (red) return say([...reasons, 'unused'], red, palette.trouble, true)
  if (!now.lane.isBottleneck) return
  const { starts, ends } = now.sendings
  let longest: Spell = [0, 0]
  for (let index = first; index <= end; index++) {
    const [from, to] = [
      index > first ? ends[index - 1] : now.seconds - now.spanSeconds,
      index < end ? starts[index] : now.seconds,
    ]
    if (to - from > longest[1] - longest[0]) longest = [from, to]
  }
  if (longest[1] - longest[0] > now.spanSeconds / 4)
    say(
      [...(hidesReasons ? [] : reasonsForGap(scene, now.channel, longest)), 'unused'],
      boxBetween(now, ...longest),
      palette.muted,
      false,
    )
}

export function paintPipe(context: Surface, scene: Scene, now: LaneNow): void {
  if (now.isBlurred) return paintLevel(context, scene, now)
  const span: Spell = [now.seconds - now.spanSeconds, now.seconds]
  const packets = sentBetween(now.sendings, ...span)
  const gaps = windowGapsOn(scene.run, scene.flowIndex, now.channel, ...span).map((gap) =>
    boxBetween(now, ...gap),
  )
  const columns = Math.ceil(now.lane.lengthPx / COLUMN_PX)
  if (packets[1] - packets[0] > columns) {
    paintColumns(context, scene, now, sharesOf(scene, now, span, columns), columns)
    return nameGap(context, scene, now, gaps, packets)
  }
  paintLostCapacity(context, gaps, scene)
  nameGap(context, scene, now, gaps, packets)
  paintPackets(context, scene, now, packets)
}
