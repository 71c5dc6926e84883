import type { ReactElement, ReactNode } from 'react'
import type { ChartSpec } from '../../kit/charts/types.ts'
import { XyChart } from '../../kit/charts/XyChart.tsx'
import { Guarded } from '../../kit/controls/Guarded.tsx'
import type { Study } from '../../store/useStudy.ts'

interface Props {
  name: string
  study: Study<unknown>
  spec: ChartSpec | undefined
  /** Above the chart. */
  lead: ReactNode
  children?: ReactNode
}

/** A chart from a worker, or why the model declined. */
export function ModelCard({ name, study: { error, isBusy }, spec, lead, children }: Props): ReactElement {
  return (
    <section className={isBusy ? 'model busy' : 'model'} aria-label={name} aria-busy={isBusy}>
      <Guarded name={name}>
        {lead}
        {spec ? <XyChart spec={spec} /> : <p className="grow muted">{error ?? 'Working…'}</p>}
        {children}
      </Guarded>
    </section>
  )
}
