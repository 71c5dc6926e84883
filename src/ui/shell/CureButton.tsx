import { type ReactElement, useEffect } from 'react'
import { create } from 'zustand'
import { withScheme } from '../../scenario/edits/scheme.ts'
import { FIRST_VISIT } from '../../scenario/presets/first-visit.ts'
import type { Scenario } from '../../scenario/types.ts'
import { formatDecimals } from '../../text/numbers.ts'
import { Button } from '../kit/controls/Button.tsx'
import { edit, useDocument } from '../store/document.ts'
import { parseDraft } from '../store/engine.ts'
import { seek } from '../store/playback.ts'
import { useRun } from '../store/run.ts'

/** The opening scenario without and with its cure, each with a moment that shows what the welcome says of it. */
export const STATES = {
  ill: { scheme: 'cmt', seconds: FIRST_VISIT.playheadSeconds },
  cured: { scheme: 'smt-amfr', seconds: 11.476 },
}
export type State = keyof typeof STATES

export function inState(scenario: Scenario, state: State): Scenario {
  return withScheme(scenario, scenario.flows[0].id, STATES[state].scheme)
}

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
      {state === 'ill' ? 'Try a cure: SMT' : 'Back to plain CMT'}
    </Button>
  )
}

/** The goodput in each state that has been seen, on the page or in the lecture hall. */
const useSeen = create<Partial<Record<State, number>>>(() => ({}))

/** What the cure does to the goodput, once the opening scenario has been run with and without it. */
export function useCureGain(): string | undefined {
  const run = useRun((state) => state.run)
  useEffect(() => {
    const state = run && run.simulatedSeconds >= run.scenario.durationSeconds && stateOf(run.scenario)
    if (state) useSeen.setState({ [state]: run.summary.flows[0].goodputMbps })
  }, [run])
  const { ill, cured } = useSeen()
  if (ill === undefined || cured === undefined) return undefined
  return `from ${formatDecimals(ill, 2)} to ${formatDecimals(cured, 2)} Mbps`
}
