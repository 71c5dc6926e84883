/**
 * Where the nodes stand on screen. The user's drawing keeps its order from left to right and from top to bottom, but is
 * stretched to fill the picture, and most where the bottlenecks are.
 */
import { group, max, sum } from 'd3'
import type { Point } from '../../../scenario/edits/nodes.ts'
import { LIMITS } from '../../../scenario/limits.ts'
import type { Link, NetworkNode, Scenario } from '../../../scenario/types.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'
import { positionsOf } from '../network/auto-layout.ts'
import { isBottleneck } from './roles.ts'

/** Nodes that are nearer than this share of the drawing count as being in one column or row. */
const ALIGNED_SHARE = 0.035
const BOTTLENECK_STRETCH = 2.6
/** The most height that one link takes, with its label and acks, in unscaled pixels. */
export const TALLEST_ROW_PX = 104

/** The links between each pair of nodes. */
export function bundlesOf({ links }: Scenario): Link[][] {
  return [...group(links, ({ from, to }) => JSON.stringify([from, to].sort())).values()]
}

/** A column or a row. */
interface Line {
  at: number
  nodes: NetworkNode[]
}

function linesOf({ nodes }: Scenario, positions: Map<string, Point>, axis: 'x' | 'y'): Line[] {
  const placed = nodes
    .map((node) => ({ node, at: (positions.get(node.id) as Point)[axis] }))
    .sort((a, b) => a.at - b.at)
  const span = (['x', 'y'] as const).map((each) => {
    const all = [...positions.values()].map((point) => point[each])
    return Math.max(...all) - Math.min(...all)
  })
  const tolerance = ALIGNED_SHARE * (axis === 'x' ? span[0] : Math.max(span[1], span[0] / 2))
  const lines: Line[] = []
  for (const { node, at } of placed) {
    const last = lines.at(-1)
    if (last && at - last.at <= tolerance) last.nodes.push(node)
    else lines.push({ at, nodes: [node] })
  }
  return lines
}

/** For each node, the most links that run side by side from it. */
function fansOf(scenario: Scenario): (node: NetworkNode) => number {
  const bundles = bundlesOf(scenario)
  return ({ id }) =>
    max(bundles, (links) => ([links[0].from, links[0].to].includes(id) ? links.length : 1)) ?? 1
}

/** How many links or nodes lie one above another, at the most. */
export function rowCountOf(scenario: Scenario): number {
  const fanOf = fansOf(scenario)
  return max(linesOf(scenario, positionsOf(scenario), 'x'), ({ nodes }) => sum(nodes, fanOf)) ?? 1
}

const LEAST_ROW_PX = 26
const LEAST_HEIGHT_PX = 112

/** The least height, in unscaled pixels, in which each row has room for a pipe and its name. */
export function leastHeightOf(scenario: Scenario): number {
  return Math.max(LEAST_HEIGHT_PX, LEAST_ROW_PX * Math.min(LIMITS.pathsPerFlow, rowCountOf(scenario)))
}

/** The least width that a picture keeps as it grows, in unscaled pixels, and the most that it grows. */
const GROWTH = { leastWidthPx: 740, most: 1.5 }

/** How much larger everything is drawn in a picture that has height to spare. */
export function growthOf(rowCount: number, { width, height }: Size, scale: number): number {
  const fitting =
    Math.min(height / (TALLEST_ROW_PX * (Math.max(2, rowCount) + 0.55)), width / GROWTH.leastWidthPx) / scale
  return Math.max(1, Math.min(GROWTH.most, Math.floor(20 * fitting) / 20))
}

function columnPlaces(
  scenario: Scenario,
  columns: Line[],
  width: number,
  widthOf: (node: NetworkNode) => number,
): number[] {
  if (columns.length < 2) return [width / 2]
  const columnOf = (id: string): number =>
    columns.findIndex(({ nodes }) => nodes.some((node) => node.id === id))
  const stretched = scenario.links
    .filter(({ id }) => isBottleneck(scenario, id))
    .map(({ from, to }) => [columnOf(from), columnOf(to)].sort((a, b) => a - b))
  const weights = columns.slice(1).map(({ at }, gap) => {
    const isStretched = stretched.some(([left, right]) => left <= gap && gap < right)
    return (at - columns[gap].at) * (isStretched ? BOTTLENECK_STRETCH : 1)
  })
  const widths = columns.map(({ nodes }) => max(nodes, widthOf) ?? 0)
  // The nodes get their own width first, unless they would take most of the picture.
  const inner = sum(widths.slice(1, -1))
  const outer = widths[0] + (widths.at(-1) as number)
  const innerShare = Math.min(1, (0.3 * (width - outer)) / (inner || 1))
  const taken = widths.map((own, column) =>
    column > 0 && column < widths.length - 1 ? own * innerShare : own,
  )
  const pxPerWeight = (width - sum(taken)) / sum(weights)
  return columns.map(
    (_, column) =>
      sum(taken.slice(0, column)) + taken[column] / 2 + pxPerWeight * sum(weights.slice(0, column)),
  )
}

function rowPlaces(scenario: Scenario, rows: Line[], height: number, tallestRowPx: number): number[] {
  if (rows.length < 2) return [height / 2]
  const fanOf = fansOf(scenario)
  const [first, last] = [rows[0], rows.at(-1) as Line]
  const [above, below] = [first, last].map(({ nodes }) => (max(nodes, fanOf) ?? 1) / 2)
  const count = Math.max(rowCountOf(scenario), 2 * (above + below))
  // Rows that no column holds together, as in a zigzag, need the whole height to show their slopes.
  const rowPx = Math.min(height / count, tallestRowPx)
  const usedPx = rows.length > 2 * count - 1 ? height : Math.min(height, 1.15 * count * rowPx)
  const [top, bottom] = [(height - usedPx) / 2 + above * rowPx, (height + usedPx) / 2 - below * rowPx]
  return rows.map(({ at }) => top + ((bottom - top) * (at - first.at)) / (last.at - first.at))
}

export function placesOf(
  scenario: Scenario,
  { width, height }: Size,
  tallestRowPx: number,
  widthOf: (node: NetworkNode) => number,
): Map<string, Point> {
  const positions = positionsOf(scenario)
  const [columns, rows] = [linesOf(scenario, positions, 'x'), linesOf(scenario, positions, 'y')]
  const [xs, ys] = [
    columnPlaces(scenario, columns, width, widthOf),
    rowPlaces(scenario, rows, height, tallestRowPx),
  ]
  const indexIn = (lines: Line[], node: NetworkNode): number =>
    lines.findIndex(({ nodes }) => nodes.includes(node))
  return new Map(
    scenario.nodes.map((node) => [node.id, { x: xs[indexIn(columns, node)], y: ys[indexIn(rows, node)] }]),
  )
}
