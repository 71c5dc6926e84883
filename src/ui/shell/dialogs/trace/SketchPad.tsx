import { max } from 'd3'
import { type ReactElement, useState } from 'react'
import { LIMITS } from '../../../../scenario/limits.ts'
import { wayOf } from '../../../../scenario/link-ways.ts'
import type { NumberParameter } from '../../../../scenario/parameters.ts'
import { TRACE_PARAMETERS } from '../../../../scenario/parameters/network.ts'
import { describeTrace } from '../../../../scenario/traces/on-link.ts'
import { periodsOf, resample } from '../../../../scenario/traces/periods.ts'
import type { Link, Trace } from '../../../../scenario/types.ts'
import { Button } from '../../../kit/controls/Button.tsx'
import { NumberField } from '../../../kit/controls/NumberField.tsx'
import { useDocument } from '../../../store/document.ts'
import { reporting } from '../../../store/notices.ts'
import { Placement } from './Placement.tsx'
import { roundTop, steadyTrace, withLength } from './sketch.ts'
import { TracePlot } from './TracePlot.tsx'

const LENGTH: NumberParameter = {
  type: 'number',
  quantity: 'seconds',
  label: 'Length',
  help: 'The trace repeats after this.',
  min: 0.001,
  max: LIMITS.durationSeconds,
}

const TOP: NumberParameter = {
  type: 'number',
  quantity: 'mbps',
  label: 'Top of the scale',
  help: 'The highest rate that you can draw.',
  min: LIMITS.minMbps,
  max: LIMITS.maxMbps,
}

export function SketchPad({ link, reverse }: { link: Link; reverse: boolean }): ReactElement {
  const runSeconds = useDocument(({ scenario }) => scenario.durationSeconds)
  const { trace: own, bandwidthMbps } = wayOf(link, reverse)
  const [[trace, ...earlier], setDrafts] = useState<Trace[]>(() => [
    own ?? steadyTrace(bandwidthMbps, runSeconds),
  ])
  const [topMbps, setTop] = useState(() => roundTop(Math.max(2 * bandwidthMbps, max(trace.mbps) ?? 0)))
  const change = (changed: Trace | undefined, isNew = true): void =>
    changed && setDrafts((drafts) => [changed, ...drafts.slice(isNew ? 0 : 1)])
  const takeBack = (): void => setDrafts((drafts) => (drafts.length > 1 ? drafts.slice(1) : drafts))
  return (
    <>
      <div onKeyDown={({ key, ctrlKey, metaKey }) => key === 'z' && (ctrlKey || metaKey) && takeBack()}>
        <TracePlot {...{ trace, topMbps }} onDraw={change} />
      </div>
      <p className="muted small">
        Draw across the chart. With keys: ← → move, ↑ ↓ set the rate, 0 makes an outage, and Shift with ← →
        carries the rate along.
      </p>
      <div className="row">
        <p className="trace-summary grow">{describeTrace(trace)}</p>
        <Button disabled={earlier.length === 0} onClick={takeBack}>
          Take back
        </Button>
      </div>
      <div className="trace-fields">
        <NumberField
          parameter={LENGTH}
          value={(trace.stepMs * trace.mbps.length) / 1000}
          onChange={(seconds) => change(withLength(trace, seconds))}
        />
        <NumberField
          parameter={TRACE_PARAMETERS.stepMs}
          value={trace.stepMs}
          onChange={(stepMs) => change(reporting(() => resample(periodsOf(trace), stepMs)))}
        />
        <NumberField parameter={TOP} value={topMbps} onChange={setTop} />
      </div>
      <Placement trace={trace} notes={[]} />
    </>
  )
}
