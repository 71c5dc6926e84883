import type { ReactElement } from 'react'
import { firstOutage } from '../../../scenario/edits/link-state.ts'
import { typeOf } from '../../../scenario/edits/nodes.ts'
import { wayOf } from '../../../scenario/link-ways.ts'
import { meanLossRate } from '../../../scenario/path-figures.ts'
import type { Scenario, Trace } from '../../../scenario/types.ts'
import { formatMbps } from '../../../text/numbers.ts'
import { NO_ZOOM } from '../../panels/editor/tools.ts'
import { TypeIcon } from '../../panels/editor/TypeIcon.tsx'
import { positionsOf } from '../../panels/network/auto-layout.ts'
import { boxOf, type Curve, layOut, pathOf, pointOn, shifted } from '../../views/draw/layout.ts'
import { flowLooks, type LinkLook, linkLooks } from '../../views/draw/looks.ts'

const [WIDTH, HEIGHT] = [440, 170]
const MARGIN = { x: 46, y: 36 }
const HOST_SIDE = 52

/** Wider for a higher rate, as a pipe is. */
function widthOf({ link }: LinkLook): number {
  return Math.max(3, Math.min(15, 9 + 8 * Math.log10(wayOf(link, false).bandwidthMbps)))
}

/** The trace's rates as a line that runs along the link. */
function traceLine({ mbps }: Trace, curve: Curve): string {
  const peak = Math.max(...mbps) || 1
  const points = mbps.map((rate, step) =>
    pointOn(shifted(curve, -8 - (22 * rate) / peak), 0.2 + (0.6 * step) / mbps.length),
  )
  return `M${points.map(({ x, y }) => `${x},${y}`).join('L')}`
}

function Wire({ scenario, look, curve }: { scenario: Scenario; look: LinkLook; curve: Curve }): ReactElement {
  const { link, strands } = look
  const solid = strands.filter(({ isDotted }) => !isDotted)
  const [width, middle] = [widthOf(look), pointOn(curve, 0.5)]
  const step = width / solid.length
  return (
    <g fill="none">
      {solid.map(({ colour }, index) => (
        <path
          key={index}
          d={pathOf(shifted(curve, step * (index - (solid.length - 1) / 2)))}
          stroke={colour}
          strokeWidth={step}
          strokeDasharray={meanLossRate(link.loss) > 0.01 ? '14 5' : undefined}
        />
      ))}
      {solid.length < strands.length && <path className="cross" d={pathOf(shifted(curve, -width / 2 - 7))} />}
      {link.trace && <path d={traceLine(link.trace, curve)} stroke={solid[0]?.colour} strokeWidth={2} />}
      {firstOutage(scenario, link.id) && (
        <g transform={`translate(${middle.x} ${middle.y})`}>
          <circle className="gap" r={16} />
          <path className="cut" d="M-9,-9L9,9M9,-9L-9,9" />
        </g>
      )}
      {scenario.nodes.length === 2 && scenario.links.length < 3 && (
        <text x={middle.x} y={middle.y + (middle.y < HEIGHT / 2 ? 31 : -17)}>
          {look.name ?? formatMbps(wayOf(link, false).bandwidthMbps)}
        </text>
      )}
    </g>
  )
}

/** A scenario's network in small: its paths in their colours, and its cuts, traces, loss and cross traffic. */
export function Thumbnail({ scenario }: { scenario: Scenario }): ReactElement {
  const positions = positionsOf(scenario)
  const box = boxOf([...positions.values()])
  const stretch = (share: number, size: number, margin: number): number =>
    margin + (Number.isNaN(share) ? 0.5 : share) * (size - 2 * margin)
  const places = [...positions].map(([id, { x, y }]) => {
    const place = {
      x: stretch((x - box.x) / box.width, WIDTH, MARGIN.x),
      y: stretch((y - box.y) / box.height, HEIGHT, MARGIN.y),
    }
    return [id, place] as const
  })
  const { nodes, curves } = layOut(
    scenario.links,
    new Map(places),
    NO_ZOOM,
    scenario.nodes.length === 2 ? 190 / scenario.links.length - 8 : 20,
  )
  return (
    <svg className="thumbnail" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden>
      {linkLooks(scenario, flowLooks(scenario, 0), new Map()).map((look) => (
        <Wire key={look.link.id} {...{ scenario, look }} curve={curves.get(look.link.id) as Curve} />
      ))}
      {scenario.nodes.map((node) => {
        const { x, y } = nodes.get(node.id)!
        if (node.kind === 'router') return <circle key={node.id} className="node" cx={x} cy={y} r={13} />
        return (
          <g key={node.id} transform={`translate(${x - HOST_SIDE / 2} ${y - HOST_SIDE / 2})`}>
            <rect className="node" width={HOST_SIDE} height={HOST_SIDE} rx={12} />
            <TypeIcon type={typeOf(node)} x={10} y={10} width={HOST_SIDE - 20} height={HOST_SIDE - 20} />
          </g>
        )
      })}
    </svg>
  )
}
