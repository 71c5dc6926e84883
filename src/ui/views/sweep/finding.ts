// Says in words what a sweep varies, and what its runs found.
import { cross, greatest, least, range, sort, sum } from 'd3'
import { formatValue } from '../../../experiments/knob-values.ts'
import { findKnob, knobName } from '../../../experiments/knobs.ts'
import type { Measure } from '../../../experiments/measures.ts'
import { inSentence } from '../../../experiments/run-names.ts'
import type { SweepPlan } from '../../../experiments/sweep/plan.ts'
import { bestPathAt, estimateAt, type SweepTable } from '../../../experiments/sweep/table.ts'
import type { Estimate } from '../../../experiments/statistics.ts'
import type { Quantity } from '../../../scenario/units.ts'
import { formatNumber } from '../../../text/numbers.ts'

/** Figures that are closer than this share count as the same. */
const SAME = 0.02
const MORE_IS_BETTER = /goodput|throughput|utilisation|fairness|delivered_percent/

/** A setting is called low or high if the gaps between the schemes centre this far from the middle of its values. */
const OFF_CENTRE = 0.1
const ENDS: Partial<Record<Quantity, string[]>> = {
  bytes: ['small', 'large'],
  packets: ['small', 'large'],
  ms: ['short', 'long'],
  seconds: ['short', 'long'],
}

/** One scheme against the best of its rivals, at one point. */
interface Contest {
  point: number[]
  own: Estimate & { name: string }
  rival: Estimate & { name: string }
}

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

const gapOf = ({ own, rival }: Contest): number => Math.abs(own.mean - rival.mean)

const describePoint = (plan: SweepPlan, point: number[]): string =>
  listed(point.map((place, axis) => valueName(plan, axis, place)))

/** " mainly when the delay is long", by where those gaps lie; nothing if they are spread evenly. */
function describeWhere(plan: SweepPlan, contests: Contest[]): string {
  const all = sum(contests, gapOf)
  const conditions = plan.axes.slice(0, -1).flatMap(({ path, values }, axis) => {
    const knob = findKnob(plan.scenario, path)
    const shares = values.map(
      (_, place) => sum(contests, (each) => (each.point[axis] === place ? gapOf(each) : 0)) / all,
    )
    const is = (word: string): string => `the ${knobName(knob)} is ${word}`
    if (values.length === 1) return []
    if (knob.parameter.type !== 'number') {
      const place = shares.findIndex((share) => share > 0.5 + OFF_CENTRE)
      return place < 0 ? [] : is(valueName(plan, axis, place))
    }
    const centre = sum(shares, (share, place) => (share * place) / (values.length - 1))
    const [low, high] = ENDS[knob.parameter.quantity] ?? ['low', 'high']
    return Math.abs(centre - 0.5) > OFF_CENTRE ? is(centre < 0.5 ? low : high) : []
  })
  return conditions.length > 0 ? `, mainly when ${conditions.join(' and ')}` : ''
}

/** With several schemes, where the one with the widest gap falls behind, and where it leads. With one, the measure's ends. */
export function describeFinding({ plan, results }: SweepTable, measure: Measure): string[] {
  const last = plan.axes.length - 1
  const sign = MORE_IS_BETTER.test(measure.id) ? 1 : -1
  const rows = pointsOf(plan)
    .map((point) => ({
      point,
      schemes: plan.axes[last].values.flatMap((_, scheme) => {
        const estimate = estimateAt(plan, results, [...point, scheme], measure.id)
        return estimate ? { ...estimate, name: valueName(plan, last, scheme) } : []
      }),
    }))
    .filter(({ schemes }) => schemes.length === plan.axes[last].values.length)
  if (rows.length === 0) return [`No point has a value for ${inSentence(measure.label)} under every scheme.`]
  const contests = rows.flatMap(({ point, schemes }) =>
    schemes.flatMap((own): Contest[] => {
      const rival = greatest(
        schemes.filter((each) => each !== own),
        ({ mean }) => sign * mean,
      )
      return rival && differ(own, rival) ? [{ point, own, rival }] : []
    }),
  )
  const isBehind = ({ own, rival }: Contest): boolean => sign * own.mean < sign * rival.mean
  const widest = greatest(contests.filter(isBehind), gapOf)
  if (widest) {
    const { name } = widest.own
    const [behind, ahead] = [true, false].map((side) =>
      contests.filter((each) => each.own.name === name && isBehind(each) === side),
    )
    const example = ({ point, own, rival }: Contest): string =>
      `At ${describePoint(plan, point)}, ${own.name} has ${withUnit(own.mean, measure)}, and ${rival.name} ${withUnit(rival.mean, measure)}.`
    return [
      `${name} falls behind in ${inSentence(measure.label)}${behind.length === rows.length ? ' at every point' : describeWhere(plan, behind)}.`,
      example(widest),
      ...(ahead.length > 0 ? [`Elsewhere ${name} leads${describeWhere(plan, ahead)}.`] : []),
    ]
  }
  const [low, high] = [least, greatest].map(
    (pick) => pick(rows, ({ schemes }) => schemes[0].mean) as (typeof rows)[number],
  )
  const at = ({ point, schemes }: typeof low): string =>
    `${withUnit(schemes[0].mean, measure)} (at ${describePoint(plan, point)})`
  return [
    differ(low.schemes[0], high.schemes[0])
      ? `${measure.label} ranges from ${at(low)} to ${at(high)}.`
      : `${measure.label} stays at about ${withUnit(high.schemes[0].mean, measure)} throughout.`,
    ...(low.schemes.length > 1 ? ['The scheme makes no clear difference.'] : []),
  ]
}

/** Whether using all paths is ever worse than using the best one alone. */
export function describeAgainstOnePath({ plan, results }: SweepTable, singlePaths: SweepTable): string {
  const last = plan.axes.length - 1
  const points = pointsOf(plan)
  const counts = plan.axes[last].values.map((_, scheme) => ({
    name: valueName(plan, last, scheme),
    count: points.filter((point) => {
      const alone = estimateAt(
        singlePaths.plan,
        singlePaths.results,
        bestPathAt(singlePaths, point),
        'goodput_mbps',
      )
      const together = estimateAt(plan, results, [...point, scheme], 'goodput_mbps')
      return alone && together && alone.mean > together.mean && differ(alone, together)
    }).length,
  }))
  const [{ name, count }] = sort(counts, (each) => -each.count)
  return count === 0
    ? 'No point lies clearly below the best single path.'
    : `${count} of the ${points.length} points of ${name} ${count === 1 ? 'lies' : 'lie'} below the best single path: there, one path alone would do better.`
}
