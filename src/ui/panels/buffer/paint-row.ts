/** The receive window as a row of places: solid for packets that have arrived, and pale for those still to come. */
import { isMissing, type Slot } from '../../../run/queries/buffer.ts'
import type { WindowRow } from '../../../run/queries/window.ts'
import { textWidth } from '../../../text/fit.ts'
import { outlineBox, paintRing, type RingKind } from '../../kit/canvas/marks.ts'
import { fillBox, write } from '../../kit/canvas/pen.ts'
import type { Surface } from '../../kit/canvas/surface.ts'
import { leastTypePx, type Look, SMALL_TYPE_PX, tintOf } from '../../kit/styles/palette.ts'

export const SLOTS_HEIGHT = 24
/** Narrower places merge into bands. */
const NARROWEST_PLACE_PX = 5
/** What the gap between slots takes of the pitch. It also keeps neighbouring TSNs apart. */
const SLOT_MARGIN_PX = 2.5
/** A slot that has no room for its whole TSN shows the end of it, after an apostrophe that is half a digit wide. */
const LAST_DIGITS = 2
/** Where slots are too narrow even for that, tags are at least this far apart. */
const TAG_SPACING_PX = 130

export function pitchOf({ slots, room, unheard }: WindowRow, width: number): number {
  return width / (slots.length + room + unheard)
}

function colourOf({ path }: Slot, { palette }: Look): string {
  return palette.pathTexts[path] ?? palette.muted
}

function fillOf(slot: Slot, look: Look): string {
  return isMissing(slot) ? tintOf(look.palette, colourOf(slot, look), 'pale') : colourOf(slot, look)
}

function paintPlaces(context: Surface, { slots, room, unheard }: WindowRow, pitch: number, look: Look): void {
  const { palette, scale } = look
  const height = SLOTS_HEIGHT * scale
  const gap = pitch > 16 ? 2 : 1
  for (let index = 0; index < slots.length + room + unheard; index++) {
    const slot: Slot | undefined = slots[index]
    const x = Math.round(index * pitch)
    const width = Math.round((index + 1) * pitch) - x - gap
    const isEmpty = !slot || slot.state === 'unsent'
    fillBox(
      context,
      index >= slots.length + room ? palette.border : isEmpty ? palette.surface : fillOf(slot, look),
      x,
      0,
      width,
      height,
    )
    if (slot?.state === 'unread') fillBox(context, palette.text, x, height - 3 * scale, width, 3 * scale)
    if (slot?.state === 'unsent')
      outlineBox(context, palette.muted, { x: x + 0.5, y: 0.5, width: width - 1, height: height - 1 }, 0.5)
  }
}

/** A column of pixels has the colour of the first of its slots that has arrived, and is paler the fewer have. */
function fillOfColumn(slots: Slot[], start: number, end: number, look: Look): string {
  let first: Slot | undefined
  let arrived = 0
  for (let index = start; index < end; index++) {
    if (isMissing(slots[index])) continue
    first ??= slots[index]
    arrived++
  }
  if (!first) return fillOf(slots[start], look)
  return arrived > 0.6 * (end - start)
    ? colourOf(first, look)
    : tintOf(look.palette, colourOf(first, look), 'half')
}

function paintBands(context: Surface, { slots, room, unheard }: WindowRow, pitch: number, look: Look): void {
  const height = SLOTS_HEIGHT * look.scale
  const edgeOf = (slot: number): number => Math.round(slot * pitch)
  fillBox(context, look.palette.surface, 0, 0, edgeOf(slots.length + room + unheard), height)
  fillBox(context, look.palette.border, edgeOf(slots.length + room), 0, unheard * pitch, height)
  const perColumn = Math.ceil(1.5 / pitch)
  let band = { start: 0, fill: '' }
  for (let start = 0; start < slots.length + perColumn; start += perColumn) {
    const at = Math.min(start, slots.length)
    const fill =
      at < slots.length ? fillOfColumn(slots, at, Math.min(slots.length, at + perColumn), look) : ''
    if (fill === band.fill) continue
    if (band.fill) fillBox(context, band.fill, edgeOf(band.start), 0, edgeOf(at) - edgeOf(band.start), height)
    band = { start: at, fill }
  }
}

