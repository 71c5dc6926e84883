// The things on the sheet. Links are SVG; nodes and words are ordinary elements above them.
import { mean, range } from 'd3'
import { Plus } from 'lucide-react'
import type { CSSProperties, ReactElement } from 'react'
import { NODE_TYPES, type NodeType, type Point, typeOf } from '../../../scenario/edits/nodes.ts'
import { nodeName } from '../../../scenario/names.ts'
import type { NetworkNode } from '../../../scenario/types.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { TypeIcon } from '../../panels/editor/TypeIcon.tsx'
import { addAsPath } from './commands.ts'
import { centreOf, type Curve, distance, type Layout, pathOf, pointOn, shifted, toScreen } from './layout.ts'
import { type FlowLook, type LinkLabel, type LinkLook, OFFER_TEXT, type Strand } from './looks.ts'
import type { Item, Preview } from './store.ts'

const STRAND_PX = 5
const WIDEST_LINK_PX = 26
/** From a node's edge to the arrowheads of the data that arrives there. */
const ARROW_GAP_PX = 9

const placedAt = ({ x, y }: Point): CSSProperties => ({ left: x, top: y })

function control({ kind, id }: Item, label: string, isSelected: boolean): object {
  return {
    role: 'button',
    tabIndex: 0,
    'aria-label': label,
    'aria-pressed': isSelected,
    'data-kind': kind,
    'data-id': id,
  }
}

function StrandLine({
  strand,
  curve,
  widthPx,
  nodeRadius,
}: {
  strand: Strand
  curve: Curve
  widthPx: number
  nodeRadius: number
}): ReactElement {
  const { colour, isDotted, reverse } = strand
  const end = reverse ? curve.start : curve.end
  const share = Math.min(0.5, (1.15 * nodeRadius + ARROW_GAP_PX) / (2 * distance(curve.control, end) || 1))
  const [tip, tail] = [share, share + 0.01].map((t) => pointOn(curve, reverse ? t : 1 - t))
  const degrees = (180 * Math.atan2(tip.y - tail.y, tip.x - tail.x)) / Math.PI
  return (
    <>
      <path
        d={pathOf(curve)}
        stroke={colour}
        strokeWidth={widthPx}
        strokeDasharray={isDotted ? `0 ${2 * widthPx}` : undefined}
        strokeLinecap="round"
      />
      <path
        className="arrow"
        d="M4,0L-9,-6.5V6.5Z"
        fill={colour}
        transform={`translate(${tip.x} ${tip.y}) rotate(${degrees})`}
      />
    </>
  )
}

interface LinkProps {
  look: LinkLook
  layout: Layout
  isSelected: boolean
  /** Which strands stand out. The others are pale. */
  isInFront: (strand: Strand) => boolean
}

export function LinkFigure({ look, layout, isSelected, isInFront }: LinkProps): ReactElement {
  const { link, strands, unused, description } = look
  const curve = layout.curves.get(link.id) as Curve
  const stepPx = Math.min(STRAND_PX, WIDEST_LINK_PX / strands.length)
  const widthPx = stepPx * strands.length
  return (
    <g className="draw-link" {...control({ kind: 'link', id: link.id }, description, isSelected)}>
      <path className="halo" d={pathOf(curve)} strokeWidth={widthPx + 18} />
      {strands.length === 0 && <path className={unused ? 'wire unused' : 'wire'} d={pathOf(curve)} />}
      {strands.map((strand, index) => (
        <g key={index} opacity={isInFront(strand) ? 1 : 0.3}>
          <StrandLine
            strand={strand}
            curve={shifted(curve, stepPx * (index - (strands.length - 1) / 2))}
            widthPx={0.7 * stepPx}
            nodeRadius={layout.nodeRadius}
          />
        </g>
      ))}
    </g>
  )
}

const MOST_CURVE_STEPS = 80

/** Rates over time as an area. The style sheet gives it its size. */
export function RateCurve({ rates }: { rates: number[] }): ReactElement {
  const each = Math.ceil(rates.length / MOST_CURVE_STEPS)
  const steps = range(0, rates.length, each).map((first) => mean(rates.slice(first, first + each)) ?? 0)
  const peak = Math.max(...steps) || 1
  return (
    <svg className="rate-curve" viewBox={`0 -1 ${steps.length} 1`} preserveAspectRatio="none" aria-hidden>
      <path d={`M0,0${steps.map((rate) => `V${-rate / peak}h1`).join('')}V0Z`} />
    </svg>
  )
}

