import { least } from 'd3'
import { create } from 'zustand'
import { textWidth } from '../../../text/fit.ts'
import { type Journey, journeysWithin } from '../../../run/queries/journeys.ts'
import { rejectionsBetween } from '../../../run/queries/rejections.ts'
import type { Point } from '../../../scenario/edits/nodes.ts'
import { leastTypePx, type Look } from '../../kit/styles/palette.ts'
import { fillBox, write } from '../../kit/canvas/pen.ts'
import type { Surface } from '../../kit/canvas/surface.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'
import { chunkLabel, rejectionWord } from '../../kit/words.ts'
import type { Followed } from '../../store/followed.ts'

export const SPANS_SECONDS = [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5]

/** How much time the sequence diagram shows, on the page and in an animation. */
export const useLadderSpan = create<{ spanSeconds: number }>(() => ({ spanSeconds: 0.5 }))

/** A packet as a line from its sending to its arrival; a dropped one stops short. */
export interface Rung {
  journey: Journey
  start: Point
  end: Point
}

const MARGIN_PX = 58
/** The playhead's place, as a share of the height. */
export const NOW_AT = 0.7
const DROPPED_AT = 0.7
const MOST_RUNGS = 1500
const REACH_PX = 8

export function rungsAt(
  { run, flowIndex }: Followed,
  seconds: number,
  spanSeconds: number,
  { width, height }: Size,
  { scale }: Look,
): Rung[] {
  const from = seconds - NOW_AT * spanSeconds
  const yOf = (at: number): number => ((at - from) / spanSeconds) * height
  const rails = [MARGIN_PX * scale, width - MARGIN_PX * scale]
  const journeys = journeysWithin(run, flowIndex, from, from + spanSeconds)
  const stride = Math.ceil(journeys.length / MOST_RUNGS)
  return journeys
    .filter((journey, index) => index % stride === 0 || journey.dropped)
    .map((journey) => {
      const [x0, x1] = journey.fromSender ? rails : rails.toReversed()
      const end = { x: journey.dropped ? x0 + DROPPED_AT * (x1 - x0) : x1, y: yOf(journey.endSeconds) }
      return { journey, start: { x: x0, y: yOf(journey.sentSeconds) }, end }
    })
}

/** A chunk that the receiver refused or evicted, on its rail. */
export interface Mark {
  text: string
  y: number
}

export function marksAt(
  { run, flowIndex }: Followed,
  seconds: number,
  spanSeconds: number,
  { height }: Size,
): Mark[] {
  const from = seconds - NOW_AT * spanSeconds
  return rejectionsBetween(run, flowIndex, from, from + spanSeconds)
    .slice(-MOST_RUNGS)
    .map((rejection) => ({
      text: `${rejection.tsn} ${rejectionWord(rejection)}`,
      y: ((rejection.seconds - from) / spanSeconds) * height,
    }))
}

export function tsnNear(rungs: Rung[], { x, y }: Point): number | null {
  const distance = ({ start, end }: Rung): number => {
    const t = Math.max(0, Math.min(1, (x - start.x) / (end.x - start.x)))
    return Math.abs(start.y + t * (end.y - start.y) - y)
  }
  const nearest = least(
    rungs.filter(({ journey }) => journey.chunk === 'DATA'),
    distance,
  )
  return nearest && distance(nearest) < REACH_PX ? nearest.journey.tsn : null
}

/** Where marks crowd, only some have their words. */
function paintMarks(context: Surface, marks: Mark[], railX: number, { palette, scale }: Look): void {
  const px = Math.max(10 * scale, leastTypePx(scale))
  const style = { colour: palette.text, bold: true }
  let freeFromY = 0
  for (const { text, y } of marks) {
    write(context, '×', railX - 0.6 * px, y, { ...style, px: 2 * px, align: 'center' })
    if (y < freeFromY) continue
    freeFromY = y + 1.3 * px
    const [right, width] = [railX - 1.3 * px, textWidth(text, { px, bold: true })]
    fillBox(context, palette.surface, right - width, y - 0.6 * px, width, 1.2 * px)
    write(context, text, right, y, { ...style, px, align: 'right' })
  }
}

export function paintLadder(
  context: Surface,
  rungs: Rung[],
  marks: Mark[],
  { width, height }: Size,
  tsn: number | null,
  look: Look,
): void {
  const { palette, scale } = look
  const px = Math.max(10 * scale, leastTypePx(scale))
  const labelled: Record<'left' | 'right', number[]> = { left: [], right: [] }
  const label = (text: string, { x, y }: Point, colour: string): void => {
    const side = x < width / 2 ? 'left' : 'right'
    if (y < px / 2 || y > height - px / 2 || labelled[side].some((taken) => Math.abs(taken - y) < px)) return
    labelled[side].push(y)
    const style = {
      colour,
      px,
      align: side === 'left' ? 'right' : 'left',
      maxWidth: (MARGIN_PX - 4) * scale,
    } as const
    write(context, [text, text.split(' ')[0], text.slice(0, 6)], x + (side === 'left' ? -4 : 4), y, style)
  }
  const rank = ({ journey }: Rung): number =>
    journey.chunk === 'SACK' ? 2 : journey.tsn === tsn || journey.resent ? 0 : 1
  for (const { journey, start, end } of rungs.toSorted((a, b) => rank(a) - rank(b))) {
    const isData = journey.chunk === 'DATA'
    const colour = isData ? palette.pathTexts[journey.path] : palette.muted
    context.strokeStyle = colour
    context.lineWidth =
      (isData && journey.tsn === tsn ? 4 : journey.resent ? 2.2 : isData ? 1.2 : 0.7) * scale
    context.setLineDash(journey.resent ? [6, 3] : [])
    context.beginPath()
    context.moveTo(start.x, start.y)
    context.lineTo(end.x, end.y)
    context.stroke()
    const name = isData
      ? `${journey.resent ? '↻' : ''}${journey.tsn}`
      : journey.chunk === 'SACK'
        ? `ack ${journey.tsn}`
        : chunkLabel(journey.chunk)
    label(name, start, colour)
    if (journey.dropped)
      write(context, '×', end.x, end.y, { colour: palette.text, px: 2 * px, bold: true, align: 'center' })
    else if (journey.chunk !== 'SACK') label(name, end, colour)
  }
  paintMarks(context, marks, width - MARGIN_PX * scale, look)
  context.globalAlpha = 0.66
  fillBox(context, palette.surface, 0, NOW_AT * height, width, height)
  context.globalAlpha = 1
  for (const x of [MARGIN_PX * scale, width - MARGIN_PX * scale])
    fillBox(context, palette.text, x - 0.75, 0, 1.5, height)
  fillBox(context, palette.text, MARGIN_PX * scale, NOW_AT * height, width - 2 * MARGIN_PX * scale, 1)
}
