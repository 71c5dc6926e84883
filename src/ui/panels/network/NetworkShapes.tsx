import type { ReactElement, ReactNode, SVGProps } from 'react'
import { usePlayback } from '../../store/playback.ts'
import { nodeName } from '../../../scenario/names.ts'
import type { Palette } from '../../kit/styles/palette.ts'
import type { Curve, NodeShape } from './geometry.ts'
import type { Label } from './labels.ts'
import type { LinkLook } from './link-looks.ts'
import {
  BASELINE_EMS,
  inkOf,
  interfacesOf,
  linkLine,
  NODE_STROKE_PX,
  nodeBox,
  plainWidthAt,
  type Sheet,
} from './still-figures.ts'

interface Props extends Sheet {
  looks: LinkLook[]
  labels: Label[]
  /** Drawn over the links, and beneath the nodes and labels. */
  children?: ReactNode
  /** Makes a node or link a control. */
  propsOf?: (kind: 'node' | 'link', id: string, description: string) => SVGProps<SVGGElement>
}

function LinkShape({ look, ...sheet }: Sheet & { look: LinkLook }): ReactElement {
  const { start, room } = sheet.geometry.curves.get(look.id) as Curve
  const plainWidth = usePlayback(({ seconds }) => plainWidthAt(look, seconds))
  const { d, stroke, width, opacity, dash } = linkLine(look, plainWidth, sheet)
  return (
    <g fill="none">
      {/* Without it a level link would have a box of no height, which counts as hidden. */}
      <circle className="halo" cx={start.x} cy={start.y} r={1} strokeWidth={0} />
      <path className="halo" d={d} stroke="transparent" strokeWidth={Math.min(room, width + 16)} />
      <path
        d={d}
        stroke={stroke}
        strokeWidth={width}
        strokeOpacity={opacity}
        strokeDasharray={dash?.join(' ')}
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
  const { x, y, angle = 0, text, fontPx, at, isUpon } = label
  const { colour, isBold, plate } = inkOf(label, palette)
  return (
    <g
      className="network-label"
      transform={`translate(${x} ${y}) rotate(${(angle * 180) / Math.PI})`}
      pointerEvents={isUpon ? 'none' : undefined}
      {...(isControl && { 'data-kind': at.kind, 'data-id': at.id })}
    >
      <rect {...plate} />
      <text y={BASELINE_EMS * fontPx} fontSize={fontPx} fontWeight={isBold ? 600 : 400} fill={colour}>
        {text}
      </text>
    </g>
  )
}

function NodeFigure({ shape, geometry: { scale }, palette }: Sheet & { shape: NodeShape }): ReactElement {
  return (
    <>
      <rect className="halo" {...nodeBox(shape, 2)} fill="none" stroke="transparent" strokeWidth={8} />
      <rect
        {...nodeBox(shape)}
        fill={palette.surface}
        stroke={palette.text}
        strokeWidth={NODE_STROKE_PX * scale}
      />
    </>
  )
}

/** The still layer. Its colours are attributes, so the same elements serve as an exported picture. */
export function NetworkShapes({ looks, labels, propsOf, children, ...look }: Props): ReactElement {
  const { nodes } = look.geometry
  return (
    <g textAnchor="middle">
      {looks.map((link) => (
        <g key={link.id} {...propsOf?.('link', link.id, link.description)}>
          <LinkShape look={link} {...look} />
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
      <g pointerEvents="none" stroke={look.palette.surface}>
        {interfacesOf(looks, look).map((square, index) => (
          <rect key={index} {...square} />
        ))}
      </g>
      <g aria-hidden={propsOf ? true : undefined}>
        {labels.map((label, index) => (
          <LabelText key={index} label={label} palette={look.palette} isControl={propsOf !== undefined} />
        ))}
      </g>
    </g>
  )
}
