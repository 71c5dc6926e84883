import { DecisionKind, EventKind, type Run } from '../types.ts'
import { isDrop } from './happenings.ts'
import { eventsByTsn, hopsByTsn } from './tsn-index.ts'

/** A row of one of the detail's tables. The hops are those on which the chunk was dropped. */
export interface LifeStep {
  seconds: number
  table: 'events' | 'hops' | 'decisions'
  row: number
}

/** Everything that the detail records of one TSN, in order. Empty if it holds nothing. */
export function lifeOf(run: Run, flowIndex: number, tsn: number): LifeStep[] {
  const { events, hops, decisions } = run.detail
  const steps: LifeStep[] = []
  for (const row of eventsByTsn(run, flowIndex).rows(tsn)) {
    steps.push({ seconds: events.seconds[row], table: 'events', row })
  }
  for (const row of hopsByTsn(run, flowIndex).rows(tsn)) {
    if (isDrop(hops.fate[row])) steps.push({ seconds: hops.arriveSeconds[row], table: 'hops', row })
  }
  for (let row = decisions.tsn.indexOf(tsn); row >= 0; row = decisions.tsn.indexOf(tsn, row + 1)) {
    if (decisions.flow[row] === flowIndex && decisions.kind[row] !== DecisionKind.Stall) {
      steps.push({ seconds: decisions.seconds[row], table: 'decisions', row })
    }
  }
  // Within one instant: a report, the decision that it leads to, the sending, and a drop at a full queue.
  const rank = ({ table, row }: LifeStep): number =>
    table === 'hops' ? 3 : table === 'decisions' ? 1 : events.kind[row] === EventKind.Send ? 2 : 0
  return steps.sort((a, b) => a.seconds - b.seconds || rank(a) - rank(b))
}

/** The missing reports that the sender has counted by a moment. */
export function reportsAt(
  { detail: { events } }: Run,
  life: LifeStep[],
  seconds: number,
): { intraPath: number; interPath: number } {
  const latest = life.findLast(
    (step) =>
      step.seconds <= seconds &&
      step.table === 'events' &&
      events.kind[step.row] === EventKind.ReportedMissing,
  )
  return { intraPath: latest ? events.a[latest.row] : 0, interPath: latest ? events.b[latest.row] : 0 }
}
