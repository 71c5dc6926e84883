import { Graph, layout } from '@dagrejs/dagre'
import type { Point } from '../../../scenario/edits/nodes.ts'
import type { Scenario } from '../../../scenario/types.ts'
import { positionsOf } from '../../panels/network/auto-layout.ts'

/** The gaps leave room for a link's label, and for a node's name and the tags of its flows. */
const COLUMN_GAP = 200
const ROW_GAP = 100
const NODE_SIZE = { width: 60, height: 60 }

/** Columns from the senders on the left to the receivers on the right, in which few links cross. */
export function tidyPositions(scenario: Scenario): Map<string, Point> {
  const drawn = positionsOf(scenario)
  // Without a flow, the node that is drawn furthest left stands for the sender.
  const nodes = scenario.nodes.toSorted((a, b) => drawn.get(a.id)!.x - drawn.get(b.id)!.x)
  const columns = positionsOf({ ...scenario, nodes: nodes.map(({ id, kind }) => ({ id, kind })) })
  const keyOf = (id: string): string => `node ${id}`
  const graph = new Graph().setGraph({ rankdir: 'LR', ranksep: COLUMN_GAP, nodesep: ROW_GAP })
  for (const { id } of nodes) graph.setNode(keyOf(id), { ...NODE_SIZE })
  for (const { from, to } of scenario.links) {
    const across = columns.get(to)!.x - columns.get(from)!.x
    const [left, right] = across < 0 ? [to, from] : [from, to]
    graph.setEdge(keyOf(left), keyOf(right), {})
  }
  layout(graph)
  return new Map(nodes.map(({ id }) => [id, graph.node(keyOf(id)) as Point]))
}
