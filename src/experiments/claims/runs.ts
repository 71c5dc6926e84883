import { mean, range } from 'd3-array'
import { SCHEMES } from '../../engine/schemes/table.ts'
import type { SctpFlowSummary } from '../../run/summary.ts'
import { type FlowSettings, type LinkFigures, parallelPaths } from '../../scenario/presets/parallel-paths.ts'
import type { Scenario } from '../../scenario/types.ts'
import { applyChanges, type Change } from '../knobs.ts'
import { measure } from '../measures.ts'
import { simulate } from '../simulate.ts'
import type { Axis } from '../sweep/plan.ts'
import type { Figure } from './claim.ts'

export const KIB = 1024
export const BUFFERS: Axis = {
  path: 'flows.main.receiveBufferBytes',
  values: [32, 64, 128, 256, 512].map((size) => size * KIB),
}
/** Experiments with random loss take the mean of this many seeds. */
export const SEEDS = 5
export const DEFAULTS = 'The source gives no duration or queue size: we take 60 s and 50 packets.'

export const underScheme = (scheme: string): Change => ({ path: 'flows.main.scheme', value: scheme })
export const schemeLabel = (scheme: string): string => SCHEMES[scheme].label

export function twoPaths(
  title: string,
  first: LinkFigures,
  second: LinkFigures,
  flow: FlowSettings = {},
  durationSeconds = 60,
): Scenario {
  return parallelPaths([first, second], { profile: 'ns-2', ...flow }, { title, durationSeconds })
}

export function flowResult(scenario: Scenario, changes: Change[] = []): SctpFlowSummary {
  return simulate(applyChanges(scenario, changes)).summary.flows[0] as SctpFlowSummary
}

/** Each measure of the first flow, as its mean over seeds 1 and up. */
export function meanMeasures(scenario: Scenario, changes: Change[], seeds = 1): Record<string, number> {
  const changed = applyChanges(scenario, changes)
  const runs = range(1, seeds + 1).map((seed) => measure(simulate({ ...changed, seed }).summary, 0))
  return Object.fromEntries(Object.keys(runs[0]).map((id) => [id, mean(runs, (run) => run[id]) ?? NaN]))
}

/** For each scheme and each buffer size, a measure's mean over the values of one parameter. */
export function bufferGrid(
  scenario: Scenario,
  axis: Axis,
  schemes: string[],
  seeds = 1,
): (measureId: string) => number[][] {
  const cells = schemes.map((scheme) =>
    BUFFERS.values.map((buffer) =>
      axis.values.map((value) =>
        meanMeasures(
          scenario,
          [underScheme(scheme), { path: BUFFERS.path, value: buffer }, { path: axis.path, value }],
          seeds,
        ),
      ),
    ),
  )
  return (measureId) => cells.map((row) => row.map((runs) => mean(runs, (run) => run[measureId]) ?? NaN))
}

export function bars(
  title: string,
  x: Figure['x'] & { categories: string[] },
  y: Figure['y'],
  labels: string[],
  rows: number[][],
): Figure {
  return {
    title,
    x,
    y,
    series: rows.map((values, index) => ({
      label: labels[index],
      mark: 'bars',
      x: [...values.keys()],
      y: values,
    })),
  }
}

export function byBuffer(title: string, y: Figure['y'], schemes: string[], rows: number[][]): Figure {
  const categories = BUFFERS.values.map((bytes) => String(Number(bytes) / KIB))
  return bars(title, { label: 'Receive buffer', unit: 'KiB', categories }, y, schemes.map(schemeLabel), rows)
}
