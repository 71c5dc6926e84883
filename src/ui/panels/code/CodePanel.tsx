import { X } from 'lucide-react'
import { Fragment, type ReactElement, useEffect, useMemo, useState } from 'react'
import { STARTING_POINTS } from '../../../experiments/sandbox/starting-points.ts'
import { resultOf } from '../../../run/queries/per-flow.ts'
import { type FaultReport, placeOfFault } from '../../../run/scheduler-fault.ts'
import { FLOW_FIELDS, FUNCTIONS, PATH_FIELDS, PATH_NAME_FIELDS } from '../../../run/scheduler-fields.ts'
import { updateOptions } from '../../../scenario/edits/flows.ts'
import type { Scenario, SctpFlow } from '../../../scenario/types.ts'
import { formatPercent, formatSeconds } from '../../../text/numbers.ts'
import { CodeEditor } from '../../kit/code/CodeEditor.tsx'
import { Button, IconButton } from '../../kit/controls/Button.tsx'
import { Menu } from '../../kit/controls/Menu.tsx'
import { goodputOf, messageDelayOf } from '../../kit/run-names.ts'
import { setCodeEditorOpen, useCodeEditor } from '../../store/code-editor.ts'
import { edit, useDocument } from '../../store/document.ts'
import { useFollowed, useFollowedFlow } from '../../store/followed.ts'
import { useLayout } from '../../store/layout.ts'
import { useIsSettingLocked } from '../../store/quiz.ts'
import { useRun } from '../../store/run.ts'
import './code-panel.css'
import { SeenTable } from './SeenTable.tsx'

const GROUPS = {
  Functions: FUNCTIONS,
  'Each of the paths': { ...PATH_NAME_FIELDS, ...PATH_FIELDS },
  'The flow': FLOW_FIELDS,
}

/** All that a scheduler's code can use. */
function Reference(): ReactElement {
  return (
    <div
      className="code-below scrolls stack small"
      role="group"
      aria-label="What the code can use"
      tabIndex={0}
    >
      {Object.entries(GROUPS).map(([heading, names]) => (
        <Fragment key={heading}>
          <h3>{heading}</h3>
          <dl className="code-reference">
            {Object.entries(names).map(([name, help]) => (
              <Fragment key={name}>
                <dt translate="no">{name}</dt>
                <dd>{help}</dd>
              </Fragment>
            ))}
          </dl>
        </Fragment>
      ))}
    </div>
  )
}

/** What the code comes to, as the editor takes the headline's place. */
function Result(): ReactElement | null {
  const followed = useFollowed()
  const hidesFuture = useLayout((layout) => layout.hidesFuture)
  if (!followed || hidesFuture) return null
  const { run, flowIndex } = followed
  const delay = messageDelayOf(followed)
  const share = formatPercent(resultOf(run, flowIndex).utilisation)
  return (
    <p className="code-result muted">
      <span>{run.simulatedSeconds < run.scenario.durationSeconds ? 'Goodput so far ' : 'Goodput '}</span>
      <output aria-label="Goodput in Mbps">{goodputOf(followed)}</output>
      <span>{` Mbps · ${delay ? `mean message delay ${delay}` : `${share} of capacity`}`}</span>
    </p>
  )
}

interface FaultProps {
  report: FaultReport
  scenario: Scenario
  flow: SctpFlow
  onShowLine: () => void
}

function Fault({ report, scenario, flow, onShowLine }: FaultProps): ReactElement {
  const hasPicture = useRun(({ run }) => run !== null)
  const { cause, call, logs = [] } = report
  return (
    <div className="code-below code-fault scrolls stack" role="group" aria-label="The fault" tabIndex={0}>
      <p role="alert">
        <button type="button" className="link-button trouble" onClick={onShowLine}>
          {`${placeOfFault(report, 'the code')}:`}
        </button>
        <span>{` ${cause}`}</span>
      </p>
      {hasPicture && (
        <p className="muted small">The picture and the goodput are of the last code that worked.</p>
      )}
      {call && <SeenTable caption={`What ${call.name} saw`} seen={call.seen} {...{ scenario, flow }} />}
      {logs.length > 0 && (
        <pre className="small" translate="no">
          {logs.map(({ seconds, text }) => `${formatSeconds(seconds)}  ${text}`).join('\n')}
        </pre>
      )}
    </div>
  )
}

/** The followed flow's own scheduler. The run follows its code as that is typed. */
export default function CodePanel({ canClose = true }: { canClose?: boolean }): ReactElement | null {
  const scenario = useDocument((state) => state.scenario)
  const workId = useDocument((state) => state.workId)
  const flow = useFollowedFlow(scenario)
  const isLocked = useIsSettingLocked(`flows.${flow?.id}.options.schedulerCode`)
  const report = useRun(({ fault }) => fault?.report)
  const [showsHelp, setShowsHelp] = useState(false)
  const flowId = flow?.id
  const fault = (report?.flowId ?? flowId) === flowId ? report : undefined
  const [timesAsked, setTimesAsked] = useState(0)
  const marked = useMemo(() => fault && { line: fault.line, timesAsked }, [fault, timesAsked])
  useEffect(() => {
    useCodeEditor.setState({ shownFlowId: flowId })
    return () => useCodeEditor.setState({ shownFlowId: undefined })
  }, [flowId])
  if (!flow) return null
  const setCode = (schedulerCode: string, gesture?: string): void =>
    void edit((now) => updateOptions(now, flow.id, { schedulerCode }), gesture)
  const starts = Object.values(STARTING_POINTS).map(({ name, code }) => ({
    label: name,
    isCurrent: code === flow.options.schedulerCode,
    onSelect: () => setCode(code),
  }))
  return (
    <section className="card code-panel" aria-label="Your scheduler">
      <div className="row">
        <h2 className="grow ellipsis">Your scheduler</h2>
        {!isLocked && <Menu label="Start from" columns={[starts]} />}
        <Button aria-pressed={showsHelp} onClick={() => setShowsHelp(!showsHelp)}>
          Help
        </Button>
        {canClose && (
          <IconButton
            label="Close the code, and show the settings"
            icon={X}
            onClick={() => setCodeEditorOpen(false)}
          />
        )}
      </div>
      <Result />
      <div className="code-room">
        <CodeEditor
          key={`${workId} ${flow.id}`}
          label="The scheduler’s code"
          value={flow.options.schedulerCode ?? ''}
          onChange={(code) => setCode(code, 'code')}
          isReadOnly={isLocked}
          fault={marked}
        />
      </div>
      {fault && (
        <Fault report={fault} onShowLine={() => setTimesAsked(timesAsked + 1)} {...{ scenario, flow }} />
      )}
      {showsHelp && <Reference />}
    </section>
  )
}
