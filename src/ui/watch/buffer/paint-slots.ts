import { type Slot, slotCapacity, slotsAt } from '../../../engine/trace/queries/buffer.ts'
import type { Look } from '../../charts/shapes.ts'
import { fillBox, write } from '../../shared/pen.ts'
import type { Followed } from '../../store/run.ts'

export const SLOTS_HEIGHT = 26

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

export function paintSlots(
  context: CanvasRenderingContext2D,
  { slots, cells, pitch }: ReturnType<typeof slotRow>,
  focusedTsn: number | null,
  { palette, scale }: Look,
): void {
  const height = SLOTS_HEIGHT * scale
  const gap = pitch > 8 ? 2 : pitch > 3 ? 0.6 : 0
  const width = Math.max(1, pitch - gap)
  const used = slots?.length ?? 0
  if (gap === 0) fillBox(context, palette.sunken, 0, 0, cells * pitch, height)
  else
    for (let cell = used; cell < cells; cell++)
      fillBox(context, palette.sunken, cell * pitch, 0, width, height)

  let paintedTo = -1
  slots?.forEach(({ tsn, state, path }, cell) => {
    const x = cell * pitch
    // Where slots are thinner than a pixel, one speaks for the pixel.
    if (x < paintedTo && tsn !== focusedTsn) return
    paintedTo = pitch < 1 ? Math.floor(x) + 1 : 0
    const colour = palette.pathTexts[path] ?? palette.muted
    context.globalAlpha = state === 'released' ? 0.2 : 1
    if (state !== 'hole') fillBox(context, colour, x, 0, width, state === 'unread' ? height * 0.7 : height)
    else if (pitch <= 5) fillBox(context, palette.surface, x, 0, width, height)
    else {
      context.strokeStyle = colour
      context.lineWidth = 1.5
      context.setLineDash([3, 2])
      context.strokeRect(x + 0.75, 0.75, width - 1.5, height - 1.5)
      context.setLineDash([])
    }
    context.globalAlpha = 1
    if (pitch > 11 * scale && path >= 0) {
      const ink = state === 'held' || state === 'unread' ? palette.surface : colour
      const style = { colour: ink, px: 10 * scale, bold: true, align: 'center' } as const
      write(
        context,
        state === 'released' ? '✓' : String(path + 1),
        x + width / 2,
        height * (state === 'unread' ? 0.37 : 0.52),
        style,
      )
    }
    if (tsn !== focusedTsn) return
    context.strokeStyle = palette.text
    context.lineWidth = 3
    context.strokeRect(x + 1, 1.5, width - 2, height - 3)
  })
}