/** The size of type in which a TSN of so many digits fits a slot, if any does. */
export function typeSizeFor(digits: number, pitch: number, scale: number): number | undefined {
  const fittingPx = (pitch - SLOT_MARGIN_PX) / (digits * textWidth('0', { px: 1, bold: true }))
  const px = Math.min(SMALL_TYPE_PX * scale, Math.floor(2 * fittingPx) / 2)
  return px >= leastTypePx(scale) ? px : undefined
}

function writeTsns(context: Surface, slots: Slot[], pitch: number, digits: number, look: Look): void {
  const px = typeSizeFor(digits, pitch, look.scale) as number
  slots.forEach((slot, index) => {
    const colour = isMissing(slot) ? colourOf(slot, look) : look.palette.surface
    write(
      context,
      String(slot.tsn).length > digits ? `’${String(slot.tsn).slice(-LAST_DIGITS)}` : String(slot.tsn),
      (index + 0.5) * pitch - 1,
      (SLOTS_HEIGHT / 2) * look.scale + 0.5,
      {
        colour,
        px,
        bold: true,
        align: 'center',
      },
    )
  })
}

/** Round TSNs, each on a tag that starts at its slot. */
function writeTags(
  context: Surface,
  slots: Slot[],
  pitch: number,
  width: number,
  { palette, scale }: Look,
): void {
  const font = { px: Math.max(10 * scale, leastTypePx(scale)), bold: true }
  const least = (TAG_SPACING_PX * scale) / pitch
  const decade = 10 ** Math.floor(Math.log10(least))
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10)
  const height = 1.1 * font.px
  slots.forEach(({ tsn }, index) => {
    const x = Math.round(index * pitch)
    if (tsn % step !== 0 || index === 0) return
    const tagWidth = textWidth(String(tsn), font) + 6 * scale
    if (x + tagWidth > width) return
    fillBox(context, palette.sunken, x, 0, tagWidth, height)
    fillBox(context, palette.text, x, 0, 1, height)
    write(context, String(tsn), x + 4 * scale, height / 2, { ...font, colour: palette.text })
  })
}

/** A bar before the first fragment of each message, unless the bars would crowd the row. */
function paintMessageStarts(context: Surface, row: WindowRow, pitch: number, look: Look): void {
  if (row.fragments === 1 || row.fragments * pitch < 3 * NARROWEST_PLACE_PX) return
  row.slots.forEach(({ tsn }, index) => {
    if ((tsn - 1) % row.fragments !== 0) return
    fillBox(context, look.palette.text, Math.max(0, index * pitch - 2), 0, 2, SLOTS_HEIGHT * look.scale)
  })
}

/** The window from the next chunk for the application, on the left, to its far edge. */
export function paintRow(
  context: Surface,
  row: WindowRow,
  width: number,
  followedTsn: number | null,
  look: Look,
): void {
  const { slots } = row
  const pitch = pitchOf(row, width)
  if (pitch >= NARROWEST_PLACE_PX) paintPlaces(context, row, pitch, look)
  else paintBands(context, row, pitch, look)
  paintMessageStarts(context, row, pitch, look)
  const allDigits = String(slots.at(-1)?.tsn ?? 0).length
  const digits = [allDigits, LAST_DIGITS + 0.5].find((count) => typeSizeFor(count, pitch, look.scale))
  if (digits) writeTsns(context, slots, pitch, digits, look)
  else writeTags(context, slots, pitch, width, look)

  const rings: [RingKind, number][] = [
    ['awaited', slots.findIndex(isMissing)],
    ['followed', slots.findIndex(({ tsn }) => tsn === followedTsn)],
  ]
  for (const [kind, index] of rings) {
    const box = {
      x: index * pitch - 0.5,
      y: 0,
      width: Math.max(2, pitch - 1),
      height: SLOTS_HEIGHT * look.scale,
    }
    if (index >= 0) paintRing(context, kind, box, look, false)
  }
}
