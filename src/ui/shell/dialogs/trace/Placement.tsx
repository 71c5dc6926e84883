import { type MouseEvent, type ReactElement, useState } from 'react'
import { LIMITS } from '../../../../scenario/limits.ts'
import { traceOf } from '../../../../scenario/link-ways.ts'
import { linkName, nodeName } from '../../../../scenario/names.ts'
import { remarksOnFit, withTrace } from '../../../../scenario/traces/on-link.ts'
import type { Trace } from '../../../../scenario/types.ts'
import { Button } from '../../../kit/controls/Button.tsx'
import { SelectField, SwitchField } from '../../../kit/controls/Field.tsx'
import { chooseTraceFile } from '../../../panels/inspector/trace-files.ts'
import { edit, useDocument } from '../../../store/document.ts'
import { select } from '../../../store/focus.ts'
import { useTraceRequest } from '../../../store/trace-request.ts'

/** Where the trace goes, what to know first, and the button that puts it there. */
export function Placement({ trace, notes }: { trace: Trace | undefined; notes: string[] }): ReactElement {
  const scenario = useDocument((state) => state.scenario)
  const { linkId, reverse, file } = useTraceRequest()
  const [lengthens, setLengthens] = useState(false)
  const link = scenario.links.find(({ id }) => id === linkId)
  const [from, to] = [link?.from, link?.to].map((id) => {
    const node = scenario.nodes.find((each) => each.id === id)
    return node && nodeName(node)
  })
  const traceSeconds = trace ? Math.min(LIMITS.durationSeconds, (trace.stepMs * trace.mbps.length) / 1000) : 0
  const isLonger = traceSeconds > scenario.durationSeconds
  const durationSeconds = lengthens && isLonger ? traceSeconds : scenario.durationSeconds
  const remarks = [
    ...notes,
    ...(link && trace ? remarksOnFit({ ...scenario, durationSeconds }, link, reverse, trace) : []),
    ...(link && file && traceOf(link, reverse) ? ['It replaces the trace that is there.'] : []),
  ]
  const apply = ({ currentTarget }: MouseEvent): void => {
    if (!link || !trace || !edit((now) => withTrace({ ...now, durationSeconds }, link.id, reverse, trace)))
      return
    select({ kind: 'link', id: link.id })
    currentTarget.closest('dialog')?.close()
  }
  return (
    <>
      <div className="trace-fields">
        <div className={link ? undefined : 'unanswered'}>
          <SelectField
            label="On link"
            prompt="Choose…"
            options={scenario.links.map(({ id }) => ({ value: id, label: linkName(scenario, id) }))}
            value={link?.id}
            onChange={(id) => useTraceRequest.setState({ linkId: id })}
          />
        </div>
        <SelectField
          label="Direction"
          options={[
            { value: 'forward', label: link ? `${from} → ${to}` : 'Forwards' },
            { value: 'back', label: link ? `${to} → ${from}` : 'Back' },
          ]}
          value={reverse ? 'back' : 'forward'}
          onChange={(way) => useTraceRequest.setState({ reverse: way === 'back' })}
        />
        {isLonger && (
          <SwitchField label="Lengthen the run to fit" value={lengthens} onChange={setLengthens} />
        )}
      </div>
      {remarks.length > 0 && (
        <ul className="trace-notes muted">
          {remarks.map((remark) => (
            <li key={remark}>{remark}</li>
          ))}
        </ul>
      )}
      <div className="row wrap">
        <Button className="primary" disabled={!link || !trace} onClick={apply}>
          Use this trace
        </Button>
        <Button onClick={() => chooseTraceFile({ linkId, reverse })}>
          {file ? 'Another file…' : 'Load a file instead…'}
        </Button>
      </div>
    </>
  )
}
