import { textWidth } from '../../../text/fit.ts'
import { NO_PATH } from '../../../run/codes.ts'
import { isMissing, type Slot } from '../../../run/queries/buffer.ts'
import type { WindowRow } from '../../../run/queries/window.ts'
import { fillBox, write } from '../../kit/canvas/pen.ts'
import type { Look } from '../../kit/styles/palette.ts'
import { colourOfPlace, type Place, SLOTS_HEIGHT, stampOf } from './slot-stamps.ts'

/** Narrower places merge into bands. */
const NARROWEST_PLACE_PX = 6
const NARROWEST_NUMBERED_PX = 16
const TSN_PX = 9
/** To stand level, a TSN shrinks to no less than this size, and this share of its usual one. */
const LEAST_TSN_PX = 8
const LEAST_TSN_SHARE = 0.75
const DIGIT_EMS = 0.64
/** What a ring and the gap between slots take of the pitch. It also keeps neighbouring TSNs apart. */
const SLOT_MARGIN_PX = 3.5
/** Where slots are too narrow for their TSNs, tags are at least this far apart. */
const TAG_SPACING_PX = 90

const ROOM: Place = { state: 'room', path: NO_PATH }
const UNHEARD: Place = { state: 'unheard', path: NO_PATH }

export function pitchOf({ slots, room, unheard }: WindowRow, width: number): number {
  return width / (slots.length + room + unheard)
}

function paintPlaces(context: CanvasRenderingContext2D, row: WindowRow, pitch: number, look: Look): void {
  const ratio = context.getTransform().a
  const widthPixels = Math.round((pitch - (pitch > 16 ? 2 : 1)) * ratio)
  const places = [
    ...row.slots,
    ...Array<Place>(row.room).fill(ROOM),
    ...Array<Place>(row.unheard).fill(UNHEARD),
  ]
  places.forEach((place, index) => {
    const stamp = stampOf(place, widthPixels, ratio, look)
    context.drawImage(
      stamp,
      Math.round(index * pitch * ratio) / ratio,
      0,
      stamp.width / ratio,
      stamp.height / ratio,
    )
  })
}

/** Neighbouring columns that look alike, from slot `start` up to `end`. */
interface Band {
  start: number
  end: number
  paleShare: number
  /** The colours of the first slot that has arrived, and of the first that has not. */
  solid?: string
  pale?: string
}

function bandsOf(slots: Slot[], perColumn: number, look: Look): Band[] {
  const bands: Band[] = []
  for (let start = 0; start < slots.length; start += perColumn) {
    const end = Math.min(slots.length, start + perColumn)
    let solid: string | undefined
    let pale: string | undefined
    let coming = 0
    for (let index = start; index < end; index++) {
      if (!isMissing(slots[index])) solid ??= colourOfPlace(slots[index], look)
      else {
        pale ??= colourOfPlace(slots[index], look)
        coming++
      }
    }
    const paleShare = coming / (end - start)
    const last = bands.at(-1)
    if (last?.paleShare === paleShare && last.solid === solid && last.pale === pale) last.end = end
    else bands.push({ start, end, paleShare, solid, pale })
  }
  return bands
}

/** Each column of pixels is solid as far up as its slots have arrived, and pale above. */
function paintBands(context: CanvasRenderingContext2D, row: WindowRow, pitch: number, look: Look): void {
  const { slots, room, unheard } = row
  const ratio = context.getTransform().a
  const height = SLOTS_HEIGHT * look.scale
  const [slotsEnd, roomEnd] = [slots.length * pitch, (slots.length + room) * pitch]
  fillBox(context, look.palette.sunken, slotsEnd, 0, roomEnd - slotsEnd, height)
  const stripes = stampOf(UNHEARD, context.canvas.width, ratio, look)
  const pixels = Math.round(unheard * pitch * ratio)
  if (pixels > 0)
    context.drawImage(stripes, 0, 0, pixels, stripes.height, roomEnd, 0, unheard * pitch, height)

  const snap = (slot: number): number => Math.round(slot * pitch * ratio) / ratio
  for (const { start, end, paleShare, solid, pale } of bandsOf(slots, Math.ceil(2 / pitch), look)) {
    const [x, width, paleHeight] = [snap(start), snap(end) - snap(start), height * paleShare]
    if (solid) fillBox(context, solid, x, paleHeight, width, height - paleHeight)
    if (!pale) continue
    context.globalAlpha = 0.3
    fillBox(context, pale, x, 0, width, paleHeight)
    context.globalAlpha = 1
  }
}

