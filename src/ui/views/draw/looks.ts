// What the drawing says of each link and flow, and where those words go.
import { extent } from 'd3'
import { firstOutage } from '../../../scenario/edits/link-state.ts'
import type { Point } from '../../../scenario/edits/nodes.ts'
import { PLAIN_LINK } from '../../../scenario/edits/typical-links.ts'
import type { Unused } from '../../../scenario/edits/unused-links.ts'
import { hasPaths, isCrossTraffic, routesOf } from '../../../scenario/flow-kinds.ts'
import { LIMITS } from '../../../scenario/limits.ts'
import { wayOf } from '../../../scenario/link-ways.ts'
import { endsName, linkName, nodeName, nodeNameById, pathNames } from '../../../scenario/names.ts'
import { meanLossRate } from '../../../scenario/path-figures.ts'
import { followLinks } from '../../../scenario/routes.ts'
import type { Flow, Link, Scenario } from '../../../scenario/types.ts'
import { textWidth } from '../../../text/fit.ts'
import { formatMbps, formatMs, formatNumber } from '../../../text/numbers.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'
import { FLOW_KIND_LABELS } from '../../panels/side/Lists.tsx'
import { tcpFlowsIn } from '../../store/tcp-flows.ts'
import { type Box, boxAround, EDGE_PX, type Layout, overlapArea, pointOn } from './layout.ts'

const FONT_PX = 12
const LINE_PX = 16
const PADDING_PX = 7

export interface FlowLook {
  flow: Flow
  /** "rival (TCP)": its id, by which every view knows it, and its kind. */
  name: string
  /** "from Laptop to Server". */
  ends: string
  /** A CSS colour for each route. */
  colours: string[]
}

/** The followed flow's paths and the TCP flows have the colours that Watch gives them. Cross traffic is grey. */
export function flowLooks(scenario: Scenario, followedIndex: number): FlowLook[] {
  const { flows } = scenario
  const followed: Flow | undefined = flows[followedIndex]
  const tcpFlows = tcpFlowsIn(scenario, followedIndex)
  let next = (followed && hasPaths(followed) ? followed.paths.length : 0) + tcpFlows.length
  const colourOf = (index = Infinity): string =>
    index < LIMITS.pathsPerFlow ? `var(--path-${index})` : 'var(--muted)'
  const coloursOf = (flow: Flow): string[] => {
    if (!hasPaths(flow)) return [colourOf(tcpFlows.find((tcp) => tcp.flow === flow)?.colour)]
    return flow.paths.map((_, index) => colourOf(flow === followed ? index : next++))
  }
  return flows.map((flow) => ({
    flow,
    name: `${flow.id} (${FLOW_KIND_LABELS[flow.kind]})`,
    ends: `from ${nodeNameById(scenario, flow.from)} to ${nodeNameById(scenario, flow.to)}`,
    colours: coloursOf(flow),
  }))
}

/** One route's line along a link. */
export interface Strand {
  flowId: string
  pathIndex: number
  colour: string
  isDotted: boolean
  /** True when the data crosses the link from its `to` to its `from`. */
  reverse: boolean
}

export interface LinkLook {
  link: Link
  strands: Strand[]
  /** Its own name, or that of a path which is this link alone. */
  name: string | undefined
  figures: string
  /** A cut, why it is not used, or that it is a bottleneck. */
  notes: string[]
  unused: Unused | undefined
  /** For a screen reader. */
  description: string
}

function figuresOf(link: Link): string {
  const { bandwidthMbps, delayMs, trace } = wayOf(link, false)
  const lossRate = meanLossRate(link.loss)
  return [
    formatMbps(bandwidthMbps) + (trace ? ' on average' : ''),
    formatMs(delayMs),
    ...(lossRate > 0 ? [`${formatNumber(100 * lossRate, 2)}% loss`] : []),
  ].join(' · ')
}

function outageNote(scenario: Scenario, linkId: string): string | undefined {
  const outage = firstOutage(scenario, linkId)
  if (!outage) return undefined
  const cut = `${formatNumber(outage.cutSeconds)} s`
  return outage.restoreSeconds === undefined
    ? `Cut at ${cut}`
    : `Cut from ${cut} to ${formatNumber(outage.restoreSeconds)} s`
}

/** The links that the user has left as they were drawn, and that hold back a wider link on the same route. */
function unnoticedBottlenecks(scenario: Scenario): Set<Link> {
  const routes = scenario.flows.flatMap((flow) => routesOf(scenario, flow))
  return new Set(
    routes.flatMap((route) => {
      const links = scenario.links.filter(({ id }) => route.includes(id))
      const [least, most] = extent(links, (link) => wayOf(link, false).bandwidthMbps)
      if (least !== PLAIN_LINK.bandwidthMbps || least === most) return []
      return links.filter(({ label, bandwidthMbps }) => !label && bandwidthMbps === least)
    }),
  )
}

