import type { ReactElement } from 'react'
import type { DirectionSummary } from '../../../run/summary.ts'
import { measure, type Measured, measuresFor } from '../../../experiments/measures.ts'
import { LIMITS } from '../../../scenario/limits.ts'
import { Dialog } from '../../kit/controls/Dialog.tsx'
import { MeasureTable } from '../../kit/workbench/MeasureTable.tsx'
import { useRun } from '../../store/run.ts'
import { isTransfer } from '../../../scenario/flow-kinds.ts'
import './dialogs.css'

const LINK_MEASURES = [
  { id: 'packetsOffered', label: 'Packets offered' },
  { id: 'queueDrops', label: 'Dropped at the queue' },
  { id: 'packetsLost', label: 'Lost' },
  { id: 'peakQueuePackets', label: 'Longest queue' },
  { id: 'utilisation', label: 'Busy', unit: '%' },
]

const valuesOf = (direction: DirectionSummary): Measured => ({
  ...direction,
  utilisation: 100 * direction.utilisation,
})

export default function ResultsDialog(): ReactElement | null {
  const summary = useRun(({ run }) => run?.summary)
  if (!summary) return null
  const { flows, links } = summary
  const columns = flows.map((flow, index) => ({
    name: flow.id,
    values: isTransfer(flow) ? measure(summary, index) : { goodput_mbps: flow.goodputMbps },
  }))
  return (
    <Dialog title="Results of the whole run" wide={flows.length > 2 || links.length > 4}>
      <MeasureTable label="Flow" measures={measuresFor(LIMITS.pathsPerFlow)} columns={columns} />
      <MeasureTable
        label="Link, forwards"
        measures={LINK_MEASURES}
        columns={links.map(({ id, forward }) => ({ name: id, values: valuesOf(forward) }))}
      />
    </Dialog>
  )
}
