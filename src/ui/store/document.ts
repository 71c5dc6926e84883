import { create } from 'zustand'
import { parseDraft } from '../../engine/read-scenario.ts'
import { ScenarioError } from '../../scenario/error.ts'
import type { LinkContents } from '../../scenario/link.ts'
import type { Scenario } from '../../scenario/types.ts'
import { useAppearance } from './appearance.ts'
import { useFocus } from './focus.ts'
import { notify } from './notices.ts'
import { seek, usePlayback } from './playback.ts'
import { editScenario, useScenario } from './scenario.ts'
import { useViews, VIEW_NAMES } from './views.ts'

/** What was last opened, as it was then. Anything else on the page is the user's own work. */
export const useDocument = create<{ opened: Scenario | null }>(() => ({ opened: null }))

/** Puts another scenario on the page. Undo brings the one before back. */
export function openScenario(scenario: Scenario, playheadSeconds = 0): void {
  useDocument.setState({ opened: scenario })
  useFocus.setState({ selection: null, flowId: null, tsn: null, zoomSeconds: null })
  editScenario(() => scenario)
  seek(playheadSeconds)
}

export function openContents({ scenario, playheadSeconds, view, settings }: LinkContents): void {
  openScenario(scenario, playheadSeconds)
  const { flowId, ...ofViews } = settings ?? {}
  if (typeof flowId === 'string') useFocus.setState({ flowId })
  useViews.setState({ view: VIEW_NAMES.find((name) => name === view) ?? 'watch', settings: ofViews })
}

/** Everything that a link carries, as it is now. */
export function currentContents(): LinkContents {
  const { view, settings: ofViews } = useViews.getState()
  const { flowId } = useFocus.getState()
  const settings = { ...ofViews, ...(flowId !== null && { flowId }) }
  return {
    scenario: useScenario.getState().scenario,
    playheadSeconds: usePlayback.getState().seconds,
    ...(view !== 'watch' && { view }),
    ...(Object.keys(settings).length > 0 && { settings }),
  }
}

/** Runs something that reads the user's input, and shows why if that is refused. */
export function reporting<Result>(attempt: () => Result, lead = ''): Result | undefined {
  try {
    return attempt()
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error
    notify('error', lead + error.message)
    return undefined
  }
}

/** Makes an edit if its result is a valid scenario, and gives that; otherwise says why not. */
export function edit(change: (scenario: Scenario) => Scenario, gesture?: string): Scenario | undefined {
  if (useAppearance.getState().locked) return undefined
  return reporting(() => {
    const changed = change(useScenario.getState().scenario)
    parseDraft(changed)
    editScenario(() => changed, gesture)
    return changed
  }, 'That change was not made. ')
}
