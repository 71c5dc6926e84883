import { sum } from 'd3'
import { writtenMbps } from '../../../run/pace.ts'
import { resultOf } from '../../../run/queries/per-flow.ts'
import type { PartName } from '../../../run/shares.ts'
import type { SctpFlowSummary } from '../../../run/summary.ts'
import type { Scenario, SctpFlow } from '../../../scenario/types.ts'
import { flowOf, type Followed } from '../../store/followed.ts'
import { tcpFlowsIn } from '../../store/tcp-flows.ts'

interface PartWords {
  short: string
  long: string
  /** One of the paths' colours, in place of the part's own. */
  colour?: number
}

/** For the parts of a capacity bar of which more is known than their usual names say. */
export type BarWording = Partial<Record<PartName, PartWords>>

const NEARLY_ALL = 0.98
const SPARE = { short: 'not needed', long: 'Idle, as the application writes no more' }
const BACKUP = { short: 'unused: backup', long: 'Idle, on a backup path that stands by' }

/** What can be said from a flow's goodput alone. */
export function wordingFor(scenario: Scenario, flowIndex: number, goodputMbps: number): BarWording {
  const tcp = tcpFlowsIn(scenario, flowIndex)
  const wording: BarWording = {}
  if (tcp.length > 0 && tcp.length === scenario.flows.length - 1) {
    const [{ name, colour }] = tcp
    wording.otherFlows =
      tcp.length === 1 ? { short: 'TCP', long: name, colour } : { short: 'TCP', long: 'TCP flows' }
  }
  if (goodputMbps >= NEARLY_ALL * (writtenMbps(scenario.flows[flowIndex] as SctpFlow) ?? Infinity))
    wording.otherIdle = SPARE
  return wording
}

function isIdleOnBackups({ backupPaths = [] }: SctpFlow, result: SctpFlowSummary): boolean {
  const { paths, capacityMbps, capacityShares } = result
  const sharesLinks = NEARLY_ALL * sum(paths, (path) => path.capacityMbps) > capacityMbps
  const standing = backupPaths.map((index) => paths[index]).filter((path) => path.dataPacketsSent === 0)
  const idleMbps = sum(standing, (path) => path.capacityMbps * path.capacityShares.otherIdle)
  return !sharesLinks && idleMbps > NEARLY_ALL * capacityMbps * capacityShares.otherIdle
}

export function wordingOf(followed: Followed): BarWording {
  const result = resultOf(followed.run, followed.flowIndex)
  return {
    ...(isIdleOnBackups(flowOf(followed), result) && { otherIdle: BACKUP }),
    ...wordingFor(followed.run.scenario, followed.flowIndex, result.goodputMbps),
  }
}

/** For the key of several bars: what holds for them all. */
export function commonWording([first = {}, ...rest]: BarWording[]): BarWording {
  const isCommon = ([name, { short }]: [string, PartWords]): boolean =>
    rest.every((wording) => wording[name as PartName]?.short === short)
  return Object.fromEntries(Object.entries(first).filter(isCommon))
}
