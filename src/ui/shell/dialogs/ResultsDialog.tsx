import type { ReactElement } from 'react'
import type { DirectionSummary } from '../../../run/summary.ts'
import { measure, type Measured, measuresFor } from '../../../experiments/measures.ts'
import { isCrossTraffic, isTransfer } from '../../../scenario/flow-kinds.ts'
import { flowName, linkName, pathNames } from '../../../scenario/names.ts'
import type { Scenario } from '../../../scenario/types.ts'
import { Dialog } from '../../kit/controls/Dialog.tsx'
import { MeasureTable } from '../../kit/workbench/MeasureTable.tsx'
import { useRun } from '../../store/run.ts'
import './dialogs.css'

const LINK_MEASURES = [
  { id: 'packetsOffered', label: 'Packets offered' },
  { id: 'queueDrops', label: 'Dropped at the queue' },
  { id: 'earlyDrops', label: 'Of those, dropped early by RED' },
  { id: 'packetsLost', label: 'Lost' },
  { id: 'peakQueuePackets', label: 'Longest queue' },
  { id: 'utilisation', label: 'Busy', unit: '%' },
]

const valuesOf = (direction: DirectionSummary): Measured => ({
  ...direction,
  utilisation: 100 * direction.utilisation,
})

/** The flows' paths share the table's rows by number, so a row bears each name that it has. */
function rowNames(scenario: Scenario): string[] {
  const rows: Set<string>[] = []
  for (const flow of scenario.flows.filter(isTransfer))
    pathNames(scenario, flow).forEach((name, index) => (rows[index] ??= new Set()).add(name))
  if (rows.length === 0) return ['Path']
  return rows.map((names) => [...names].join(' / '))
}

export default function ResultsDialog(): ReactElement | null {
  const run = useRun((state) => state.run)
  if (!run) return null
  const { scenario, summary } = run
  const { flows, links } = summary
  const columns = flows.map((flow, index) => ({
    name: flowName(flow),
    values: isCrossTraffic(flow) ? { goodput_mbps: flow.goodputMbps } : measure(summary, index),
  }))
  return (
    <Dialog title="Results of the whole run" wide={flows.length > 2 || links.length > 4}>
      <MeasureTable label="Flow" measures={measuresFor(rowNames(scenario))} columns={columns} />
      <MeasureTable
        label="Link, forwards"
        measures={LINK_MEASURES}
        columns={links.map(({ id, forward }) => ({
          name: linkName(scenario, id),
          values: valuesOf(forward),
        }))}
      />
    </Dialog>
  )
}
