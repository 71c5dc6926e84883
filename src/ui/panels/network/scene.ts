import type { Point } from '../../../scenario/edits/nodes.ts'
import type { Followed } from '../../store/followed.ts'
import { tcpFlowsOf } from '../../store/tcp-flows.ts'
import type { Palette } from '../../kit/styles/palette.ts'
import type { Curve, Geometry } from './geometry.ts'
import type { Labelling } from './labels.ts'
import type { Sprite } from './sprite.ts'
import { linkOf } from '../../../run/queries/on-links.ts'

export interface Scene extends Followed {
  geometry: Geometry
  labelling: Labelling
  palette: Palette
  /** How long a drop stays in the picture. */
  lingerSeconds: number
  /** What to put a ring around. */
  tsn: number | null
  packetId: number | null
}

/** The colour of the ring around a row's packet, if it has one. */
export type RingOf = (row: number) => string | undefined

export function caption(
  { geometry }: Scene,
  { x, y }: Point,
  text: string,
  textColour: string,
  fontPx = 11,
): Sprite {
  const half = text.length * fontPx * geometry.scale * 0.29
  const within = x < 0 || x > geometry.width ? x : Math.max(half, Math.min(geometry.width - half, x))
  return {
    shape: 'none',
    x: within,
    y,
    width: 0,
    height: 0,
    text,
    textColour,
    fontPx: fontPx * geometry.scale,
  }
}

export function curveOf({ run, geometry }: Scene, channel: number): Curve | undefined {
  return geometry.curves.get(linkOf(run.scenario, channel).id)
}

export function colourOf(scene: Scene, row: number): string {
  const { run, flowIndex, palette } = scene
  const { hops } = run.detail
  if (hops.flow[row] === flowIndex) return palette.pathTexts[hops.path[row]]
  const colour = tcpFlowsOf(scene).find((tcp) => tcp.flowIndex === hops.flow[row])?.colour
  return colour === undefined ? palette.muted : palette.pathTexts[colour]
}
