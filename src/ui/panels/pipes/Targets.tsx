/** Unseen buttons over the nodes and the links' labels, for the pointer, the keyboard and screen readers. */
import type { ReactElement } from 'react'
import type { Point } from '../../../scenario/edits/nodes.ts'
import { nodeName } from '../../../scenario/names.ts'
import { useFocus } from '../../store/focus.ts'
import { type Geometry, type LinkShape, plateOn, xAlong } from './geometry.ts'
import type { Labelling } from './labels.ts'
import type { LinkLook } from './legends.ts'
import { radiusOf } from './paint-still.ts'
import { covers, type Plate } from './space.ts'

type Part = { kind: 'node' | 'link'; id: string }
export type Picked = Part | { kind: 'packet'; packetId: number }

const MARGIN_PX = 3

/** The node or link that was clicked: by its button, or else by the point. */
export function partAt(
  { links }: Geometry,
  { labels }: Labelling,
  target: Element,
  point: Point,
): Part | null {
  const { kind, id } = target.closest<SVGElement>('[data-kind]')?.dataset ?? {}
  if (id !== undefined) return { kind: kind === 'node' ? 'node' : 'link', id }
  const label = labels.find((each) => covers(each, point, MARGIN_PX))
  if (label) return label.at
  const link = links.find((each) => {
    const height = Math.min(each.roomPx, each.lanes[0].thickness + 2 * each.lanes[1].thickness)
    return covers(plateOn(each, { x: each.lengthPx / 2, y: 0, width: each.lengthPx, height }), point)
  })
  return link ? { kind: 'link', id: link.id } : null
}

/** Packets may fill a pipe, so a link's button is its label, or else the start of its wire. */
function buttonPlaceOf(link: LinkShape, { labels }: Labelling): Plate {
  const [main] = link.lanes
  const side = Math.min(12, main.queuePx)
  return (
    labels.find(({ at }) => at.kind === 'link' && at.id === link.id) ??
    plateOn(link, { x: xAlong(main, side / 2 - main.queuePx), y: 0, width: side, height: side })
  )
}

interface Props {
  geometry: Geometry
  labelling: Labelling
  looks: LinkLook[]
  onPick: (picked: Picked) => void
}

export function Targets({ geometry, labelling, looks, onPick }: Props): ReactElement {
  const selection = useFocus((focus) => focus.selection)
  const target = (
    part: Part,
    name: string,
    { x, y, width, height, angle = 0 }: Plate,
    radius: number,
  ): ReactElement => (
    <rect
      key={`${part.kind} ${part.id}`}
      role="button"
      tabIndex={0}
      aria-label={name}
      aria-pressed={selection?.kind === part.kind && selection.id === part.id}
      data-kind={part.kind}
      data-id={part.id}
      transform={`translate(${x} ${y}) rotate(${(angle * 180) / Math.PI})`}
      x={-width / 2 - MARGIN_PX}
      y={-height / 2 - MARGIN_PX}
      width={width + 2 * MARGIN_PX}
      height={height + 2 * MARGIN_PX}
      rx={radius + MARGIN_PX}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== ' ') return
        event.preventDefault()
        onPick(part)
      }}
    />
  )
  return (
    <svg className="layer network-targets" role="group" aria-label="Network drawing">
      {[...geometry.nodes].map(([id, shape]) =>
        target(
          { kind: 'node', id },
          `${shape.node.kind === 'host' ? 'Host' : 'Router'} ${nodeName(shape.node)}`,
          shape,
          radiusOf(shape, geometry.scale),
        ),
      )}
      {looks.map(({ id, description }) => {
        const link = geometry.links.find((each) => each.id === id) as LinkShape
        return target({ kind: 'link', id }, description, buttonPlaceOf(link, labelling), 2)
      })}
    </svg>
  )
}
