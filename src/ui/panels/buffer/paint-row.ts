import { NO_PATH } from '../../../run/codes.ts'
import type { Slot } from '../../../run/queries/buffer.ts'
import type { WindowRow } from '../../../run/queries/window.ts'
import { chooseFont, fillBox, write } from '../../kit/canvas/pen.ts'
import type { Look } from '../../kit/styles/palette.ts'
import { colourOfPlace, type Place, SLOTS_HEIGHT, stampOf } from './slot-stamps.ts'

/** Narrower places merge into bands. */
const NARROWEST_PLACE_PX = 6
const NARROWEST_NUMBERED_PX = 16
const TSN_PX = 9
const DIGIT_PX = 0.64 * TSN_PX
/** Where slots are too narrow for their TSNs, tags are at least this far apart. */
const TAG_SPACING_PX = 90

const ROOM: Place = { state: 'room', path: NO_PATH }
const UNHEARD: Place = { state: 'unheard', path: NO_PATH }

export function pitchOf({ slots, room, unheard }: WindowRow, width: number): number {
  return width / (slots.length + room + unheard)
}

const hasArrived = ({ state }: Slot): boolean => state === 'held' || state === 'unread'

function paintPlaces(context: CanvasRenderingContext2D, row: WindowRow, pitch: number, look: Look): void {
  const ratio = devicePixelRatio
  const widthPixels = Math.round((pitch - (pitch > 16 ? 2 : 1)) * ratio)
  const places = [
    ...row.slots,
    ...Array<Place>(row.room).fill(ROOM),
    ...Array<Place>(row.unheard).fill(UNHEARD),
  ]
  places.forEach((place, index) => {
    const stamp = stampOf(place, widthPixels, look)
    context.drawImage(
      stamp,
      Math.round(index * pitch * ratio) / ratio,
      0,
      stamp.width / ratio,
      stamp.height / ratio,
    )
  })
}

/** Each column of pixels is solid as far up as its slots have arrived, and pale above. */
function paintBands(context: CanvasRenderingContext2D, row: WindowRow, pitch: number, look: Look): void {
  const { slots, room, unheard } = row
  const height = SLOTS_HEIGHT * look.scale
  const [slotsEnd, roomEnd] = [slots.length * pitch, (slots.length + room) * pitch]
  fillBox(context, look.palette.sunken, slotsEnd, 0, roomEnd - slotsEnd, height)
  const stripes = stampOf(UNHEARD, context.canvas.width, look)
  const pixels = Math.round(unheard * pitch * devicePixelRatio)
  if (pixels > 0)
    context.drawImage(stripes, 0, 0, pixels, stripes.height, roomEnd, 0, unheard * pitch, height)

  const perColumn = Math.ceil(2 / pitch)
  const snap = (slot: number): number => Math.round(slot * pitch * devicePixelRatio) / devicePixelRatio
  for (let start = 0; start < slots.length; start += perColumn) {
    const column = slots.slice(start, start + perColumn)
    const arrived = column.filter(hasArrived)
    const coming = column.find((slot) => !hasArrived(slot))
    const [x, width] = [snap(start), snap(start + column.length) - snap(start)]
    const paleHeight = height * (1 - arrived.length / column.length)
    if (arrived.length > 0)
      fillBox(context, colourOfPlace(arrived[0], look), x, paleHeight, width, height - paleHeight)
    if (!coming) continue
    context.globalAlpha = 0.3
    fillBox(context, colourOfPlace(coming, look), x, 0, width, paleHeight)
    context.globalAlpha = 1
  }
}

/** In one line if it fits, and else with the last two digits under the rest. */
function writeTsn(context: CanvasRenderingContext2D, slot: Slot, x: number, fits: number, look: Look): void {
  const digits = String(slot.tsn)
  const middle = (SLOTS_HEIGHT / 2) * look.scale
  const colour = hasArrived(slot) ? look.palette.surface : colourOfPlace(slot, look)
  const style = { colour, px: TSN_PX * look.scale, bold: true, align: 'center' } as const
  if (digits.length <= fits) return write(context, digits, x, middle + 0.5, style)
  write(context, digits.slice(0, -2), x, middle - 4.5 * look.scale, style)
  write(context, digits.slice(-2), x, middle + 5 * look.scale, style)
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
  chooseFont(context, TSN_PX * scale, true)
  slots.forEach(({ tsn }, index) => {
    const x = index * pitch
    if (index > 0 && (tsn % step !== 0 || x < freeFromX)) return
    const tagWidth = context.measureText(String(tsn)).width + 6 * scale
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

  for (const { tsn, colour } of rings) {
    const index = tsn ? slots.findIndex((slot) => slot.tsn === tsn) : -1
    if (index < 0) continue
    context.strokeStyle = colour
    context.lineWidth = 2
    context.strokeRect(Math.max(1, index * pitch), 1, Math.max(2, pitch - 1.5), SLOTS_HEIGHT * look.scale - 2)
  }

  const fits = Math.floor((pitch - 1.5) / (DIGIT_PX * look.scale))
  const longest = String(slots.at(-1)?.tsn ?? 0).length
  if (pitch >= NARROWEST_NUMBERED_PX * look.scale && fits >= longest - 2)
    slots.forEach((slot, index) => writeTsn(context, slot, (index + 0.5) * pitch - 1, fits, look))
  else writeTags(context, slots, pitch, width, look)
}
