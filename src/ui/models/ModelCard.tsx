import type { ReactElement, ReactNode } from 'react'
import type { ChartSpec } from '../charts/types.ts'
import { XyChart } from '../charts/XyChart.tsx'
import { Guarded } from '../controls/Guarded.tsx'
import type { Study } from '../shared/useStudy.ts'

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
