import type { ReactElement, ReactNode } from 'react'
import { ErrorBoundary } from 'react-error-boundary'
import { useDocument } from '../../store/document.ts'
import { Button } from './Button.tsx'

/** Keeps a fault within one part of the page. The part tries again with the next scenario. */
export function Guarded({ name, children }: { name: string; children: ReactNode }): ReactElement {
  const scenario = useDocument((state) => state.scenario)
  return (
    <ErrorBoundary
      resetKeys={[scenario]}
      fallbackRender={({ error, resetErrorBoundary }) => (
        <div className="stack broken" role="alert">
          <p>
            <strong className="trouble">{name} could not be shown</strong> ({String(error)}). The rest of the
            page works, and your scenario is safe.
          </p>
          <Button onClick={resetErrorBoundary}>Try again</Button>
        </div>
      )}
    >
      {children}
    </ErrorBoundary>
  )
}
