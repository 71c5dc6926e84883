import type { ReactElement } from 'react'
import { traceOf } from '../../../scenario/link-ways.ts'
import { withTrace } from '../../../scenario/traces/on-link.ts'
import type { Link } from '../../../scenario/types.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { edit } from '../../store/document.ts'
import { showTraceDialog } from '../../store/trace-request.ts'
import { chooseTraceFile } from './trace-files.ts'

/** The ways to give one direction of a link a rate that varies, and to take it away. */
export function TraceButtons({ link, reverse }: { link: Link; reverse: boolean }): ReactElement {
  const place = { linkId: link.id, reverse }
  const hasTrace = traceOf(link, reverse) !== undefined
  const remove = (): unknown => edit((now) => withTrace(now, link.id, reverse, undefined))
  return (
    <div className="row wrap" role="group" aria-label={reverse ? 'Trace back' : 'Trace'}>
      <Button onClick={() => showTraceDialog(place)}>{hasTrace ? 'Edit trace…' : 'Sketch a rate…'}</Button>
      <Button onClick={hasTrace ? remove : () => chooseTraceFile(place)}>
        {hasTrace ? 'Remove trace' : 'Load a trace…'}
      </Button>
    </div>
  )
}
