import type { ReactElement } from 'react'
import { FIRST_VISIT } from '../../scenario/presets/index.ts'
import type { Scenario } from '../../scenario/types.ts'
import { Button } from '../kit/controls/Button.tsx'
import { edit, useDocument } from '../store/document.ts'
import { parseDraft } from '../store/engine.ts'
import { seek } from '../store/playback.ts'
import { inState, type State, STATES } from './cure.ts'

function show(state: State): void {
  if (edit((scenario) => inState(scenario, state))) seek(STATES[state].seconds)
}

const fingerprint = (scenario: Scenario): string => JSON.stringify(parseDraft(scenario))

/** Undefined once anything but the cure has changed, as it may then be no cure. */
export function stateOf(scenario: Scenario): State | undefined {
  if (scenario.title !== FIRST_VISIT.scenario.title) return undefined
  const own = fingerprint(scenario)
  return (['ill', 'cured'] as const).find(
    (state) => fingerprint(inState(FIRST_VISIT.scenario, state)) === own,
  )
}

/** Cures the opening scenario, or takes the cure back. */
export function CureButton(): ReactElement | null {
  const state = stateOf(useDocument(({ scenario }) => scenario))
  if (!state) return null
  return (
    <Button
      className={state === 'ill' ? 'primary' : ''}
      onClick={() => show(state === 'ill' ? 'cured' : 'ill')}
    >
      {state === 'ill' ? 'Apply a cure' : 'Back to plain CMT'}
    </Button>
  )
}
