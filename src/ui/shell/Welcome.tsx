import { X } from 'lucide-react'
import { type ReactElement, type ReactNode, useState } from 'react'
import { updateFlow } from '../../scenario/edits/flows.ts'
import { FIRST_VISIT } from '../../scenario/presets/index.ts'
import type { Scenario } from '../../scenario/types.ts'
import { Button, IconButton } from '../kit/controls/Button.tsx'
import { Term } from '../kit/controls/Term.tsx'
import { useAppearance } from '../store/appearance.ts'
import { edit, useDocument } from '../store/document.ts'
import { parseDraft } from '../store/engine.ts'
import { useFocus } from '../store/focus.ts'
import { useRun } from '../store/run.ts'
import { readPreference, storePreference } from '../store/storage.ts'
import { setViewSettings, showView } from '../store/views.ts'

const SCHEME_OF = { ill: 'cmt', cured: 'smt-amfr' } as const
type State = keyof typeof SCHEME_OF

const FIRST_LESSON = 'one-path'

function inState(scenario: Scenario, state: State): Scenario {
  return updateFlow(scenario, scenario.flows[0].id, { scheme: SCHEME_OF[state] })
}

const fingerprint = (scenario: Scenario): string => JSON.stringify(parseDraft(scenario))

/** Undefined once anything but the cure has changed, as the sentences may then be untrue. */
function stateOf(scenario: Scenario): State | undefined {
  const own = fingerprint(scenario)
  return (['ill', 'cured'] as const).find(
    (state) => fingerprint(inState(FIRST_VISIT.scenario, state)) === own,
  )
}

/** The goodput in each state that has been seen. */
function useGoodputs(): Partial<Record<State, number>> {
  const [seen, setSeen] = useState<Partial<Record<State, number>>>({})
  const run = useRun((state) => state.run)
  const state =
    run && run.simulatedSeconds >= run.scenario.durationSeconds ? stateOf(run.scenario) : undefined
  if (run && state && seen[state] === undefined)
    setSeen({ ...seen, [state]: run.summary.flows[0].goodputMbps })
  return seen
}

function startFirstLesson(): void {
  setViewSettings('lessons', { id: FIRST_LESSON, step: 0 })
  showView('lessons')
}

function Greeting({ onDismiss }: { onDismiss: () => void }): ReactElement {
  const state = stateOf(useDocument(({ scenario }) => scenario))
  const { ill, cured } = useGoodputs()
  const isCovered = useFocus(({ enlarged }) => enlarged !== null)
  const sentences: Record<State, ReactNode> = {
    ill: (
      <>
        CMT Lab simulates one transfer sent over several network paths at once: here, plain{' '}
        <Term name="CMT" /> lets a slow path stall a fast one.
      </>
    ),
    cured: (
      <>
        SMT-AMFR sends the slow path’s late packets again on the fast one
        {ill !== undefined && cured !== undefined && (
          <>
            , and{' '}
            <strong>
              goodput goes from {ill.toFixed(2)} to {cured.toFixed(2)} Mbps
            </strong>
          </>
        )}
        .
      </>
    ),
  }
  return (
    <section className="welcome card row" aria-label="Welcome" hidden={isCovered}>
      <p aria-live="polite">
        {state ? sentences[state] : 'CMT Lab simulates one transfer sent over several network paths at once.'}
      </p>
      {state && (
        <Button
          className={state === 'ill' ? 'primary' : ''}
          onClick={() => edit((scenario) => inState(scenario, state === 'ill' ? 'cured' : 'ill'))}
        >
          {state === 'ill' ? 'Apply a cure' : 'Back to plain CMT'}
        </Button>
      )}
      <Button onClick={startFirstLesson}>Start lesson 1</Button>
      <IconButton className="quiet" label="Dismiss the welcome" icon={X} onClick={onDismiss} />
    </section>
  )
}

/** It goes with the opening scenario, through edits and reloads, until it is dismissed. */
export function Welcome(): ReactElement | null {
  const [isDismissed, setDismissed] = useState(() => readPreference('welcome') === 'dismissed')
  const isOpening = useDocument(
    ({ view, scenario }) => view === 'watch' && scenario.title === FIRST_VISIT.scenario.title,
  )
  const locked = useAppearance((appearance) => appearance.locked)
  const dismiss = (): void => {
    storePreference('welcome', 'dismissed')
    setDismissed(true)
  }
  return isOpening && !isDismissed && !locked ? <Greeting onDismiss={dismiss} /> : null
}
