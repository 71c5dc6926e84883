import { temporal } from 'zundo'
import { create } from 'zustand'
import type { Scenario } from '../../scenario/types.ts'

const UNDO_STEPS = 200
/** Edits of one gesture that follow each other this closely are undone together. */
const GESTURE_PAUSE_MS = 800

const BLANK: Scenario = {
  version: 1,
  durationSeconds: 30,
  seed: 1,
  nodes: [],
  links: [],
  flows: [],
  events: [],
}

/** The scenario on the page. It may be half drawn, but every field of it is valid. */
export const useScenario = create<{ scenario: Scenario }>()(
  temporal(() => ({ scenario: BLANK }), { limit: UNDO_STEPS }),
)

let lastEdit: { gesture?: string; atMs: number } = { atMs: 0 }

/** Changes the scenario as one undo step. A drag passes the same `gesture` name with each of its edits. */
export function editScenario(change: (scenario: Scenario) => Scenario, gesture?: string): void {
  const current = useScenario.getState().scenario
  const scenario = change(current)
  if (scenario === current) return
  const atMs = performance.now()
  const continues =
    gesture !== undefined && gesture === lastEdit.gesture && atMs - lastEdit.atMs < GESTURE_PAUSE_MS
  lastEdit = { gesture, atMs }
  const history = useScenario.temporal.getState()
  if (continues) history.pause()
  useScenario.setState({ scenario })
  history.resume()
}

export function endGesture(): void {
  lastEdit = { atMs: 0 }
}

export function undo(): void {
  endGesture()
  useScenario.temporal.getState().undo()
}

export function redo(): void {
  endGesture()
  useScenario.temporal.getState().redo()
}
