import { range } from 'd3'
import type { Point } from '../../../scenario/edits/nodes.ts'
import { type Curve, type Geometry, outwardsOf, pointOn, SHORT_LINK_PX, unitOf } from './geometry.ts'
import type { Plate } from './space.ts'

const MOST_BARS = 8

/** Where a queue is drawn: a stack of bars beside the start of its link. */
export interface Stack {
  /** On the link. */
  foot: Point
  /** From the link outwards. */
  bars: Plate[]
  /** Of the count; a crowded picture has none. */
  captionPlace: Point | undefined
}

/** `hasRoom` says that the labels keep clear of it, so that it may have its full height even on a short link. */
export function stackOf(curve: Curve, reverse: boolean, geometry: Geometry, hasRoom: boolean): Stack {
  const unit = unitOf(geometry)
  // On a very short link the label needs the room, so the stack stands over the node.
  const isOverNode = curve.length < 1.5 * SHORT_LINK_PX * unit && curve.sag === 0
  // Between two bows, it stands where they have parted.
  const isBetween = !isOverNode && curve.sag === 0 && curve.room < Infinity && curve.room >= 50 * unit
  const along = isBetween ? 0.18 : ((isOverNode ? -17 : 22) * unit) / Math.max(curve.length, 60)
  const foot = pointOn(curve, reverse ? 1 - along : along)
  const outwards = outwardsOf(curve, geometry)
  const isCrowded = curve.room < 50 * unit
  const isShort = !hasRoom && curve.length < 3.6 * SHORT_LINK_PX * unit
  const bars = range(isCrowded ? 1 : isShort || isBetween ? 3 : MOST_BARS).map((place) => {
    const up = isCrowded ? 0 : isOverNode ? 21 + 3.6 * place : 15 + 4.5 * place
    return { x: foot.x, y: foot.y + outwards * up * unit, width: 22 * unit, height: 3.2 * unit }
  })
  if (unit < 0.6 || isCrowded) return { foot, bars, captionPlace: undefined }
  // The count keeps clear of the link's label, and of the packets on a bow.
  const [across, up] =
    curve.sag !== 0
      ? [-40, 21]
      : isBetween || (hasRoom && !isOverNode)
        ? [42, 21]
        : isShort
          ? [0, 35]
          : [42, 35]
  const towardsMiddle = Math.sign(pointOn(curve, 0.5).x - foot.x)
  const captionPlace = { x: foot.x + towardsMiddle * across * unit, y: foot.y + outwards * up * unit }
  return { foot, bars, captionPlace }
}
