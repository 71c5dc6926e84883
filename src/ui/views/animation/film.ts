import { fillBox, forgetFont } from '../../kit/canvas/pen.ts'
import { FONT_FAMILY, PALETTES } from '../../kit/styles/palette.ts'
import { NOW_AT, useLadderSpan } from '../../panels/ladder/rungs.ts'
import { useDocument } from '../../store/document.ts'
import type { Followed } from '../../store/followed.ts'
import { packetSource } from './packets.ts'
import { ownCanvas } from './part.ts'
import { type Plan, secondsOfFrame } from './plan.ts'
import { storyboardOf } from './storyboard.ts'

/** A canvas, and what paints any frame on it. Wait for one frame before asking for the next. */
export interface Film {
  context: CanvasRenderingContext2D
  paint(frame: number): Promise<void>
}

/** H.264 takes no odd size. */
const even = (pixels: number): number => 2 * Math.round(pixels / 2)

/** A canvas does not wait for a font, and each script of the user's names has a file of its own. */
async function loadFonts(): Promise<void> {
  const { title, nodes, links, flows } = useDocument.getState().scenario
  const text = JSON.stringify([title, nodes, links.map(({ label }) => label), flows])
  // Without its font the animation is set in the next, as the page is.
  await document.fonts.load(`16px ${FONT_FAMILY}`, text).catch(() => undefined)
}

/** A frame depends on the run and the plan, and on neither the screen nor the time that it takes. */
export async function filmOf(followed: Followed, plan: Plan): Promise<Film> {
  const { flowIndex } = followed
  const reachSeconds = plan.panels.includes('ladder') ? NOW_AT * useLadderSpan.getState().spanSeconds : 0
  const runAt = packetSource(followed.run, reachSeconds)
  await loadFonts()
  const palette = PALETTES[plan.theme]
  const setting = { run: await runAt(plan.fromSeconds), flowIndex, plan, look: { palette, scale: 1 } }
  const { width, height, places } = storyboardOf(setting)
  const ratio = plan.widthPixels / width
  const context = ownCanvas(plan.widthPixels, even(height * ratio))
  const layers = places.map(({ part, x, y, ...size }) => ({
    paintPart: part(setting, size),
    own: ownCanvas(Math.ceil(size.width * ratio), Math.ceil(size.height * ratio)),
    left: Math.round(x * ratio),
    top: Math.round(y * ratio),
  }))
  async function paint(frame: number): Promise<void> {
    const seconds = secondsOfFrame(plan, frame)
    const run = await runAt(seconds)
    fillBox(context, palette.surface, 0, 0, context.canvas.width, context.canvas.height)
    for (const { paintPart, own, left, top } of layers) {
      own.clearRect(0, 0, own.canvas.width, own.canvas.height)
      own.save()
      own.scale(ratio, ratio)
      paintPart(own, { run, flowIndex }, seconds)
      own.restore()
      forgetFont(own)
      context.drawImage(own.canvas, left, top)
    }
  }
  return { context, paint }
}
