import type { ReactElement, ReactNode } from 'react'
import type { ChartSpec } from '../../kit/charts/types.ts'
import { XyChart } from '../../kit/charts/XyChart.tsx'
import { Guarded } from '../../kit/controls/Guarded.tsx'
import type { Study } from '../../store/useStudy.ts'

interface Props {
  name: string
  study: Study<unknown>
  spec: ChartSpec | undefined
  children?: ReactNode
}

/** A chart from a worker, or why the model declined. */
export function ModelCard({ name, study: { error, isBusy }, spec, children }: Props): ReactElement {
  return (
    <section className={isBusy ? 'card busy' : 'card'} aria-label={name} aria-busy={isBusy}>
      <Guarded name={name}>
        {spec ? (
          <XyChart spec={spec} />
        ) : (
          <>
            <h2>{name}</h2>
            <p className="grow muted">{error ?? 'Working…'}</p>
          </>
        )}
        {children}
      </Guarded>
    </section>
  )
}