export function linkLooks(scenario: Scenario, flows: FlowLook[], unused: Map<string, Unused>): LinkLook[] {
  const strands = scenario.links.map((): Strand[] => [])
  const namesFromPaths = new Map<string, string>()
  for (const { flow, colours } of flows) {
    for (const [pathIndex, route] of routesOf(scenario, flow).entries()) {
      const strand = {
        flowId: flow.id,
        pathIndex,
        colour: colours[pathIndex],
        isDotted: isCrossTraffic(flow),
      }
      for (const { linkIndex, reverse } of followLinks(scenario.links, route, flow.from, flow.to) ?? [])
        strands[linkIndex].push({ ...strand, reverse })
      if (hasPaths(flow) && route.length === 1 && flow.pathLabels?.[pathIndex])
        namesFromPaths.set(route[0], pathNames(scenario, flow)[pathIndex])
    }
  }
  const bottlenecks = unnoticedBottlenecks(scenario)
  return scenario.links.map((link, index) => {
    const why = unused.get(link.id)
    const name = link.label ? nodeName({ ...link, kind: 'host' }) : namesFromPaths.get(link.id)
    const figures = figuresOf(link)
    const notes = [
      outageNote(scenario, link.id) ?? [],
      why ? `Unused: ${why.brief}` : [],
      bottlenecks.has(link) ? 'The bottleneck' : [],
    ].flat()
    const title = name ? `${name}, ${endsName(scenario, link)}` : linkName(scenario, link.id)
    const description = [`Link ${title}`, figures, ...notes].join(', ')
    return { link, strands: strands[index], name, figures, notes, unused: why, description }
  })
}

function sizeOfLines(lines: string[]): Size {
  const widths = lines.map((line) => textWidth(line, { px: FONT_PX, bold: true }))
  return { width: Math.max(...widths) + 2 * PADDING_PX, height: LINE_PX * lines.length + 4 }
}

/** Each node's body, the name below it, and the tags of its flows above it. */
export function nodeBoxes({ nodes }: Scenario, flows: FlowLook[], layout: Layout): Box[] {
  const { nodeRadius } = layout
  return nodes.flatMap((node) => {
    const { x, y } = layout.nodes.get(node.id) as Point
    const tags = flows.filter(({ flow }) => flow.from === node.id).map(({ name }) => `—— ${name}`)
    const tagsHeight = 1.6 * LINE_PX * tags.length
    return [
      boxAround({ x, y }, { width: 2 * nodeRadius, height: 2 * nodeRadius }),
      boxAround({ x, y: y + nodeRadius + EDGE_PX }, sizeOfLines([nodeName(node)])),
      boxAround(
        { x, y: y - nodeRadius - EDGE_PX - tagsHeight / 2 },
        { ...sizeOfLines(['', ...tags]), height: tagsHeight },
      ),
    ]
  })
}

export interface LinkLabel {
  look: LinkLook
  box: Box
  /** The figures, on one line or several; or none, where only the name fits. */
  figureLines: string[]
  /** Whether it has the button that makes the link a path. */
  hasOffer: boolean
}

export const OFFER_TEXT = 'Use as a path'
const PLACES_ALONG = [0.5, 0.42, 0.58, 0.34, 0.66]

/**
 * Each label takes its fullest form that covers nothing, near the middle of its link. If none fits, the link goes
 * without, unless it has something to tell.
 */
export function placeLabels(
  looks: LinkLook[],
  layout: Layout,
  obstacles: Box[],
  isOffering: (look: LinkLook) => boolean,
): LinkLabel[] {
  const taken = [...obstacles]
  return looks.flatMap((look) => {
    const { link, name, figures, notes } = look
    const hasOffer = isOffering(look)
    const pieces = figures.split(' · ')
    const forms = [[figures], pieces, name ? [] : pieces.slice(0, 1)].flatMap((figureLines) => {
      const lines = [
        name ?? [],
        link.trace ? [''] : [],
        figureLines,
        notes,
        hasOffer ? [`— ${OFFER_TEXT}`, ''] : [],
      ].flat()
      const size = sizeOfLines(lines)
      const curve = layout.curves.get(link.id)!
      return PLACES_ALONG.map((t) => ({
        look,
        hasOffer,
        figureLines,
        box: boxAround(pointOn(curve, t), size),
      }))
    })
    const fitting = forms.find(({ box }) => taken.every((other) => overlapArea(box, other) === 0))
    const label = fitting ?? (hasOffer || name ? forms[forms.length - PLACES_ALONG.length] : undefined)
    if (label) taken.push(label.box)
    return label ?? []
  })
}
