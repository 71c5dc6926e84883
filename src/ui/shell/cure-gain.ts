import { useEffect } from 'react'
import { create } from 'zustand'
import { formatDecimals } from '../../text/numbers.ts'
import { useRun } from '../store/run.ts'
import type { State } from './cure.ts'
import { stateOf } from './CureButton.tsx'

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
