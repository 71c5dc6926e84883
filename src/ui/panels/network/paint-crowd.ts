import { rgb } from 'd3'
import type { Sprite } from './sprite.ts'

const images = new WeakMap<HTMLCanvasElement, ImageData>()

/** A colour's four bytes, as one pixel. */
function pixelOf(colour: string): number {
  const { r, g, b } = rgb(colour)
  return new Uint32Array(Uint8Array.of(r, g, b, 255).buffer)[0]
}

/** Replaces all that is on a canvas with plain boxes, set pixel by pixel. Thousands cost less so than drawn one by one. */
export function paintCrowd(context: CanvasRenderingContext2D, boxes: Sprite[]): void {
  const { canvas } = context
  const { width: columns, height: lines } = canvas
  let image = images.get(canvas)
  if (image?.width !== columns || image.height !== lines)
    images.set(canvas, (image = new ImageData(columns, lines)))
  const pixels = new Uint32Array(image.data.buffer).fill(0)
  const ratio = context.getTransform().a
  const known = new Map<string, number>()
  for (const { x, y, width, height, fill = '' } of boxes) {
    let pixel = known.get(fill)
    if (pixel === undefined) known.set(fill, (pixel = pixelOf(fill)))
    const left = Math.round((x - width / 2) * ratio)
    const top = Math.round((y - height / 2) * ratio)
    const right = Math.min(columns, left + Math.max(1, Math.round(width * ratio)))
    const bottom = Math.min(lines, top + Math.max(1, Math.round(height * ratio)))
    for (let line = Math.max(0, top); line < bottom; line++) {
      for (let column = Math.max(0, left); column < right; column++) pixels[line * columns + column] = pixel
    }
  }
  context.putImageData(image, 0, 0)
}