export function LinkWords({ label, isSelected }: { label: LinkLabel; isSelected: boolean }): ReactElement {
  const { look, box, figureLines, hasOffer } = label
  const { link, name, notes, unused } = look
  return (
    <div
      className="draw-label"
      style={placedAt(centreOf(box))}
      data-kind="link"
      data-id={link.id}
      data-selected={isSelected || undefined}
      title={unused?.reason}
    >
      <div aria-hidden>
        {name && <strong>{name}</strong>}
        {link.trace && <RateCurve rates={link.trace.mbps} />}
        {figureLines.map((line, index) => (
          <span key={index}>{line}</span>
        ))}
        {notes.map((note) => (
          <em key={note}>{note}</em>
        ))}
      </div>
      {hasOffer && (
        <Button className="primary" data-own-clicks onClick={() => addAsPath(unused!.offeredTo!, link.id)}>
          <Plus aria-hidden />
          <span>{OFFER_TEXT}</span>
        </Button>
      )}
    </div>
  )
}

interface NodeProps {
  node: NetworkNode
  centre: Point
  isSelected: boolean
  /** Whether a link or flow that is being pulled would end here. */
  isTarget: boolean
}

export function NodeFigure({ node, centre, isSelected, isTarget }: NodeProps): ReactElement {
  const label = `${NODE_TYPES[node.kind].name} ${nodeName(node)}`
  return (
    <div
      className={`draw-node ${node.kind}`}
      style={placedAt(centre)}
      data-target={isTarget || undefined}
      {...control({ kind: 'node', id: node.id }, label, isSelected)}
    >
      {[0, 1, 2, 3].map((side) => (
        <i key={side} className="handle" />
      ))}
      <span className="body">
        <TypeIcon type={typeOf(node)} />
      </span>
      <span className="name">{nodeName(node)}</span>
    </div>
  )
}

export function Swatches({ colours }: { colours: string[] }): ReactElement {
  return (
    <span className="swatches" aria-hidden>
      {colours.map((background, index) => (
        <i key={index} style={{ background }} />
      ))}
    </span>
  )
}

/** The flows that start at a node, above it. */
export function FlowTags({
  flows,
  centre,
  selectedIds,
}: {
  flows: FlowLook[]
  centre: Point
  selectedIds: string[]
}): ReactElement {
  return (
    <div className="draw-tags" style={placedAt(centre)}>
      {flows.map(({ flow: { id }, name, ends, colours }) => (
        <div
          key={id}
          className="draw-tag"
          title={`A flow ${ends}`}
          {...control({ kind: 'flow', id }, `Flow ${name} ${ends}`, selectedIds.includes(id))}
        >
          <Swatches colours={colours} />
          <span>{name}</span>
        </div>
      ))}
    </div>
  )
}

export function NewNode({ type, centre }: { type: NodeType; centre: Point }): ReactElement {
  return (
    <div className={`draw-node new ${NODE_TYPES[type].kind}`} style={placedAt(centre)}>
      <span className="body">
        <TypeIcon type={type} />
      </span>
    </div>
  )
}

/** The marquee, the line that is being pulled, and the guides to the nodes that a moved one is in line with. */
export function PreviewLines({
  preview,
  layout: { nodes, zoom },
}: {
  preview: Preview
  layout: Layout
}): ReactElement {
  if (preview.kind === 'marquee') return <rect className="marquee" {...preview.box} />
  const from = 'from' in preview && preview.from !== undefined ? nodes.get(preview.from) : undefined
  const to =
    preview.kind === 'pull'
      ? (nodes.get(preview.target ?? '') ?? preview.to)
      : toScreen(preview.snapped, zoom)
  const isAligned = preview.kind === 'pull' ? undefined : preview.snapped.isAligned
  return (
    <>
      {isAligned?.x && <line className="guide" x1={to.x} x2={to.x} y2="100%" />}
      {isAligned?.y && <line className="guide" y1={to.y} y2={to.y} x2="100%" />}
      {from && <line className="pulled" x1={from.x} y1={from.y} x2={to.x} y2={to.y} />}
    </>
  )
}
