/** Paints everything in the network that changes as the run plays. */
import { group } from 'd3'
import { Chunk, Fate } from '../../../run/codes.ts'
import { sentBetween } from '../../../run/queries/link-use.ts'
import { dropsBetween, isReverse, linkOf } from '../../../run/queries/on-links.ts'
import { rejectionsBetween } from '../../../run/queries/rejections.ts'
import { hasDetail, seriesCovering, valueAt } from '../../../run/series.ts'
import { isTransfer } from '../../../scenario/flow-kinds.ts'
import { traceOf } from '../../../scenario/link-ways.ts'
import { textWidth, wrap } from '../../../text/fit.ts'
import { formatMbps, roundToFigures } from '../../../text/numbers.ts'
import { addArrowhead, paintCross, paintRing, writeOnPlate } from '../../kit/canvas/marks.ts'
import { fillBox, write } from '../../kit/canvas/pen.ts'
import type { Surface } from '../../kit/canvas/surface.ts'
import { SMALL_TYPE_PX, tintOf } from '../../kit/styles/palette.ts'
import { rejectionWord } from '../../kit/words.ts'
import { xAlong } from './geometry.ts'
import { paintKey } from './key.ts'
import { LABEL_EMS } from './node-labels.ts'
import { awaitedTsn, boxOfRow, ringedRows } from './packets.ts'
import { nameControl, paintPipe } from './paint-pipe.ts'
import { paintQueue, tailOf, writeCaption } from './paint-queue.ts'
import { inFrameOf, paintLabel } from './paint-still.ts'
import { distanceOf, inkOf, kindOf, type LaneNow, lanesNow, type Scene } from './scene.ts'

/** A loss stays in the picture for this much real time, and no longer than this much of the run. */
const LINGER = { realSeconds: 3, mostSeconds: 1 }
const MOST_DROPS = 200
const ACK_PX = 8
/** A smaller one would look like a dot, and a dot is much quicker to paint. */
const LEAST_ARROWHEAD_PX = 4.5

function lingerSecondsOf({ speed }: Scene): number {
  return Math.min(LINGER.mostSeconds, LINGER.realSeconds * speed)
}

/** An empty pipe. That of a link which is cut has dashed walls. */
function paintWalls(context: Surface, { palette, scale }: Scene, { lane, thickness, isUp }: LaneNow): void {
  const x = Math.min(lane.mouthX, xAlong(lane, lane.lengthPx))
  const colour = tintOf(palette, palette.muted, 'half')
  const margin = thickness > 14 ? 1 : 0
  const [y, height] = [lane.y - thickness / 2 - margin, thickness + 2 * margin]
  if (isUp) {
    fillBox(context, colour, x - 1, y - 1, lane.lengthPx + 2, height + 2)
    return fillBox(context, palette.page, x, y, lane.lengthPx, height)
  }
  const dashPx = 6 * scale
  for (let along = 0; along < lane.lengthPx; along += 2 * dashPx) {
    for (const wall of [y - 1, y + height])
      fillBox(context, colour, x + along, wall, Math.min(dashPx, lane.lengthPx - along), 1)
  }
}

/** A break across the middle of a link that is cut, or a word on one whose rate is 0. */
function paintOutage(context: Surface, { palette, scale }: Scene, { lane, isUp, mbps, link }: LaneNow): void {
  if (isUp && mbps > 0) return
  const [x, px] = [xAlong(lane, lane.lengthPx / 2), SMALL_TYPE_PX * scale]
  if (!isUp) {
    const [half, reach] = [Math.min(2.4 * px, lane.lengthPx / 5), lane.thickness / 2 + 1]
    fillBox(context, palette.surface, x - half, lane.y - reach, 2 * half, 2 * reach)
    context.beginPath()
    for (const edge of [x - half, x + half]) {
      context.moveTo(edge, lane.y - reach)
      for (let step = 1; step <= 4; step++)
        context.lineTo(
          edge + (step % 2) * 4 * scale * Math.sign(x - edge),
          lane.y - reach + (step * reach) / 2,
        )
    }
    context.strokeStyle = palette.text
    context.lineWidth = 2 * scale
    context.stroke()
  }
  const style = { px, bold: true, colour: palette.surface, maxWidth: lane.lengthPx }
  if (link.roomPx > 1.5 * px)
    writeOnPlate(
      context,
      isUp ? ['outage: the rate is 0', 'outage'] : ['cut'],
      x,
      lane.y,
      style,
      palette.text,
    )
}

