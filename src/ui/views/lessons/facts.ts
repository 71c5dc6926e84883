import { sum } from 'd3'
import { bufferLevelsAt, slotsAt } from '../../../run/queries/buffer.ts'
import { valueAt } from '../../../run/series.ts'
import { DecisionKind, NO_ROW } from '../../../run/codes.ts'
import type { Run } from '../../../run/types.ts'
import { measure } from '../../../experiments/measures.ts'
import { formatNumber } from '../../kit/format.ts'
import { flowOf } from '../../store/followed.ts'
import type { Condition, Moment } from './lesson.ts'

export type Facts = Record<string, number>

const KIB = 1024

function decisionRow(
  { detail: { decisions } }: Run,
  { decision, cause, after = 0 }: Exclude<Moment, number>,
): number {
  return decisions.kind.findIndex(
    (kind, row) =>
      kind === DecisionKind[decision] &&
      decisions.seconds[row] >= after &&
      decisions.a[row] === (cause ?? decisions.a[row]),
  )
}

/**
 * What a lesson may say about its first flow: every measure of the whole run, by its id; the state at the moment,
 * with paths counted from 1 and sizes in KiB; and the figures of the decision, if the moment is one.
 */
export function factsAt(run: Run, moment: Moment): Facts {
  const { decisions } = run.detail
  const row = typeof moment === 'number' ? NO_ROW : decisionRow(run, moment)
  const time = typeof moment === 'number' ? moment : (decisions.seconds[row] ?? NaN)
  const series = run.overview.flows[0]
  const { receiveBufferBytes } = flowOf({ run, flowIndex: 0 })
  const ofPaths = series.paths.flatMap((path, index) =>
    Object.entries({
      cwnd: valueAt(path.cwndBytes, time) / KIB,
      rtt: valueAt(path.srttMs, time),
      rate: valueAt(path.advertisedRateMbps, time),
      limit: valueAt(path.windowLimitBytes, time) / KIB,
      arrived: valueAt(path.arrivedBytes, time) / KIB,
    }).map(([name, value]) => [name + (index + 1), value]),
  )
  const [a, b, c, d] = [decisions.a[row], decisions.b[row], decisions.c[row], decisions.d[row]]
  return {
    ...measure(run.summary, 0),
    ...Object.fromEntries(ofPaths),
    time,
    buffer: receiveBufferBytes / KIB,
    cwnds: sum(series.paths, (path) => valueAt(path.cwndBytes, time)) / KIB,
    free: Math.round((100 * bufferLevelsAt(run, 0, time).freeBytes) / receiveBufferBytes),
    waiting: slotsAt(run, 0, time)?.filter(({ state }) => state === 'held').length ?? 0,
    missing: valueAt(series.cumulativeTsn, time) + 1,
    threshold: valueAt(series.interPathThreshold, time),
    ...(row !== NO_ROW && {
      tsn: decisions.tsn[row],
      path: decisions.path[row] + 1,
      a,
      b,
      c,
      d,
      before: b / KIB,
      after: c / KIB,
      share: 100 * c,
    }),
  }
}

export function withEarlier(facts: Facts, earlier: Facts): Facts {
  return {
    ...facts,
    ...Object.fromEntries(Object.entries(earlier).map(([name, value]) => [`was.${name}`, value])),
  }
}

function factNamed(facts: Facts, name: string): number {
  if (!Number.isFinite(facts[name])) throw new Error(`The run has no fact "${name}"`)
  return facts[name]
}

export function fillIn(text: string, facts: Facts): string {
  return text.replace(/\{([\w.]+)\}/g, (_, name: string) => formatNumber(factNamed(facts, name)))
}

export function isMet([name, relation, bound]: Condition, facts: Facts): boolean {
  const [value, other] = [factNamed(facts, name), typeof bound === 'string' ? factNamed(facts, bound) : bound]
  return relation === '<' ? value < other : relation === '>' ? value > other : value === other
}
