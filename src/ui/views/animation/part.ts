import type { Size } from '../../kit/canvas/useCanvas.ts'
import type { Look } from '../../kit/styles/palette.ts'
import type { Followed } from '../../store/followed.ts'
import type { Plan } from './plan.ts'

/** What stays the same in all frames. */
export interface Setting extends Followed {
  plan: Plan
  look: Look
}

/** Draws on a cleared canvas. The run holds the packets of that moment, which in a long run the setting's may not. */
export type PartPainter = (context: CanvasRenderingContext2D, followed: Followed, seconds: number) => void

/** A piece of a frame. Given its size, it works out whatever does not move, once. */
export type Part = (setting: Setting, size: Size) => PartPainter

/** A canvas off the page. It is drawn in software, so that its pixels are cheap to read and owe nothing to a graphics card. */
export function ownCanvas(widthPixels: number, heightPixels: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width: widthPixels, height: heightPixels })
  return canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D
}
