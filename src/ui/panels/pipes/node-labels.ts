/** What stands in a node: its icon, its name and, at the two ends of the followed flow, a line about its state. */
import { nodeName } from '../../../scenario/names.ts'
import { cutToWidth, textWidth, wrap } from '../../../text/fit.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'
import { leastTypePx, SMALL_TYPE_PX } from '../../kit/styles/palette.ts'
import type { Geometry } from './geometry.ts'
import { abridgements, type Legend } from './legends.ts'
import type { NodeShape } from './skeleton.ts'
import type { Plate } from './space.ts'

/** Text that has found its place. */
export interface Label extends Plate {
  text: string
  fontPx: number
  /** The node that it names, or the link that it stands by. */
  at: { kind: 'node' | 'link'; id: string }
  legend?: Legend
  /** It stands in its node or on its link, and not beside it. */
  isUpon: boolean
}

export interface Face {
  icon?: Plate
  /** One label for each line. None if the name must stand beside the node. */
  name: Label[]
  state?: Plate
}

export const LABEL_EMS = 1.2
const HOST_TYPE_PX = 14
const ICON_PX = { largest: 36, least: 16 }
/** A host that is narrower than this gives its state two lines. */
const ONE_LINE_STATE_PX = 96

export function sizeOfText(text: string, px: number, bold = true): Size {
  return { width: textWidth(text, { px, bold }), height: px * LABEL_EMS }
}

/** The name whole in the largest type that fits, on two lines if need be. Else a host's name is cut. */
function linesOfName({ node, width, height }: NodeShape, scale: number): { lines: string[]; px: number } {
  const isHost = node.kind === 'host'
  const name = nodeName(node)
  const roomPx = width - (isHost ? 6 : 4)
  const least = leastTypePx(scale)
  for (let px = (isHost ? HOST_TYPE_PX : SMALL_TYPE_PX) * scale; ; px = Math.max(least, px - 1)) {
    const lines = wrap(name, roomPx, { px, bold: true })
    const fits = lines.length <= (isHost ? 2 : 1) && lines.length * px * LABEL_EMS <= height - 2
    if (fits && lines.join(' ') === name) return { lines, px }
    if (px <= least) break
  }
  const cut = isHost && least * LABEL_EMS <= height ? cutToWidth(name, roomPx, { px: least, bold: true }) : ''
  return { lines: cut ? [cut] : [], px: least }
}

export function faceOf(shape: NodeShape, scale: number, hasState: boolean): Face {
  const { node, x, y, width, height } = shape
  if (node.kind === 'router' && node.icon)
    return { icon: { x, y, width: 0.66 * width, height: 0.66 * width }, name: [] }
  const { lines, px } = linesOfName(shape, scale)
  const namePx = lines.length * px * LABEL_EMS
  const wantedStatePx =
    SMALL_TYPE_PX * scale * LABEL_EMS * (width < ONE_LINE_STATE_PX * scale ? 2 : 1) + 2 * scale
  const sparePx = height - namePx - 6 * scale
  const statePx = hasState && wantedStatePx <= sparePx ? wantedStatePx : 0
  const fittingIconPx = Math.min(ICON_PX.largest * scale, 0.6 * width, sparePx - statePx - 6 * scale)
  const iconPx = node.icon && fittingIconPx >= ICON_PX.least * scale ? fittingIconPx : 0
  const nameTop = y - (namePx + statePx) / 2 + (iconPx && iconPx / 2 + 2 * scale)
  return {
    ...(iconPx > 0 && { icon: { x, y: nameTop - 4 * scale - iconPx / 2, width: iconPx, height: iconPx } }),
    ...(statePx > 0 && {
      state: { x, y: nameTop + namePx + statePx / 2 + scale, width: width - 6 * scale, height: statePx },
    }),
    name: lines.map((text, line) => ({
      ...{
        x,
        y: nameTop + (line + 0.5) * px * LABEL_EMS,
        ...sizeOfText(text, px),
        height: px * LABEL_EMS - 0.01,
      },
      ...{ text, fontPx: px, at: { kind: 'node', id: node.id }, isUpon: true },
    })),
  }
}

/** Under or over a node that has no room for its name. */
export function nameBeside(
  shape: NodeShape,
  { nodes, scale }: Geometry,
  isFree: (plate: Plate) => boolean,
): Label | undefined {
  const fontPx = SMALL_TYPE_PX * scale
  for (const text of abridgements(nodeName(shape.node))) {
    const size = sizeOfText(text, fontPx)
    // It reaches no more than halfway to the next node in its row, whose name needs the other half.
    const isTooNear = (other: NodeShape): boolean =>
      other !== shape &&
      other.node.kind === shape.node.kind &&
      Math.abs(other.y - shape.y) < size.height &&
      Math.abs(other.x - shape.x) < size.width + fontPx
    if ([...nodes.values()].some(isTooNear)) continue
    const place = [3, 9, 15, 21]
      .flatMap((gap) => [1, -1].map((side) => side * ((shape.height + size.height) / 2 + gap * scale)))
      .map((down) => ({ x: shape.x, y: shape.y + down, ...size }))
      .find(isFree)
    if (place) return { ...place, text, fontPx, at: { kind: 'node', id: shape.node.id }, isUpon: false }
  }
  return undefined
}