/** How a TSN of so many digits is written whole in a slot: level, in smaller type if need be, or else turned. */
export function letteringOf(
  digits: number,
  pitch: number,
  scale: number,
): { px: number; isTurned: boolean } | undefined {
  if (pitch < NARROWEST_NUMBERED_PX * scale) return undefined
  const fitting = (roomPx: number): number =>
    Math.min(TSN_PX * scale, Math.floor((2 * roomPx) / (digits * DIGIT_EMS)) / 2)
  return [
    { px: fitting(pitch - SLOT_MARGIN_PX), isTurned: false },
    { px: fitting((SLOTS_HEIGHT - 2) * scale), isTurned: true },
  ].find(({ px }) => px >= Math.max(LEAST_TSN_PX, LEAST_TSN_SHARE * TSN_PX * scale))
}

/** The first slot's ring stands a pixel in, so that the canvas does not cut it. A TSN is centred on its ring. */
const ringStart = (index: number, pitch: number): number => Math.max(1, index * pitch)
const ringWidth = (pitch: number): number => Math.max(2, pitch - 1.5)

function writeTsns(
  context: CanvasRenderingContext2D,
  slots: Slot[],
  pitch: number,
  px: number,
  isTurned: boolean,
  look: Look,
): void {
  const middle = (SLOTS_HEIGHT / 2) * look.scale
  if (isTurned) context.rotate(-Math.PI / 2)
  slots.forEach((slot, index) => {
    const across = ringStart(index, pitch) + ringWidth(pitch) / 2
    const [x, y] = isTurned ? [-middle, across] : [across, middle]
    const colour = isMissing(slot) ? colourOfPlace(slot, look) : look.palette.surface
    write(context, String(slot.tsn), x, y + 0.5, { colour, px, bold: true, align: 'center' })
  })
  if (isTurned) context.rotate(Math.PI / 2)
}

/** Names the first slot, and round TSNs after it. */
function writeTags(
  context: CanvasRenderingContext2D,
  slots: Slot[],
  pitch: number,
  width: number,
  look: Look,
): void {
  const { palette, scale } = look
  const least = (TAG_SPACING_PX * scale) / pitch
  const decade = 10 ** Math.floor(Math.log10(least))
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10)
  let freeFromX = 0
  const digitPx = textWidth('0', { px: TSN_PX * scale, bold: true })
  slots.forEach(({ tsn }, index) => {
    const x = index * pitch
    if (index > 0 && (tsn % step !== 0 || x < freeFromX)) return
    const tagWidth = String(tsn).length * digitPx + 6 * scale
    if (x + tagWidth > width) return
    fillBox(context, palette.surface, x, 0, tagWidth, 12 * scale)
    fillBox(context, palette.text, x, 0, 1, 12 * scale)
    write(context, String(tsn), x + 4 * scale, 6.5 * scale, {
      colour: palette.text,
      px: TSN_PX * scale,
      bold: true,
    })
    freeFromX = x + tagWidth + 4 * scale
  })
}

/** A bar before the first fragment of each message, unless the bars would crowd the row. */
function paintMessageStarts(
  context: CanvasRenderingContext2D,
  row: WindowRow,
  pitch: number,
  look: Look,
): void {
  if (row.fragments === 1 || row.fragments * pitch < NARROWEST_NUMBERED_PX) return
  row.slots.forEach(({ tsn }, index) => {
    if ((tsn - 1) % row.fragments !== 0) return
    fillBox(context, look.palette.text, Math.max(0, index * pitch - 2), 0, 2, SLOTS_HEIGHT * look.scale)
  })
}

/** A TSN to draw a ring around. */
export interface Ring {
  tsn: number | null | undefined
  colour: string
}

/** The window from the next chunk for the application, on the left, to its far edge. */
export function paintRow(
  context: CanvasRenderingContext2D,
  row: WindowRow,
  width: number,
  rings: Ring[],
  look: Look,
): void {
  const { slots } = row
  const pitch = pitchOf(row, width)
  if (pitch >= NARROWEST_PLACE_PX) paintPlaces(context, row, pitch, look)
  else paintBands(context, row, pitch, look)
  paintMessageStarts(context, row, pitch, look)

  for (const { tsn, colour } of rings) {
    const index = tsn ? slots.findIndex((slot) => slot.tsn === tsn) : -1
    if (index < 0) continue
    context.strokeStyle = colour
    context.lineWidth = 2
    context.strokeRect(ringStart(index, pitch), 1, ringWidth(pitch), SLOTS_HEIGHT * look.scale - 2)
  }

  const lettering = letteringOf(String(slots.at(-1)?.tsn ?? 0).length, pitch, look.scale)
  if (lettering) writeTsns(context, slots, pitch, lettering.px, lettering.isTurned, look)
  else writeTags(context, slots, pitch, width, look)
}
