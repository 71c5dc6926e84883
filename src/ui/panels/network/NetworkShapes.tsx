import type { ReactElement, SVGProps } from 'react'
import { nodeName } from '../../../scenario/names.ts'
import { shorten, textWidth } from '../../kit/charts/shapes.ts'
import type { Palette } from '../../kit/styles/palette.ts'
import { type Curve, directionOn, type Geometry, type NodeShape, outwardsOf, pointOn } from './geometry.ts'
import type { LinkLook } from './link-looks.ts'

interface Look {
  geometry: Geometry
  palette: Palette
}

interface Props extends Look {
  looks: LinkLook[]
  /** Makes a node or link a control. */
  propsOf?: (kind: 'node' | 'link', id: string, description: string) => SVGProps<SVGGElement>
}

/** Packets on links shorter than this are drawn small, and a label can stand closer. */
export const SHORT_LINK_PX = 110

function LinkShape({
  look,
  curve,
  geometry,
  palette,
}: Look & { look: LinkLook; curve: Curve }): ReactElement {
  const { scale, nodeScale } = geometry
  const { start, control, end } = curve
  const d = `M${start.x},${start.y}Q${control.x},${control.y} ${end.x},${end.y}`
  const width = Math.min(
    curve.room / 2,
    Math.max(2.5, Math.min(13, 8 + 4 * Math.log10(look.bandwidthMbps))) * scale * nodeScale,
  )
  const colour = !look.isUp
    ? palette.trouble
    : look.pathIndex === undefined
      ? palette.muted
      : palette.paths[look.pathIndex]
  return (
    <g fill="none">
      <path className="halo" d={d} stroke="transparent" strokeWidth={Math.min(curve.room, width + 16)} />
      <path
        d={d}
        stroke={colour}
        strokeWidth={look.isUp ? width : Math.min(width, 3 * scale)}
        strokeOpacity={look.isUp ? 0.3 : 0.9}
        strokeDasharray={!look.isUp || look.isIdle ? `${7 * scale} ${6 * scale}` : undefined}
      />
    </g>
  )
}

function LinkLabel({
  look,
  curve,
  geometry,
  palette,
}: Look & { look: LinkLook; curve: Curve }): ReactElement | null {
  const { scale, nodeScale } = geometry
  const isShort = curve.length < SHORT_LINK_PX * scale
  const fontPx = (curve.length > 300 ? 13 : isShort ? 10 : 11.5) * scale
  const text = look.labels.find((label) => textWidth(label, fontPx) * 0.85 + 14 < curve.length)
  const isCrowded = curve.room < 34 * scale
  const isNamed = text?.startsWith('Path') || !look.isUp
  if (!text || nodeScale < 0.55 || curve.room < 14 * scale || (isCrowded && !isNamed)) return null
  const middle = pointOn(curve, 0.5)
  const along = directionOn(curve, 0.5)
  const angle = Math.atan(along.y / along.x) || 0

  // Packets stay level, so on a slope their corners reach further out.
  const clearance = isShort ? 14 : 21 + 16 * Math.abs(Math.sin(angle))
  const offset = isCrowded ? 0 : outwardsOf(curve, geometry) * clearance * scale
  const colour = !look.isUp
    ? palette.trouble
    : look.pathIndex === undefined
      ? palette.muted
      : palette.pathTexts[look.pathIndex]
  return (
    <text
      transform={`translate(${middle.x} ${middle.y}) rotate(${(angle * 180) / Math.PI})`}
      y={offset + 0.35 * fontPx}
      fontSize={fontPx}
      fontWeight={isNamed ? 600 : 400}
      fill={colour}
      stroke={palette.surface}
      strokeWidth={3}
      paintOrder="stroke"
    >
      {text}
    </text>
  )
}

function NodeFigure({ shape, geometry, palette }: Look & { shape: NodeShape }): ReactElement {
  const { x, y, width, height, node } = shape
  const { scale, nodeScale } = geometry
  const name = nodeName(node)
  const isHost = node.kind === 'host'
  const fontPx = Math.max(
    9,
    Math.min((isHost ? 14 : 11) * scale * nodeScale, isHost ? width / (0.56 * name.length) : Infinity),
  )
  const isInside = textWidth(name, fontPx) * 0.85 < width
  const box = (margin: number): SVGProps<SVGRectElement> => ({
    x: x - width / 2 - margin,
    y: y - height / 2 - margin,
    width: width + 2 * margin,
    height: height + 2 * margin,
    rx: (isHost ? 9 * scale * nodeScale : width / 2) + margin,
  })
  // Towards the middle of the picture, because a queue may stand on the other side.
  const outside = (y > geometry.height / 2 + 1 ? -1 : 1) * (height / 2 + 0.75 * fontPx)
  return (
    <>
      <rect className="halo" {...box(2)} fill="none" stroke="transparent" strokeWidth={8} />
      <rect {...box(0)} fill={palette.surface} stroke={palette.text} strokeWidth={1.5 * scale} />
      {(isInside || nodeScale > 0.5) && (
        <text
          x={x}
          y={y + 0.35 * fontPx + (!isInside ? outside : isHost ? -height * 0.14 : 0)}
          fontSize={fontPx}
          fontWeight={600}
          fill={palette.text}
        >
          {isInside ? name : shorten(name, 120 * scale, fontPx)}
        </text>
      )}
    </>
  )
}

/** A small square where each link meets a host. */
function Interfaces({ looks, geometry, palette }: Props): ReactElement {
  const hosts = [...geometry.nodes.values()].filter(({ node }) => node.kind === 'host')
  const side = 7 * geometry.scale * geometry.nodeScale
  const squares = looks.flatMap(({ id, pathIndex }) => {
    const { start, end } = geometry.curves.get(id) as Curve
    return [start, end]
      .filter(({ x, y }) =>
        hosts.some(
          (host) => Math.abs(x - host.x) < host.width / 2 + 1 && Math.abs(y - host.y) < host.height / 2 + 1,
        ),
      )
      .map(({ x, y }) => ({
        x: x - side / 2,
        y: y - side / 2,
        fill: pathIndex === undefined ? palette.muted : palette.paths[pathIndex],
      }))
  })
  return (
    <g pointerEvents="none" stroke={palette.surface}>
      {squares.map((square, index) => (
        <rect key={index} {...square} width={side} height={side} />
      ))}
    </g>
  )
}

/** The still layer. Its colours are attributes, so the same elements serve as an exported picture. */
export function NetworkShapes({ looks, propsOf, ...look }: Props): ReactElement {
  const { curves, nodes } = look.geometry
  return (
    <g textAnchor="middle">
      {looks.map((link) => (
        <g key={link.id} {...propsOf?.('link', link.id, link.description)}>
          <LinkShape look={link} curve={curves.get(link.id) as Curve} {...look} />
          <LinkLabel look={link} curve={curves.get(link.id) as Curve} {...look} />
        </g>
      ))}
      {[...nodes].map(([id, shape]) => (
        <g
          key={id}
          {...propsOf?.(
            'node',
            id,
            `${shape.node.kind === 'host' ? 'Host' : 'Router'} ${nodeName(shape.node)}`,
          )}
        >
          <NodeFigure shape={shape} {...look} />
        </g>
      ))}
      <Interfaces looks={looks} {...look} />
    </g>
  )
}