/** Arrowheads on the way back. Where acks crowd, only some are drawn. */
function paintAcks(context: Surface, scene: Scene, now: LaneNow): void {
  const { lane, sendings, seconds } = now
  if (now.isBlurred) return
  const sidePx = Math.min(ACK_PX * scene.scale, 0.75 * lane.thickness)
  const [first, end] = sentBetween(sendings, seconds - now.spanSeconds, seconds)
  const stepSeconds = (now.spanSeconds * Math.max(6, 1.1 * sidePx)) / lane.lengthPx
  const stepOf = (index: number): number => Math.floor(sendings.starts[index] / stepSeconds)
  const others: [row: number, x: number][] = []
  context.fillStyle = scene.palette.muted
  context.beginPath()
  for (let index = first; index < end; index++) {
    if (index > first && stepOf(index) === stepOf(index - 1)) continue
    const row = sendings.rows[index]
    const distance = Math.max(
      sidePx / 2,
      Math.min(lane.lengthPx - sidePx / 2, distanceOf(now, sendings.starts[index])),
    )
    if (sidePx >= LEAST_ARROWHEAD_PX)
      addArrowhead(context, xAlong(lane, distance), lane.y + 1, sidePx, lane.direction)
    else context.fillRect(xAlong(lane, distance) - 1, lane.y - 0.5, 2, 2)
    if (end - first <= 2 || kindOf(scene, row) === 'lost') others.push([row, xAlong(lane, distance)])
  }
  context.fill()
  for (const [row, x] of others) {
    if (kindOf(scene, row) === 'lost') paintCross(context, x, lane.y + 1, sidePx, scene)
    else nameControl(context, scene, now, row, x)
  }
}

/** Crosses where a lane has lately lost packets: behind its queue, and at its far end. Says whether it wrote by the queue. */
function paintDrops(context: Surface, scene: Scene, now: LaneNow, rows: number[]): boolean {
  const { run, flowIndex, palette, scale } = scene
  const { fate, tsn, flow, chunk } = run.detail.hops
  const places = scene.labelling.captions.get(now.lane)
  const isRefused = (row: number): boolean => fate[row] === Fate.QueueFull || fate[row] === Fate.DroppedEarly
  const [refused, lost] = [rows.filter(isRefused), rows.filter((row) => !isRefused(row))]
  const what = ([row, ...more]: number[]): string =>
    more.length > 0
      ? `${more.length + 1} packets`
      : flow[row] === flowIndex && chunk[row] === Chunk.DATA
        ? `packet ${tsn[row]}`
        : 'a packet'
  const sidePx = Math.min(11 * scale, 0.5 * now.link.roomPx)
  if (refused.length > 0) {
    paintCross(context, tailOf(scene, now), now.lane.y, sidePx, scene)
    const why = fate[refused[0]] === Fate.QueueFull ? 'queue full' : 'early drop'
    writeCaption(
      context,
      scene,
      places?.note,
      [`${why}: ${what(refused)} lost`, `${why}: ${refused.length} lost`, why, 'drop'],
      palette.text,
      true,
    )
  }
  const place = places?.loss
  if (lost.length > 0 && place) {
    const crossPx = 1.5 * sidePx
    paintCross(context, place.x + (place.side * (place.width - sidePx)) / 2, place.y, 0.8 * sidePx, scene)
    const beside = { ...place, x: place.x - (place.side * crossPx) / 2, width: place.width - crossPx }
    writeCaption(
      context,
      scene,
      beside,
      [`${what(lost)} lost`, `${lost.length} lost`, 'lost'],
      inkOf(scene, lost[0]).text,
      true,
    )
  } else if (lost.length > 0) {
    const back = now.link.lanes[1]
    paintCross(
      context,
      xAlong(now.lane, now.lane.lengthPx - sidePx),
      back.y,
      Math.min(sidePx, back.thickness),
      scene,
    )
  }
  return refused.length > 0
}

