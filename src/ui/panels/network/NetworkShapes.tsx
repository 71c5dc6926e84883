import type { ReactElement, ReactNode, SVGProps } from 'react'
import { usePlayback } from '../../store/playback.ts'
import { rateAt } from '../../../scenario/link-ways.ts'
import { nodeName } from '../../../scenario/names.ts'
import type { Palette } from '../../kit/styles/palette.ts'
import type { Curve, Geometry, NodeShape } from './geometry.ts'
import type { Label } from './labels.ts'
import type { LinkLook } from './link-looks.ts'

interface Look {
  geometry: Geometry
  palette: Palette
}

interface Props extends Look {
  looks: LinkLook[]
  labels: Label[]
  /** Drawn over the links, and beneath the nodes and labels. */
  children?: ReactNode
  /** Makes a node or link a control. */
  propsOf?: (kind: 'node' | 'link', id: string, description: string) => SVGProps<SVGGElement>
}

function widthOf(mbps: number): number {
  return mbps === 0 ? 1 : Math.max(2.5, Math.min(13, 8 + 4 * Math.log10(mbps)))
}

function LinkShape({
  look,
  curve,
  geometry,
  palette,
}: Look & { look: LinkLook; curve: Curve }): ReactElement {
  const { scale, nodeScale } = geometry
  const { start, control, end } = curve
  const d = `M${start.x},${start.y}Q${control.x},${control.y} ${end.x},${end.y}`
  // In half pixels, so that a trace draws the link again only when that shows.
  const plainWidth = usePlayback(
    ({ seconds }) => Math.round(2 * widthOf(rateAt(look.link, false, seconds))) / 2,
  )
  const width = Math.min(curve.room / 2, plainWidth * scale * nodeScale)
  const colour = !look.isUp
    ? palette.trouble
    : look.pathIndex === undefined
      ? palette.muted
      : palette.paths[look.pathIndex]
  return (
    <g fill="none">
      {/* Without it a level link would have a box of no height, which counts as hidden. */}
      <circle className="halo" cx={start.x} cy={start.y} r={1} strokeWidth={0} />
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

function LabelText({
  label,
  palette,
  isControl,
}: {
  label: Label
  palette: Palette
  isControl: boolean
}): ReactElement {
  const { x, y, width, height, angle = 0, text, fontPx, at, legend, isUpon } = label
  const { pathIndex, isCut, isNeeded = true } = legend ?? {}
  const own = pathIndex !== undefined ? palette.pathTexts[pathIndex] : isNeeded ? palette.text : palette.muted
  return (
    <g
      className="network-label"
      transform={`translate(${x} ${y}) rotate(${(angle * 180) / Math.PI})`}
      pointerEvents={isUpon ? 'none' : undefined}
      {...(isControl && { 'data-kind': at.kind, 'data-id': at.id })}
    >
      <rect
        x={-width / 2}
        y={-height / 2}
        {...{ width, height }}
        rx={3}
        fill={isUpon && legend ? palette.surface : 'none'}
      />
      <text
        y={0.35 * fontPx}
        fontSize={fontPx}
        fontWeight={isNeeded ? 600 : 400}
        fill={isCut ? palette.trouble : own}
      >
        {text}
      </text>
    </g>
  )
}

function NodeFigure({ shape, geometry: { scale }, palette }: Look & { shape: NodeShape }): ReactElement {
  const { x, y, width, height, node } = shape
  const box = (margin: number): SVGProps<SVGRectElement> => ({
    x: x - width / 2 - margin,
    y: y - height / 2 - margin,
    width: width + 2 * margin,
    height: height + 2 * margin,
    rx: (node.kind === 'host' ? 0.15 * height : width / 2) + margin,
  })
  return (
    <>
      <rect className="halo" {...box(2)} fill="none" stroke="transparent" strokeWidth={8} />
      <rect {...box(0)} fill={palette.surface} stroke={palette.text} strokeWidth={1.5 * scale} />
    </>
  )
}

/** A small square where each link meets a host. */
function Interfaces({ looks, geometry, palette }: Look & Pick<Props, 'looks'>): ReactElement {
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
export function NetworkShapes({ looks, labels, propsOf, children, ...look }: Props): ReactElement {
  const { curves, nodes } = look.geometry
  return (
    <g textAnchor="middle">
      {looks.map((link) => (
        <g key={link.id} {...propsOf?.('link', link.id, link.description)}>
          <LinkShape look={link} curve={curves.get(link.id) as Curve} {...look} />
        </g>
      ))}
      {children}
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
      <g aria-hidden={propsOf ? true : undefined}>
        {labels.map((label, index) => (
          <LabelText key={index} label={label} palette={look.palette} isControl={propsOf !== undefined} />
        ))}
      </g>
    </g>
  )
}
