import { group } from 'd3'
import type { Point } from '../../../scenario/edits/nodes.ts'
import type { Flow, Scenario } from '../../../scenario/types.ts'
import { isTcp, isTransfer } from '../../../scenario/flow-kinds.ts'

/** The size of a laid-out network, in the units of a node's `x` and `y`. */
export const SHEET = { width: 720, height: 140 }
const ROW_SPACING = 100

/** Hops from the senders, in the order in which the nodes are reached. Receivers get none. */
function depthsOf({ nodes, links, flows }: Scenario): Map<string, number> {
  const transfers: Flow[] = flows.filter(isTransfer)
  // TCP flows place only the hosts that they have to themselves, so that one against the stream turns nothing round.
  const isFree = (id: string): boolean =>
    nodes.some((node) => node.id === id && node.kind === 'host') &&
    !transfers.some(({ from, to }) => from === id || to === id)
  for (const flow of flows.filter(isTcp)) if (isFree(flow.from) && isFree(flow.to)) transfers.push(flow)
  const depths = new Map(transfers.map(({ from }) => [from, 0]))
  const receivers = new Set(transfers.map(({ to }) => to).filter((id) => !depths.has(id)))
  const spread = (): void => {
    for (const [id, depth] of depths) {
      for (const { from, to } of links) {
        const next = from === id ? to : to === id ? from : undefined
        if (next !== undefined && !depths.has(next) && !receivers.has(next)) depths.set(next, depth + 1)
      }
    }
  }
  spread()
  for (const { id } of nodes) {
    if (depths.has(id) || receivers.has(id)) continue
    depths.set(id, depths.size === 0 ? 0 : 1)
    spread()
  }
  return depths
}

/** Every node's own position, or else one in columns from the senders to the receivers. */
export function positionsOf(scenario: Scenario): Map<string, Point> {
  const positions = new Map<string, Point>()
  if (scenario.nodes.some(({ x, y }) => x === undefined || y === undefined)) {
    const depths = depthsOf(scenario)
    const last = Math.max(0, ...depths.values()) + 1
    const ids = [...depths.keys(), ...scenario.nodes.map(({ id }) => id).filter((id) => !depths.has(id))]
    for (const [depth, column] of group(ids, (id) => depths.get(id) ?? last)) {
      column.forEach((id, row) => {
        const y = SHEET.height / 2 + (row - (column.length - 1) / 2) * ROW_SPACING
        positions.set(id, { x: (SHEET.width * depth) / last, y })
      })
    }
  }
  for (const { id, x, y } of scenario.nodes) {
    positions.set(id, { x: x ?? positions.get(id)?.x ?? 0, y: y ?? positions.get(id)?.y ?? 0 })
  }
  return positions
}
