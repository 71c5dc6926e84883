import { type ReactElement, type ReactNode, useState } from 'react'
import { ErrorBoundary, type FallbackProps } from 'react-error-boundary'
import { useDocument } from '../../store/document.ts'
import { isLoadFailure, reloadIfServed, WHY_NOT_LOADED } from '../../store/reload.ts'
import { Button } from './Button.tsx'

interface Props {
  name: string
  /** Leads away from a part that has failed. Without it, Close hides the message. */
  onClose?: () => void
  children: ReactNode
}

function Fault(props: Omit<Props, 'children'> & FallbackProps): ReactElement | null {
  const { name, error, resetErrorBoundary, onClose } = props
  const [isClosed, setClosed] = useState(false)
  if (isClosed) return null
  const isMissing = isLoadFailure(error)
  return (
    <div className="stack broken" role="alert">
      <p>
        <strong className="trouble">{`${name} could not be ${isMissing ? 'loaded' : 'shown'}`}</strong>
        <span>
          {isMissing
            ? `. ${WHY_NOT_LOADED}`
            : ` (${String(error)}). The rest of the page works, and your scenario is safe.`}
        </span>
      </p>
      <div className="row">
        <Button onClick={isMissing ? reloadIfServed : resetErrorBoundary}>
          {isMissing ? 'Reload the page' : 'Try again'}
        </Button>
        <Button onClick={onClose ?? (() => setClosed(true))}>Close</Button>
      </div>
    </div>
  )
}

/** Keeps a fault within one part of the page. The part tries again with the next scenario. */
export function Guarded({ children, ...part }: Props): ReactElement {
  const scenario = useDocument((state) => state.scenario)
  return (
    <ErrorBoundary resetKeys={[scenario]} fallbackRender={(fault) => <Fault {...part} {...fault} />}>
      {children}
    </ErrorBoundary>
  )
}
