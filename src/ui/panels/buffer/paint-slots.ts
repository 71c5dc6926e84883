import { type Slot, slotCapacity, slotsAt } from '../../../run/queries/buffer.ts'
import type { Look } from '../../kit/styles/palette.ts'
import { fillBox, write } from '../../kit/canvas/pen.ts'
import type { Followed } from '../../store/followed.ts'
import { NO_PATH } from '../../../run/codes.ts'

export const SLOTS_HEIGHT = 26
const NARROWEST_OUTLINE_PX = 5

/** The buffer's slots and the width of each. A hole takes no room in the buffer, but needs a place in the row. */
export function slotRow(
  { run, flowIndex }: Followed,
  seconds: number,
  width: number,
): { slots: Slot[] | null; cells: number; pitch: number } {
  const capacity = slotCapacity(run, flowIndex)
  const slots = slotsAt(run, flowIndex, seconds, capacity)
  const cells = Math.max(capacity, slots?.length ?? 0)
  return { slots, cells, pitch: width / cells }
}

type Kind = Pick<Slot, 'state' | 'path'>

function paintSlot(
  context: CanvasRenderingContext2D,
  { state, path }: Kind,
  x: number,
  width: number,
  { palette, scale }: Look,
): void {
  const height = SLOTS_HEIGHT * scale
  const colour = palette.pathTexts[path] ?? palette.muted
  context.globalAlpha = state === 'released' ? 0.2 : 1
  if (state !== 'hole') fillBox(context, colour, x, 0, width, state === 'unread' ? height * 0.7 : height)
  else if (width < NARROWEST_OUTLINE_PX) fillBox(context, palette.surface, x, 0, width, height)
  else {
    context.strokeStyle = colour
    context.lineWidth = 1.5
    context.setLineDash([3, 2])
    context.strokeRect(x + 0.75, 0.75, width - 1.5, height - 1.5)
  }
  context.globalAlpha = 1
  if (width < 9 * scale || path === NO_PATH) return
  const ink = state === 'held' || state === 'unread' ? palette.surface : colour
  const style = { colour: ink, px: 10 * scale, bold: true, align: 'center' } as const
  const text = state === 'released' ? '✓' : String(path + 1)
  write(context, text, x + width / 2, height * (state === 'unread' ? 0.37 : 0.52), style)
}

const stamps = new WeakMap<Look, Map<string, HTMLCanvasElement>>()

/** A slot's picture, to copy: dashes and digits are too slow to draw for every slot in every frame. */
function stampOf(kind: Kind, widthPixels: number, look: Look): HTMLCanvasElement {
  const known = stamps.get(look) ?? new Map<string, HTMLCanvasElement>()
  const key = `${kind.state} ${kind.path} ${widthPixels} ${devicePixelRatio} ${document.fonts.status}`
  let stamp = known.get(key)
  if (stamp) return stamp
  stamp = document.createElement('canvas')
  stamp.width = widthPixels
  stamp.height = Math.round(SLOTS_HEIGHT * look.scale * devicePixelRatio)
  const context = stamp.getContext('2d') as CanvasRenderingContext2D
  context.scale(devicePixelRatio, devicePixelRatio)
  paintSlot(context, kind, 0, widthPixels / devicePixelRatio, look)
  stamps.set(look, known.set(key, stamp))
  return stamp
}

export function paintSlots(
  context: CanvasRenderingContext2D,
  { slots, cells, pitch }: ReturnType<typeof slotRow>,
  focusedTsn: number | null,
  look: Look,
): void {
  const { palette, scale } = look
  const [ratio, height] = [devicePixelRatio, SLOTS_HEIGHT * scale]
  const gap = pitch > 8 ? 2 : pitch > 3 ? 0.6 : 0
  const isStamped = pitch - gap >= NARROWEST_OUTLINE_PX
  const snap = (px: number): number => (isStamped ? Math.round(px * ratio) / ratio : px)
  const width = snap(Math.max(1, pitch - gap))
  if (gap === 0) fillBox(context, palette.sunken, 0, 0, cells * pitch, height)
  else
    for (let cell = slots?.length ?? 0; cell < cells; cell++)
      fillBox(context, palette.sunken, snap(cell * pitch), 0, width, height)

  let paintedTo = -Infinity
  slots?.forEach((slot, cell) => {
    const x = snap(cell * pitch)
    // Where slots are thinner than a pixel, one speaks for the pixel.
    if (x < paintedTo && slot.tsn !== focusedTsn) return
    paintedTo = pitch < 1 ? Math.floor(x) + 1 : 0
    if (isStamped) {
      const stamp = stampOf(slot, Math.round(width * ratio), look)
      context.drawImage(stamp, x, 0, width, stamp.height / ratio)
    } else paintSlot(context, slot, x, width, look)
    if (slot.tsn !== focusedTsn) return
    context.strokeStyle = palette.text
    context.lineWidth = 3
    context.strokeRect(x + 1, 1.5, width - 2, height - 3)
  })
}
