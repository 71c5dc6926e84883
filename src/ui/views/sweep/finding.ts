// Says in words what a sweep varies, and what its runs found.
import { cross, greatest, range, rollups, sort } from 'd3'
import { formatValue } from '../../../experiments/knob-values.ts'
import { findKnob, knobName } from '../../../experiments/knobs.ts'
import type { Measure } from '../../../experiments/measures.ts'
import { inSentence } from '../../../experiments/run-names.ts'
import type { SweepPlan } from '../../../experiments/sweep/plan.ts'
import { bestPathAt, estimateAt, type SweepTable } from '../../../experiments/sweep/table.ts'
import type { Estimate } from '../../../experiments/statistics.ts'
import { counted, formatNumber } from '../../../text/numbers.ts'

/** Figures that are closer than this share count as the same. */
const SAME = 0.02
const MORE_IS_BETTER = /goodput|throughput|utilisation|fairness|delivered_percent/

const listed = (parts: string[]): string => new Intl.ListFormat('en-GB').format(parts)

function valueName({ scenario, axes }: SweepPlan, axis: number, place: number): string {
  return formatValue(axes[axis].values[place], findKnob(scenario, axes[axis].path).parameter)
}

function withUnit(value: number, { unit = '' }: Measure): string {
  return formatNumber(value) + (unit.startsWith('%') || !unit ? unit : ` ${unit}`)
}

/** The places on every axis but the last, which has the schemes. */
function pointsOf({ axes }: SweepPlan): number[][] {
  return axes
    .slice(0, -1)
    .reduce<number[][]>(
      (points, { values }) => cross(points, range(values.length), (point, place) => [...point, place]),
      [[]],
    )
}

export function describePurpose(plan: SweepPlan, measure: Measure): string {
  const names = plan.axes.slice(0, -1).map(({ path }) => `the ${knobName(findKnob(plan.scenario, path))}`)
  return `A sweep runs your scenario many times, to show what a setting does. This one shows how ${inSentence(measure.label)} depends on ${names.join(' and on ')}.`
}

/** By more than the share that counts as the same, and by more than the seeds' noise. */
function differ(a: Estimate, b: Estimate): boolean {
  const noise = Math.hypot(a.margin ?? 0, b.margin ?? 0)
  return Math.abs(a.mean - b.mean) > Math.max(SAME * Math.abs(a.mean), SAME * Math.abs(b.mean), noise)
}

/** "A at 7 of the 10 points and B at 2", with `verb` after the first name. `schemes` has a place for each point that counts. */
function describeCounts(plan: SweepPlan, schemes: number[], points: number, verb = ''): string {
  const counts = sort(
    rollups(
      schemes,
      ({ length }) => length,
      (scheme) => scheme,
    ),
    ([, count]) => -count,
  )
  return listed(
    counts.map(([scheme, count], index) => {
      const name = valueName(plan, plan.axes.length - 1, scheme)
      return index === 0
        ? `${name}${verb} at ${count} of the ${counted(points, 'point')}`
        : `${name} at ${count}`
    }),
  )
}

/** With several schemes, which leads how often, and where that matters most. With one, the measure's two ends. */
export function describeFinding({ plan, results }: SweepTable, measure: Measure): string[] {
  const last = plan.axes.length - 1
  const what = inSentence(measure.label)
  const sign = MORE_IS_BETTER.test(measure.id) ? -1 : 1
  const rows = pointsOf(plan)
    .map((point) =>
      plan.axes[last].values.flatMap((_, scheme) => {
        const estimate = estimateAt(plan, results, [...point, scheme], measure.id)
        return estimate
          ? { ...estimate, scheme, where: listed(point.map((place, axis) => valueName(plan, axis, place))) }
          : []
      }),
    )
    .filter((row) => row.length === plan.axes[last].values.length)
    .map((row) => sort(row, ({ mean }) => sign * mean))
    .map((row) => ({ best: row[0], worst: row[row.length - 1] }))
  if (rows.length === 0) return [`No point has a value for ${what} under every scheme.`]
  const unequal = rows.filter(({ best, worst }) => differ(best, worst))
  const widest = greatest(unequal, ({ best, worst }) => Math.abs(best.mean - worst.mean))
  if (widest) {
    const { best, worst } = widest
    const verb = ` has the ${sign < 0 ? 'highest' : 'lowest'} ${what}`
    const [first, second] = [best, worst].map(
      ({ mean, scheme }) => `${withUnit(mean, measure)} with ${valueName(plan, last, scheme)}`,
    )
    return [
      `${describeCounts(
        plan,
        unequal.map((row) => row.best.scheme),
        rows.length,
        verb,
      )}.`,
      `The scheme matters most at ${best.where}: ${first}, against ${second}.`,
    ]
  }
  const byMean = sort(rows, ({ best }) => best.mean)
  const [low, high] = [byMean[0].best, byMean[byMean.length - 1].best]
  return [
    differ(low, high)
      ? `${measure.label} ranges from ${withUnit(low.mean, measure)} (at ${low.where}) to ${withUnit(high.mean, measure)} (at ${high.where}).`
      : `${measure.label} stays at about ${withUnit(high.mean, measure)} throughout.`,
    ...(plan.axes[last].values.length > 1 ? ['The scheme makes no clear difference.'] : []),
  ]
}

/** How often the best path alone has clearly more goodput than all paths together. */
export function describeAgainstOnePath({ plan, results }: SweepTable, singlePaths: SweepTable): string {
  const points = pointsOf(plan)
  const beaten = points.flatMap((point) => {
    const alone = estimateAt(
      singlePaths.plan,
      singlePaths.results,
      bestPathAt(singlePaths, point),
      'goodput_mbps',
    )
    return range(plan.axes[point.length].values.length).filter((scheme) => {
      const together = estimateAt(plan, results, [...point, scheme], 'goodput_mbps')
      return alone && together && alone.mean > together.mean && differ(alone, together)
    })
  })
  return beaten.length === 0
    ? 'The best path alone never clearly beats all paths together.'
    : `The best path alone beats ${describeCounts(plan, beaten, points.length)}.`
}
