import { max, sort } from 'd3'
import { type ReactElement, useMemo, useState } from 'react'
import { ScenarioError, tried } from '../../../../scenario/error.ts'
import { TRACE_PARAMETERS } from '../../../../scenario/parameters/network.ts'
import { shorten } from '../../../../scenario/quote.ts'
import {
  Interview,
  type TraceAnswers,
  type TraceQuestion,
  UnclearTrace,
} from '../../../../scenario/traces/interview.ts'
import { describeTrace } from '../../../../scenario/traces/on-link.ts'
import { type TraceFile, traceIn } from '../../../../scenario/traces/read-trace.ts'
import { Dialog } from '../../../kit/controls/Dialog.tsx'
import { SelectField } from '../../../kit/controls/Field.tsx'
import { NumberField } from '../../../kit/controls/NumberField.tsx'
import { useDocument } from '../../../store/document.ts'
import { useTraceRequest } from '../../../store/trace-request.ts'
import { Placement } from './Placement.tsx'
import { roundTop } from './sketch.ts'
import { SketchPad } from './SketchPad.tsx'
import { TracePlot } from './TracePlot.tsx'
import './trace.css'

/** In the order in which they are shown. */
const LABELS: Record<keyof TraceAnswers, string> = {
  timeColumn: 'Column of times',
  column: 'Column of rates',
  timeUnit: 'Unit of time',
  unit: 'Unit of rate',
  interval: 'Each row lasts',
  decimal: 'Decimal mark',
  gaps: 'In gaps',
}

/** Another column need not have the unit of the one before. */
const DEPENDENT: Partial<Record<keyof TraceAnswers, TraceAnswers>> = {
  column: { unit: undefined },
  timeColumn: { timeUnit: undefined, column: undefined },
}

function FromFile({ file }: { file: TraceFile }): ReactElement {
  const [answers, setAnswers] = useState<TraceAnswers>({})
  const [stepMs, setStep] = useState<number>()
  const [interview, read] = useMemo(() => {
    const asking = new Interview(answers)
    return [asking, tried(() => traceIn(file, asking, stepMs))] as const
  }, [file, answers, stepMs])
  const trace = read instanceof ScenarioError ? undefined : read
  const problem = read instanceof ScenarioError && !(read instanceof UnclearTrace) && read.message
  const open = interview.questions.filter(({ answer }) => answer === undefined)
  // A unit that is chosen is that of the column on show, so it must not bring in another.
  const shownColumns = { column: interview.questions.find(({ key }) => key === 'column')?.answer }
  const field = ({ key, choices, answer }: TraceQuestion): ReactElement => (
    <div key={key} className={answer === undefined ? 'unanswered' : undefined}>
      <SelectField
        label={file.format === 'iperf' && key === 'column' ? 'Test or direction' : LABELS[key]}
        prompt="Choose…"
        options={choices}
        value={answer}
        onChange={(value) =>
          setAnswers({ ...answers, ...(key === 'unit' ? shownColumns : DEPENDENT[key]), [key]: value })
        }
      />
    </div>
  )
  return (
    <>
      {trace ? (
        <TracePlot trace={trace} topMbps={roundTop(max(trace.mbps) ?? 0)} />
      ) : (
        <div className="trace-plot empty" role={problem ? 'alert' : 'status'}>
          {problem && <p className="trouble lines">{problem}</p>}
          {!problem && open.map(({ key, text }) => <p key={key}>{text}</p>)}
        </div>
      )}
      {trace && (
        <p className="trace-summary" role="status">
          {describeTrace(trace)}
        </p>
      )}
      <div className="trace-fields">
        {sort(interview.questions, ({ key }) => Object.keys(LABELS).indexOf(key)).map(field)}
        {(trace ?? stepMs) !== undefined && (
          <NumberField
            parameter={TRACE_PARAMETERS.stepMs}
            value={stepMs ?? trace?.stepMs}
            onChange={setStep}
          />
        )}
      </div>
      <Placement trace={trace} notes={trace ? interview.notes : []} />
    </>
  )
}

export default function TraceDialog(): ReactElement {
  const { linkId, reverse, file } = useTraceRequest()
  const link = useDocument(({ scenario }) => scenario.links.find(({ id }) => id === linkId))
  // Each new file starts without the answers that were given for the one before.
  const [shown, setShown] = useState({ file, count: 0 })
  if (shown.file !== file) setShown({ file, count: shown.count + 1 })
  return (
    <Dialog title={file ? `Trace from ${shorten(file.name)}` : 'Sketch the rate'}>
      <div className="stack trace">
        {file ? (
          <FromFile key={shown.count} file={file.contents} />
        ) : (
          link && <SketchPad {...{ link, reverse }} />
        )}
      </div>
    </Dialog>
  )
}
