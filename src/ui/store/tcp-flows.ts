import { perFlow } from '../../run/queries/per-flow.ts'
import { hasPaths, isTcp } from '../../scenario/flow-kinds.ts'
import { LIMITS } from '../../scenario/limits.ts'
import { tcpName } from '../../scenario/names.ts'
import { printable, shorten } from '../../scenario/quote.ts'
import type { Scenario, TcpFlow } from '../../scenario/types.ts'
import type { Followed } from './followed.ts'

/** A TCP flow as every panel shows it. */
export interface ShownTcp {
  flow: TcpFlow
  flowIndex: number
  name: string
  shortName: string
  /** The next of the paths' colours that the followed flow leaves free, while they last. */
  colour: number | undefined
}

export function tcpFlowsIn({ flows }: Scenario, followedIndex: number): ShownTcp[] {
  const followed = flows[followedIndex]
  const taken = followed && hasPaths(followed) ? followed.paths.length : 0
  return flows.filter(isTcp).map((flow, place, all) => ({
    flow,
    flowIndex: flows.indexOf(flow),
    name: tcpName(flow),
    shortName: all.length === 1 ? 'TCP' : shorten(printable(flow.id)),
    colour: taken + place < LIMITS.pathsPerFlow ? taken + place : undefined,
  }))
}

const shownBeside = perFlow(({ scenario }, followedIndex) => tcpFlowsIn(scenario, followedIndex))

export function tcpFlowsOf({ run, flowIndex }: Followed): ShownTcp[] {
  return shownBeside(run, flowIndex)
}
