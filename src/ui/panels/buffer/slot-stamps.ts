import type { Slot } from '../../../run/queries/buffer.ts'
import { fillBox } from '../../kit/canvas/pen.ts'
import type { Look } from '../../kit/styles/palette.ts'

export const SLOTS_HEIGHT = 26

/** What a place in the row looks like. */
export interface Place {
  state: Slot['state'] | 'room' | 'unheard'
  path: number
}

const HATCH_PITCH = 5

export function colourOfPlace({ path }: Place, { palette }: Look): string {
  return palette.pathTexts[path] ?? palette.muted
}

function hatch(context: CanvasRenderingContext2D, width: number, height: number, colour: string): void {
  context.strokeStyle = colour
  context.globalAlpha = 0.45
  context.beginPath()
  for (let x = -height; x < width; x += HATCH_PITCH) {
    context.moveTo(x, height)
    context.lineTo(x + height, 0)
  }
  context.stroke()
}

function paintPlace(context: CanvasRenderingContext2D, place: Place, width: number, look: Look): void {
  const { state } = place
  const height = SLOTS_HEIGHT * look.scale
  const colour = colourOfPlace(place, look)
  if (state === 'room') fillBox(context, look.palette.sunken, 0, 0, width, height)
  else if (state === 'unheard') hatch(context, width, height, look.palette.muted)
  else if (state === 'held' || state === 'partial' || state === 'unread') {
    fillBox(context, colour, 0, 0, width, height)
    if (state === 'unread') fillBox(context, look.palette.text, 0, height - 3 * look.scale, width, height)
  } else {
    context.strokeStyle = colour
    context.lineWidth = 1.25
    context.setLineDash(state === 'coming' ? [3, 2] : [1, 3])
    // Dashes at its sides would run into the digits of its TSN.
    for (const y of [0.625, height - 0.625]) {
      context.moveTo(0, y)
      context.lineTo(width, y)
    }
    context.stroke()
    context.globalAlpha = 0.12
    fillBox(context, colour, 0, 0, width, height)
  }
}

const stamps = new WeakMap<Look, Map<string, HTMLCanvasElement>>()

/** A place's picture, to copy: dashes are too slow to draw for every slot in every frame. */
export function stampOf(place: Place, widthPixels: number, ratio: number, look: Look): HTMLCanvasElement {
  const known = stamps.get(look) ?? new Map<string, HTMLCanvasElement>()
  const key = `${place.state} ${place.path} ${widthPixels} ${ratio}`
  let stamp = known.get(key)
  if (stamp) return stamp
  stamp = document.createElement('canvas')
  stamp.width = widthPixels
  stamp.height = Math.round(SLOTS_HEIGHT * look.scale * ratio)
  const context = stamp.getContext('2d') as CanvasRenderingContext2D
  context.scale(ratio, ratio)
  paintPlace(context, place, widthPixels / ratio, look)
  stamps.set(look, known.set(key, stamp))
  return stamp
}
