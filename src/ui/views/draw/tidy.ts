import { Graph, layout } from '@dagrejs/dagre'
import { mean, sum } from 'd3'
import type { Point } from '../../../scenario/edits/nodes.ts'
import { routesOf } from '../../../scenario/flow-kinds.ts'
import { followLinks } from '../../../scenario/routes.ts'
import type { Link, Scenario } from '../../../scenario/types.ts'
import { positionsOf } from '../../panels/network/auto-layout.ts'
import { boxOf, centreOf } from './layout.ts'

/** The gaps leave room for a link's label, and for a node's name and the tags of its flows. */
const COLUMN_GAP = 200
const ROW_GAP = 100
const NODE_SIZE = { width: 60, height: 60 }

/** The way that data crosses each link that a flow takes. */
function directionsOfFlows(scenario: Scenario): Map<Link, { reverse: boolean }> {
  // The first flow comes last, and so has the last word.
  const hops = scenario.flows
    .toReversed()
    .flatMap((flow) =>
      routesOf(scenario, flow).flatMap(
        (route) => followLinks(scenario.links, route, flow.from, flow.to) ?? [],
      ),
    )
  return new Map(hops.map((hop) => [scenario.links[hop.linkIndex], hop]))
}

/** Columns from the senders to the receivers, in which few links cross. They stay where the drawing was. */
export function tidyPositions(scenario: Scenario): Map<string, Point> {
  const drawn = positionsOf(scenario)
  // A link without a flow points away from the senders, or else from the node that is drawn furthest left.
  const nodes = scenario.nodes.toSorted((a, b) => drawn.get(a.id)!.x - drawn.get(b.id)!.x)
  const columns = positionsOf({ ...scenario, nodes: nodes.map(({ id, kind }) => ({ id, kind })) })
  const directions = directionsOfFlows(scenario)
  const keyOf = (id: string): string => `node ${id}`
  const graph = new Graph().setGraph({ rankdir: 'LR', ranksep: COLUMN_GAP, nodesep: ROW_GAP })
  for (const { id } of nodes) graph.setNode(keyOf(id), { ...NODE_SIZE })
  for (const link of scenario.links) {
    const { from, to } = link
    const reverse = directions.get(link)?.reverse ?? columns.get(to)!.x < columns.get(from)!.x
    graph.setEdge(keyOf(reverse ? to : from), keyOf(reverse ? from : to), {})
  }
  layout(graph)
  const places = nodes.map(({ id }) => ({ id, ...(graph.node(keyOf(id)) as Point) }))
  const [from, to] = [places, [...drawn.values()]].map((points) => centreOf(boxOf(points)))
  // A mirror image is as tidy, so take the one that is most like the drawing.
  const [across, down] = (['x', 'y'] as const).map((axis) => {
    const middle = mean(places, (place) => place[axis]) ?? 0
    return sum(places, (place) => (place[axis] - middle) * drawn.get(place.id)![axis]) < 0 ? -1 : 1
  })
  return new Map(
    places.map(({ id, x, y }) => [id, { x: to.x + across * (x - from.x), y: to.y + down * (y - from.y) }]),
  )
}
