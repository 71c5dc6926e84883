import type { ReactElement } from 'react'
import { schemeName, settingsApart } from '../../../experiments/run-names.ts'
import { withScheme } from '../../../scenario/edits/scheme.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import { Select } from '../../kit/controls/Field.tsx'
import { describeRun, flowNameOf, goodputOf, messageDelayOf } from '../../kit/run-names.ts'
import { edit, useDocument } from '../../store/document.ts'
import { choicesOf } from '../../store/engine.ts'
import { NO_FLOW, useFollowedFlow, useWatched } from '../../store/followed.ts'
import { useLayout } from '../../store/layout.ts'
import './side.css'

function SchemeChoice(): ReactElement | null {
  const flow = useFollowedFlow(useDocument(({ scenario }) => scenario))
  if (!flow) return null
  return (
    <Select
      aria-label="Scheme"
      options={choicesOf(PARAMETERS.flow.scheme)}
      value={flow.scheme}
      onChange={(name) => edit((now) => withScheme(now, flow.id, name))}
    />
  )
}

/** The headline in one line, for the lecture hall, an embed and a phone. */
export function RunBadge({ offersSchemes }: { offersSchemes?: boolean }): ReactElement | null {
  const followed = useWatched()
  const hidesFuture = useLayout((layout) => layout.hidesFuture)
  const opened = useDocument((state) => state.opened)
  if (!followed) return null
  if (followed.flowIndex === NO_FLOW)
    return hidesFuture ? null : <p className="run-badge ellipsis">{describeRun(followed)}</p>
  const { simulatedSeconds, scenario } = followed.run
  const delay = messageDelayOf(followed)
  return (
    <p className="run-badge row">
      {offersSchemes ? <SchemeChoice /> : <strong>{schemeName(scenario, followed.flowIndex)}</strong>}
      {settingsApart(scenario, followed.flowIndex, { opened }).map((setting) => (
        <span key={setting} className="run-setting">
          {setting}
        </span>
      ))}
      {scenario.flows.length > 1 && <span className="muted ellipsis">{flowNameOf(followed)}</span>}
      {!hidesFuture && (
        <span>
          <span>{`${delay ? 'Mean delay' : 'Goodput'} ${simulatedSeconds < scenario.durationSeconds ? 'so far ' : ''}`}</span>
          <strong>{delay ?? `${goodputOf(followed)} Mbps`}</strong>
        </span>
      )}
    </p>
  )
}
