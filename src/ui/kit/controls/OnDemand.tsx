import { type ReactElement, type ReactNode, Suspense } from 'react'
import { ErrorBoundary } from 'react-error-boundary'
import { isLoadFailure, offerReload } from '../../store/reload.ts'

interface Props {
  /** For the notice. Without a name, the part is left out in silence. */
  name?: string
  meanwhile?: ReactNode
  onClose?: () => void
  children: ReactNode
}

/** A lazy part with no room for a message: if its code does not arrive, a notice says so and the part closes. */
export function OnDemand({ name, meanwhile, onClose, children }: Props): ReactElement {
  return (
    <ErrorBoundary
      fallbackRender={({ error }) => {
        if (!isLoadFailure(error)) throw error
        return meanwhile
      }}
      onError={() => {
        if (name) offerReload(name)
        onClose?.()
      }}
    >
      <Suspense fallback={meanwhile}>{children}</Suspense>
    </ErrorBoundary>
  )
}
