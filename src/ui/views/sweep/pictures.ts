import { extent } from 'd3'
import { formatValue } from '../../../experiments/knob-values.ts'
import { findKnob, knobLabel } from '../../../experiments/knobs.ts'
import type { Measure } from '../../../experiments/measures.ts'
import type { SweepPlan } from '../../../experiments/sweep/plan.ts'
import { bestPathAt, estimateAt, type SweepTable } from '../../../experiments/sweep/table.ts'
import { flowName } from '../../../scenario/names.ts'
import type { Quantity } from '../../../scenario/units.ts'
import { axisTitle } from '../../kit/charts/axes.ts'
import type { Axis, ChartSeries, ChartSpec, HeatMapSpec } from '../../kit/charts/types.ts'
import { schemeLook, variantLook, withSharedY } from '../../kit/charts/variants.ts'

/** A picture, and the runs behind each point in it: their plan, and the places on its axes. */
export interface Pickable<Spec> {
  spec: Spec
  runsOf(along: number, across: number): [SweepPlan, number[]]
}

interface Source extends SweepTable {
  measure: Measure
  /** Once they have all run. */
  singlePaths?: SweepTable
}

const SHOWN_AS: Record<Quantity, [unit: string | undefined, factor: number]> = {
  mbps: ['Mbps', 1],
  ms: ['ms', 1],
  seconds: ['s', 1],
  bytes: ['KiB', 1 / 1024],
  share: ['%', 100],
  packets: ['packets', 1],
  number: [undefined, 1],
}
/** Values that span this factor and crowd at the low end get a logarithmic axis. */
const LOG_SPAN = 12

/** The schemes are on an axis, and so already in the picture. */
function subtitleOf({ scenario, flowIndex }: SweepPlan): string {
  return [flowName(scenario.flows[flowIndex]), scenario.title].filter(Boolean).join(' · ')
}

function describeAxis(
  { scenario, axes }: SweepPlan,
  index: number,
): { label: string; names: string[]; axis: Axis; x: number[] } {
  const { path, values } = axes[index]
  const knob = findKnob(scenario, path)
  const [label, names] = [knobLabel(knob), values.map((value) => formatValue(value, knob.parameter))]
  if (knob.parameter.type !== 'number')
    return { label, names, axis: { label, categories: names }, x: [...values.keys()] }
  const [unit, factor] = SHOWN_AS[knob.parameter.quantity]
  const x = values.map((value) => Number(value) * factor)
  const [low, high] = [x[0], x[x.length - 1]]
  return {
    label,
    names,
    x,
    axis: { label, unit, log: low > 0 && high / low >= LOG_SPAN && x[Math.floor(x.length / 2)] < high / 3 },
  }
}

/** A measure of one path, or of the capacity of all, means something else when there is only one. */
function suitsOnePath({ id }: Measure): boolean {
  return !/^path\d|_percent$/.test(id) || id === 'blocked_percent'
}

/** A line for each scheme and a chart for each value of the second parameter; with one scheme, a line for each of those. */
export function lineCharts({ singlePaths, measure, ...table }: Source): Pickable<ChartSpec>[] {
  const { plan } = table
  const [first, ...others] = plan.axes.map((_, index) => describeAxis(plan, index))
  const schemes = plan.axes[others.length].values.map(String)
  const byScheme = others.length === 1 || schemes.length > 1
  const [lines, charts] = byScheme
    ? [others[others.length - 1], others.length > 1 ? others[0] : undefined]
    : others
  const pictures = (charts?.names ?? ['']).map((name, chart): Pickable<ChartSpec> => {
    const placesOf = (point: number, line: number): number[] =>
      !charts ? [point, line] : byScheme ? [point, chart, line] : [point, line, chart]
    const together = lines.names.map((label, line) => ({
      table,
      placesAt: (point: number) => placesOf(point, line),
      look: { label, ...(byScheme ? schemeLook(schemes[line]) : variantLook(line)) },
    }))
    const alone =
      singlePaths && suitsOnePath(measure)
        ? together.slice(0, byScheme ? 1 : undefined).map(({ placesAt, look }) => ({
            table: singlePaths,
            placesAt: (point: number) => bestPathAt(singlePaths, placesAt(point).slice(0, -1)),
            look: {
              ...{ dash: 1, light: true },
              ...(byScheme
                ? { label: 'Best single path', colour: 'muted' as const }
                : { label: `Best single path, ${look.label}`, shortLabel: '', colour: look.colour }),
            },
          }))
        : []
    const all = [...together, ...alone]
    const series = all.map(({ table, placesAt, look }): ChartSeries => {
      const estimates = first.x.map((_, point) =>
        estimateAt(table.plan, table.results, placesAt(point), measure.id),
      )
      const edge = (sign: number): number[] =>
        estimates.map((each) => (each ? each.mean + sign * (each.margin ?? (sign && NaN)) : NaN))
      const band = plan.seeds > 1 && { low: edge(-1), high: edge(1) }
      return { mark: first.axis.categories ? 'bars' : 'line', x: first.x, y: edge(0), ...band, ...look }
    })
    return {
      runsOf: (point, line) => [all[line].table.plan, all[line].placesAt(point)],
      spec: {
        title: charts ? `${charts.label} ${name}` : measure.label,
        subtitle: subtitleOf(plan),
        x: first.axis,
        y: { label: measure.label, unit: measure.unit },
        series,
      },
    }
  })
  const shared = withSharedY(pictures.map(({ spec }) => spec))
  return pictures.map((picture, index) => ({ ...picture, spec: shared[index] }))
}

/** With two parameters a map for each scheme, and with one a single map with a row for each scheme. */
export function heatMaps({ plan, results, measure }: Source): Pickable<HeatMapSpec>[] {
  const [columns, rows, schemes] = plan.axes.map((_, index) => describeAxis(plan, index))
  const maps = (schemes?.names ?? ['']).map((name, scheme) => {
    const placesOf = (column: number, row: number): number[] => [column, row, scheme]
    const cells = rows.names.map((_, row) =>
      columns.names.map(
        (_, column) => estimateAt(plan, results, placesOf(column, row), measure.id)?.mean ?? NaN,
      ),
    )
    return { placesOf, cells, title: [name, axisTitle(measure)].filter(Boolean).join(' · ') }
  })
  const [low = 0, high = 1] = extent(maps.flatMap(({ cells }) => cells.flat()))
  return maps.map(({ placesOf, cells, title }) => ({
    runsOf: (column, row) => [plan, placesOf(column, row)],
    spec: {
      title,
      subtitle: subtitleOf(plan),
      cells,
      domain: [low, high],
      x: { label: columns.label, categories: columns.names },
      y: { label: rows.label, categories: rows.names },
    },
  }))
}
