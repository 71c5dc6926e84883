import { lazy, memo, type ReactElement } from 'react'
import { findGaps } from '../../../scenario/completeness.ts'
import { updateFlow } from '../../../scenario/edits/flows.ts'
import { addPath } from '../../../scenario/edits/paths.ts'
import { withScheme } from '../../../scenario/edits/scheme.ts'
import { isTransfer } from '../../../scenario/flow-kinds.ts'
import { LIMITS } from '../../../scenario/limits.ts'
import { flowName } from '../../../scenario/names.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import type { Scenario, SctpFlow } from '../../../scenario/types.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { SelectField } from '../../kit/controls/Field.tsx'
import { OnDemand } from '../../kit/controls/OnDemand.tsx'
import { ParameterField } from '../../kit/controls/ParameterField.tsx'
import { Section } from '../../kit/controls/Section.tsx'
import { useAppearance } from '../../store/appearance.ts'
import { edit, useDocument } from '../../store/document.ts'
import { idleOptions, runsCode, SCHEMES } from '../../store/engine.ts'
import { followFlow, useFollowedFlow } from '../../store/followed.ts'
import { offerReload } from '../../store/reload.ts'
import { About } from './About.tsx'
import { idleNote } from './idle-note.ts'
import { PathSection } from './PathSection.tsx'

/** The short way to the editor, for a flow whose scheduler applies. The starting points load when it is pressed. */
function OwnSchedulerLink({ flow }: { flow: SctpFlow }): ReactElement | null {
  if (idleOptions(flow).has('scheduler')) return null
  const open = (): void =>
    void import('../code/own-scheduler.ts').then(
      ({ writeOwnScheduler }) => writeOwnScheduler(flow),
      () => offerReload('The code editor'),
    )
  return (
    <button type="button" className="link-button muted small screen-only" onClick={open}>
      {runsCode(flow) ? 'Show your scheduler’s code' : 'Write your own scheduler'}
    </button>
  )
}

const Advanced = lazy(() => import('./Advanced.tsx'))
const Lists = lazy(() => import('./Lists.tsx'))

function FlowControls({ scenario, flow }: { scenario: Scenario; flow: SctpFlow }): ReactElement {
  const scheme = SCHEMES[flow.scheme]
  return (
    <>
      <ParameterField
        parameter={PARAMETERS.flow.scheme}
        value={flow.scheme}
        onChange={(name) => edit((now) => withScheme(now, flow.id, name))}
      />
      <About name={scheme.label} described={scheme} note={scheme.noteUnder?.[flow.profile]} />
      <OwnSchedulerLink flow={flow} />
      <ParameterField
        parameter={PARAMETERS.flow.receiveBufferBytes}
        value={flow.receiveBufferBytes}
        onChange={(receiveBufferBytes, gesture) =>
          edit((now) => updateFlow(now, flow.id, { receiveBufferBytes }), gesture)
        }
      />
      <hr />
      {flow.paths.map((_, index) => (
        <PathSection key={index} {...{ scenario, flow, index }} />
      ))}
      <Button
        disabled={flow.paths.length >= LIMITS.pathsPerFlow}
        onClick={() => edit((now) => addPath(now, flow.id))}
      >
        Add a path
      </Button>
      <hr />
      <Section title="Advanced" note={idleNote(flow)}>
        <OnDemand name="The advanced settings">
          <Advanced {...{ scenario, flow }} />
        </OnDemand>
      </Section>
    </>
  )
}

/** The side panel while nothing is selected: the followed flow and its paths. */
export const Controls = memo(function Controls(): ReactElement {
  const scenario = useDocument((state) => state.scenario)
  const locked = useAppearance((appearance) => appearance.locked)
  const transfers = scenario.flows.filter(isTransfer)
  const flow = useFollowedFlow(scenario)
  return (
    <div className="stack">
      {transfers.length > 1 && (
        <SelectField
          label="Panels follow"
          options={transfers.map(({ id }) => ({ value: id, label: flowName({ id }) }))}
          value={flow?.id}
          onChange={(id) => followFlow(id)}
        />
      )}
      {findGaps(scenario).map(({ message }, index) => (
        <p key={index}>{`${message}.`}</p>
      ))}
      <fieldset className="stack" disabled={locked}>
        {flow && <FlowControls {...{ scenario, flow }} />}
        <Section title="Flows and events" startsOpen={!flow}>
          <OnDemand name="The list of flows">
            <Lists scenario={scenario} />
          </OnDemand>
        </Section>
      </fieldset>
    </div>
  )
})
