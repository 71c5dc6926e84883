import { blockageAt, windowRowAt } from '../../../run/queries/window.ts'
import type { Look } from '../../kit/styles/palette.ts'
import type { Followed } from '../../store/followed.ts'
import { CAPTIONS_HEIGHT, paintCaptions } from './paint-captions.ts'
import { gaugeHeight, paintGauge } from './paint-gauge.ts'
import { paintRow } from './paint-row.ts'
import { SLOTS_HEIGHT } from './slot-stamps.ts'

export interface BufferScene extends Followed {
  width: number
  look: Look
  /** The TSN to put a ring around. */
  tsn: number | null
  hidesFuture: boolean
}

/** In unscaled pixels. */
export function bufferHeight(followed: Followed): number {
  return SLOTS_HEIGHT + CAPTIONS_HEIGHT + gaugeHeight(followed)
}

/** The row of slots, the counts under it and the gauge. */
export function paintBuffer(context: CanvasRenderingContext2D, scene: BufferScene, seconds: number): void {
  const { run, flowIndex, width, look, tsn, hidesFuture } = scene
  const row = windowRowAt(run, flowIndex, seconds)
  const blockage = blockageAt(run, flowIndex, seconds)
  const rings = [
    { tsn: blockage?.cause === 'hole' ? blockage.tsn : null, colour: look.palette.trouble },
    { tsn, colour: look.palette.text },
  ]
  if (row) paintRow(context, row, width, rings, look)
  context.translate(0, SLOTS_HEIGHT * look.scale)
  if (row) paintCaptions(context, row, blockage !== null, width, look)
  context.translate(0, CAPTIONS_HEIGHT * look.scale)
  paintGauge(context, scene, seconds, width, look, hidesFuture)
}
