import { recordRun, simulate } from '../../experiments/simulate.ts'
import { type FlowSettings, parallelPaths, type RunSettings } from '../../scenario/presets/parallel-paths.ts'
import type { Scenario } from '../../scenario/types.ts'
import { DecisionKind } from '../../run/codes.ts'
import type { Run } from '../../run/types.ts'

/** Each path is [Mbps, ms, loss rate]. */
export function over(paths: number[][], flow: FlowSettings = {}, run: RunSettings = {}) {
  const links = paths.map(([bandwidthMbps, delayMs, rate]) => ({
    bandwidthMbps,
    delayMs,
    ...(rate && { loss: { model: 'uniform', rate } }),
  }))
  return parallelPaths(links, flow, run)
}

export const resultOf = (scenario: Scenario) => simulate(scenario).summary.flows[0]

export function decisionsOf(scenario: Scenario | Run, kind: keyof typeof DecisionKind) {
  const { decisions } = ('detail' in scenario ? scenario : recordRun(scenario)).detail
  const rows = [...decisions.kind.keys()].filter((row) => decisions.kind[row] === DecisionKind[kind])
  return rows.map((row) =>
    Object.fromEntries(
      ['seconds', 'path', 'tsn', 'a', 'b', 'c', 'd'].map((column) => [column, decisions[column][row]]),
    ),
  )
}
