import { sweepColumns, sweepRow } from '../../../experiments/sweep/table.ts'
import { tableCsv } from '../../../export/csv.ts'
import { download, fileStem } from '../../kit/download.ts'
import { useSweep } from '../../store/sweep.ts'

/** The runs that have finished, as `cmt-lab sweep` would print them. */
export function downloadSweep(): void {
  const { plan, runs } = useSweep.getState().sweep ?? {}
  if (!plan || !runs) return
  const rows = runs.state.found.results.flatMap((result) => (result ? [sweepRow(plan, result)] : []))
  download(
    `${fileStem(plan.scenario.title)}-sweep.csv`,
    new Blob([tableCsv(sweepColumns(plan), rows)], { type: 'text/csv' }),
  )
}
