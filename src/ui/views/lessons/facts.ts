import { min } from 'd3'
import { countUpTo, happeningsOf } from '../../../run/queries/happenings.ts'
import { phaseAt } from '../../../run/queries/phases.ts'
import { resultOf } from '../../../run/queries/per-flow.ts'
import { locateTsn } from '../../../run/queries/whereabouts.ts'
import { windowRowAt } from '../../../run/queries/window.ts'
import { valueAt } from '../../../run/series.ts'
import { Chunk, DecisionKind, NO_PATH } from '../../../run/codes.ts'
import type { Run } from '../../../run/types.ts'
import { flowOf } from '../../../experiments/variants.ts'
import { measure } from '../../../experiments/measures.ts'
import { meets } from '../../../lessons/challenge.ts'
import { formatDecimals, formatNumber, roundToDecimals } from '../../../text/numbers.ts'
import type { Condition, Moment } from './lesson.ts'

export type Facts = Record<string, number>

const KIB = 1024
/** How a moment without a decision is looked for. */
const SEARCH = { stepSeconds: 0.005, steps: 1000 }

function pathFacts(run: Run, time: number): Facts {
  const { paths } = resultOf(run, 0)
  return Object.fromEntries(
    run.overview.flows[0].paths.flatMap((path, index) =>
      Object.entries({
        cwnd: valueAt(path.cwndBytes, time) / KIB,
        rate: valueAt(path.advertisedRateMbps, time),
        arrived: valueAt(path.arrivedBytes, time) / KIB,
        /** The seconds for which the receive window will leave the path unused within the next two. */
        starvedSoon: valueAt(path.windowIdleSeconds, time + 2) - valueAt(path.windowIdleSeconds, time),
        cuts: paths[index].cwndCuts,
      }).map(([name, value]) => [name + (index + 1), value]),
    ),
  )
}

/**
 * Where the picture has the DATA packets. `Along` is the share of its link that a packet has crossed, and
 * `missing` is the one that the receiver needs: it spends `Queued` seconds in its queue, and `Leaves` it in so many.
 */
function packetFacts(run: Run, time: number, missing: number): Facts {
  const { flow, chunk, path, tsn, attempt, enterSeconds, departSeconds, arriveSeconds, length } =
    run.detail.hops
  const underWay: number[] = []
  for (let row = 0; row < length; row++) {
    if (
      flow[row] === 0 &&
      chunk[row] === Chunk.DATA &&
      enterSeconds[row] <= time &&
      time < arriveSeconds[row]
    )
      underWay.push(row)
  }
  const queued = underWay.filter((row) => time < departSeconds[row])
  const crossing = underWay.filter((row) => time >= departSeconds[row])
  const leastAlong = (rows: number[]): number =>
    min(rows, (row) => (time - departSeconds[row]) / (arriveSeconds[row] - departSeconds[row])) ?? NaN
  const facts: Facts = { resendAlong: leastAlong(crossing.filter((row) => attempt[row] > 0)) }
  for (const index of run.overview.flows[0].paths.keys()) {
    const own = crossing.filter((row) => path[row] === index)
    facts[`queued${index + 1}`] = queued.filter((row) => path[row] === index).length
    facts[`crossing${index + 1}`] = own.length
    const needed = underWay.find((row) => path[row] === index && tsn[row] === missing) ?? -1
    facts[`missingQueued${index + 1}`] = roundToDecimals(departSeconds[needed] - enterSeconds[needed], 1)
    facts[`missingLeaves${index + 1}`] = departSeconds[needed] - time
    facts[`missingAlong${index + 1}`] = leastAlong(own.filter((row) => tsn[row] === missing))
  }
  return facts
}

function factsAtTime(run: Run, time: number): Facts {
  const series = run.overview.flows[0]
  const missing = valueAt(series.cumulativeTsn, time) + 1
  const where = locateTsn(run, 0, missing, time)
  const row = windowRowAt(run, 0, time)
  return {
    ...measure(run.summary, 0),
    ...pathFacts(run, time),
    ...packetFacts(run, time, missing),
    time,
    usable: valueAt(series.peerWindowBytes, time) / KIB,
    buffer: flowOf({ scenario: run.scenario, flowIndex: 0 }).receiveBufferBytes / KIB,
    waiting: row?.counts.held ?? NaN,
    freePlaces: row ? row.room + row.unheard : NaN,
    blocked: Number(phaseAt(run, 0, time).kind === 'blocked'),
    missing,
    missingOn: ('path' in where ? where.path : NO_PATH) + 1,
    lost: countUpTo(happeningsOf(run, 0, 'drop'), time),
    resent: valueAt(series.retransmissions, time),
    threshold: valueAt(series.interPathThreshold, time),
  }
}

function factsAtDecision(run: Run, row: number, later: number): Facts {
  const { seconds, tsn, path, a, b, c, d } = run.detail.decisions
  return {
    ...factsAtTime(run, seconds[row] + later),
    decision_time: seconds[row],
    tsn: tsn[row],
    path: path[row] + 1,
    c: c[row],
    d: d[row],
    rto: a[row] / 1000,
    before: b[row] / KIB,
    after: c[row] / KIB,
    filled_percent: 100 * (1 - c[row]),
  }
}

/**
 * What a lesson may say about its first flow: every measure of the whole run, by its id; the state at the moment,
 * with paths counted from 1 and sizes in KiB; and the figures of the decision, if the moment is one. A moment that
 * never comes has the time Infinity.
 */
export function factsAt(run: Run, moment: Moment): Facts {
  if (typeof moment === 'number') return factsAtTime(run, moment)
  const { decision, cause, after = 0, where = [], later = 0 } = moment
  const { kind, seconds, a, length } = run.detail.decisions
  for (let step = 0; !decision && step < SEARCH.steps; step++) {
    const facts = factsAtTime(run, after + step * SEARCH.stepSeconds)
    if (where.every((condition) => isMet(condition, facts))) return facts
  }
  for (let row = 0; decision && row < length; row++) {
    if (kind[row] !== DecisionKind[decision] || seconds[row] < after || a[row] !== (cause ?? a[row])) continue
    const facts = factsAtDecision(run, row, later)
    if (where.every((condition) => isMet(condition, facts))) return facts
  }
  return { ...measure(run.summary, 0), time: Infinity }
}

export function withEarlier(facts: Facts, earlier: Facts): Facts {
  return {
    ...facts,
    ...Object.fromEntries(Object.entries(earlier).map(([name, value]) => [`was.${name}`, value])),
  }
}

function factNamed(facts: Facts, name: string): number {
  if (typeof facts[name] !== 'number') throw new Error(`The run has no fact "${name}"`)
  return facts[name]
}

/** With the digits that the clock, the headline and the capacity bar give it. */
export function formatFact(name: string, value: number): string {
  if (name.endsWith('time')) return formatDecimals(value, 3)
  if (name.endsWith('_mbps')) return formatDecimals(value, 2)
  return formatNumber(name.endsWith('_percent') ? Math.round(value) : value)
}

export function fillIn(text: string, facts: Facts): string {
  return text.replace(/\{([\w.]+)\}/g, (_, name: string) => {
    if (!Number.isFinite(facts[name])) throw new Error(`The run has no fact "${name}"`)
    return formatFact(name, facts[name])
  })
}

export function isMet([name, relation, bound]: Condition, facts: Facts): boolean {
  const other = typeof bound === 'string' ? factNamed(facts, bound) : bound
  return meets([name, relation, other], { [name]: factNamed(facts, name) })
}
