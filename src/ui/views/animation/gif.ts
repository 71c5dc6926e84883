import { interpolateRgb, rgb } from 'd3'
import { GIFEncoder, nearestColorIndex } from 'gifenc'
import type { Size } from '../../kit/canvas/useCanvas.ts'
import { type Palette, TINTS } from '../../kit/styles/palette.ts'
import type { Encoder } from './encoder.ts'
import { FRAMES_PER_SECOND } from './plan.ts'

/** The picture's tints and that of a veiled line, and one more to smooth edges. Others would only add bytes. */
const OPACITIES = [1, 0.78, 1 / 3, ...Object.values(TINTS)]
/** GIF89a, 23: the next frame is drawn over this one. */
const LEAVE_IN_PLACE = 1

/** Every colour of the theme exactly, and its tints. Colours chosen by their frequency would lose a thin line's. */
export function coloursOf({
  paths,
  pathTexts,
  zones,
  surface,
  text,
  muted,
  trouble,
  good,
  ...plain
}: Palette): number[][] {
  const inks = [text, muted, trouble, good, ...paths, ...pathTexts]
  const tints = inks.flatMap((ink) => OPACITIES.map(interpolateRgb(surface, ink)))
  const veiledZones = zones.map((zone) => interpolateRgb(surface, zone)(1 / 3))
  const all = [surface, ...Object.values(plain), ...zones, ...veiledZones, ...tints]
  return [...new Set(all.map((colour) => rgb(colour).formatHex()))].map((hex) => {
    const { r, g, b } = rgb(hex)
    return [r, g, b]
  })
}

/** A looping GIF, in which a frame holds only the pixels that have changed. */
export function startGif({ width, height }: Size, palette: Palette): Encoder {
  const colours = coloursOf(palette)
  const unchanged = colours.length
  const gif = GIFEncoder()
  const nearest = new Map<number, number>()
  const shown = new Uint8Array(width * height).fill(unchanged)
  const changes = new Uint8Array(width * height)
  let before: Uint32Array | undefined
  return {
    add({ data }) {
      const pixels = new Uint32Array(data.buffer)
      changes.fill(unchanged)
      for (let at = 0; at < pixels.length; at++) {
        if (before !== undefined && pixels[at] === before[at]) continue
        let index = nearest.get(pixels[at])
        if (index === undefined)
          nearest.set(
            pixels[at],
            (index = nearestColorIndex(colours, [...data.subarray(4 * at, 4 * at + 3)])),
          )
        if (index !== shown[at]) changes[at] = shown[at] = index
      }
      gif.writeFrame(changes, width, height, {
        palette: before ? undefined : [...colours, colours[0]],
        delay: 1000 / FRAMES_PER_SECOND,
        repeat: 0,
        transparent: before !== undefined,
        transparentIndex: unchanged,
        dispose: LEAVE_IN_PLACE,
      })
      before = pixels
    },
    finish() {
      gif.finish()
      return new Blob([gif.bytes()], { type: 'image/gif' })
    },
  }
}