function paintLane(context: Surface, scene: Scene, now: LaneNow, drops: number[] | undefined): void {
  let aboutQueue: string[] | undefined
  if (now.lane.isPipe) {
    paintPipe(context, scene, now)
    aboutQueue = paintQueue(context, scene, now)
    paintOutage(context, scene, now)
  } else paintAcks(context, scene, now)
  // The place for a note goes to a drop, or else to a trace's rate, or else to the queue.
  if (drops && paintDrops(context, scene, now, drops)) return
  const hasTrace = traceOf(linkOf(scene.run.scenario, now.channel), isReverse(now.channel)) !== undefined
  const rate = hasTrace && formatMbps(roundToFigures(now.mbps, 2))
  const wordings = rate ? [`the rate is now ${rate}`, `now ${rate}`, rate] : aboutQueue
  if (wordings)
    writeCaption(context, scene, scene.labelling.captions.get(now.lane)?.note, wordings, scene.palette.text)
}

/** What the sender has sent, and what the receiver needs next or has just turned away. */
function paintHostStates(context: Surface, scene: Scene, seconds: number): void {
  const { run, flowIndex, labelling, palette, scale } = scene
  const flow = run.scenario.flows[flowIndex]
  if (!isTransfer(flow)) return
  const sent = valueAt(seriesCovering(run, seconds).flows[flowIndex].nextTsn, seconds, 1) - 1
  const rejection = rejectionsBetween(run, flowIndex, seconds - lingerSecondsOf(scene), seconds).at(-1)
  const awaited = awaitedTsn(scene, seconds)
  const states: [id: string, wordings: string[]][] = [
    [flow.from, sent > 0 ? [`sent up to ${sent}`, `sent ${sent}`] : []],
    [
      flow.to,
      rejection
        ? [`${rejectionWord(rejection)} ${rejection.tsn}`]
        : [`needs ${awaited} next`, `needs ${awaited}`],
    ],
  ]
  const font = { px: SMALL_TYPE_PX * scale }
  for (const [id, wordings] of states) {
    const place = labelling.faces.get(id)?.state
    if (!place) continue
    const mostLines = Math.floor(place.height / (font.px * LABEL_EMS))
    const fits = (text: string): boolean => {
      const widest = text.replace(/\d/g, '4')
      return (
        wrap(widest, place.width, font).length <= mostLines &&
        widest.split(' ').every((word) => textWidth(word, font) <= place.width)
      )
    }
    const lines = wrap(wordings.find(fits) ?? '', place.width, font)
    lines.forEach((text, line) =>
      write(context, text, place.x, place.y + (line - (mostLines - 1) / 2) * font.px * LABEL_EMS, {
        ...font,
        colour: palette.text,
        align: 'center',
      }),
    )
  }
}

export function paintMoving(context: Surface, scene: Scene, seconds: number): void {
  const { run, geometry, labelling, palette } = scene
  const { hops } = run.detail
  const isKnown = hasDetail(run, seconds)
  const drops = isKnown ? dropsBetween(hops, seconds - lingerSecondsOf(scene), seconds, MOST_DROPS) : []
  const dropsByChannel = group(drops, (row) => hops.channel[row])
  const rings = isKnown ? ringedRows(scene, seconds) : []
  const lanes = geometry.links.map((link) => lanesNow(scene, link, seconds))
  const eachLane = (
    paint: (now: LaneNow) => void,
    isWanted: (now: LaneNow) => boolean = () => true,
  ): void => {
    for (const both of lanes)
      if (both.some(isWanted)) inFrameOf(context, both[0].link, () => both.forEach(paint))
  }
  eachLane((now) => {
    if (now.lane.isPipe) paintWalls(context, scene, now)
    if (isKnown) paintLane(context, scene, now, dropsByChannel.get(now.channel))
  })
  for (const label of labelling.labels) if (label.isUpon && label.legend) paintLabel(context, label, palette)
  // After the labels, so that none hides the packet that the receiver waits for.
  const ringsOn = ({ channel }: LaneNow): typeof rings =>
    rings.filter(([row]) => hops.channel[row] === channel)
  eachLane(
    (now) => {
      for (const [row, kind] of ringsOn(now)) {
        const box = boxOfRow(scene, now, row)
        if (box) paintRing(context, kind, box, scene)
      }
    },
    (now) => ringsOn(now).length > 0,
  )
  paintHostStates(context, scene, seconds)
  if (isKnown) paintKey(context, scene, seconds, drops.length > 0)
}
