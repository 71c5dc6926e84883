import { temporal } from 'zundo'
import { create } from 'zustand'
import { inFormWords } from '../../scenario/field-labels.ts'
import type { LinkContents } from '../../scenario/link.ts'
import type { Scenario } from '../../scenario/types.ts'
import { useAppearance } from './appearance.ts'
import { withClaimsView } from './claims-links.ts'
import { parseDraft } from './engine.ts'
import { useFocus } from './focus.ts'
import { dismissNotice, reporting, useNotices } from './notices.ts'
import { seek, usePlayback } from './playback.ts'
import { sharedPart } from '../../scenario/shared-part.ts'
import { freshId } from './storage.ts'

export const VIEW_NAMES = ['watch', 'compare', 'sweep', 'models', 'claims', 'lessons'] as const
export type ViewName = (typeof VIEW_NAMES)[number]

/** A lesson that the user is writing is kept apart from their place in one. */
export type SettingsName = ViewName | 'authored'

const UNDO_STEPS = 200
/** Edits of one gesture that follow each other this closely are undone together. */
const GESTURE_PAUSE_MS = 800

/** What a link carries, but for the playhead, and where it came from. */
export interface PageDocument {
  /** It may be half drawn, but every field of it is valid. Undo restores this alone. */
  scenario: Scenario
  view: ViewName
  /** Each view's settings as plain JSON. They travel in links, so a view checks them before use. */
  settings: Partial<Record<SettingsName, unknown>>
  /** The SCTP flow that the panels follow; null for the first. */
  flowId: string | null
  /** What was last opened, as it was then. Anything else on the page is the user's own work. */
  opened: Scenario | null
  /** Names a scenario and all edits of it. Opening another scenario gives a new id, so the earlier work is not overwritten. */
  workId: string
  /** Names the link or stored entry that `settings` came from. It outlasts opening a preset, as the settings do. */
  sourceId: string
  /** The drag that the latest edit belongs to. */
  gesture: { name: string; atMs: number } | null
}

export const useDocument = create<PageDocument>()(
  temporal(
    (): PageDocument => ({
      scenario: { version: 1, durationSeconds: 30, seed: 1, nodes: [], links: [], flows: [], events: [] },
      view: 'watch',
      settings: {},
      flowId: null,
      opened: null,
      workId: freshId(),
      sourceId: freshId(),
      gesture: null,
    }),
    {
      limit: UNDO_STEPS,
      partialize: ({ scenario }) => ({ scenario }),
      equality: (a, b) => a.scenario === b.scenario,
    },
  ),
)

export function isNewlyOpened(now: PageDocument, before: PageDocument): boolean {
  return now.workId !== before.workId
}

export function openDocument(document: Partial<PageDocument>, playheadSeconds = 0): void {
  useFocus.setState(useFocus.getInitialState())
  useDocument.setState(document)
  seek(playheadSeconds)
}

function newWork(scenario: Scenario): Omit<PageDocument, 'view' | 'settings' | 'sourceId'> {
  return { scenario, opened: scenario, workId: freshId(), flowId: null, gesture: null }
}

/** Puts another scenario in the present view. Undo brings the one before back. */
export function openScenario(scenario: Scenario, playheadSeconds?: number): void {
  openDocument(newWork(scenario), playheadSeconds)
}

export function documentOf(contents: LinkContents): PageDocument {
  const { scenario, view, settings } = withClaimsView(contents)
  const { flowId, ...ofViews } = settings ?? {}
  return {
    ...newWork(scenario),
    sourceId: freshId(),
    view: VIEW_NAMES.find((name) => name === view) ?? 'watch',
    settings: ofViews,
    flowId: typeof flowId === 'string' ? flowId : null,
  }
}

export function openContents(contents: LinkContents): void {
  openDocument(documentOf(contents), contents.playheadSeconds)
}

/** The settings of every view, and the lesson being written. This is for the user's own browser alone. */
export function contentsOf({ scenario, view, settings: ofViews, flowId }: PageDocument): LinkContents {
  const settings = { ...ofViews, ...(flowId !== null && { flowId }) }
  return {
    scenario,
    playheadSeconds: usePlayback.getState().seconds,
    ...(view !== 'watch' && { view }),
    ...(Object.keys(settings).length > 0 && { settings }),
  }
}

/** What may leave the browser in a link or a file: the scenario, and what the present view needs. */
export function currentContents(): LinkContents {
  return sharedPart(contentsOf(useDocument.getState()))
}

/**
 * Makes an edit if its result is a valid scenario, and gives that; otherwise says why not. An edit is one undo
 * step, and so is a drag that passes the same `gesture` name with each of its edits.
 */
export function edit(change: (scenario: Scenario) => Scenario, gesture?: string): Scenario | undefined {
  if (useAppearance.getState().locked) return undefined
  dismissRefusedEdits()
  return reporting(
    () => {
      const { scenario } = useDocument.getState()
      const changed = change(scenario)
      inFormWords(() => parseDraft(changed))
      if (changed !== scenario) commit(changed, gesture)
      return changed
    },
    'That change was not made. ',
    'refused edit',
  )
}

/** Why an edit was refused is no news once the user has made another, or has gone elsewhere. */
export function dismissRefusedEdits(): void {
  for (const { id, topic } of useNotices.getState().notices) if (topic === 'refused edit') dismissNotice(id)
}

function commit(scenario: Scenario, name: string | undefined): void {
  const { gesture } = useDocument.getState()
  const atMs = performance.now()
  const history = useDocument.temporal.getState()
  if (gesture && gesture.name === name && atMs - gesture.atMs < GESTURE_PAUSE_MS) history.pause()
  useDocument.setState({ scenario, gesture: name === undefined ? null : { name, atMs } })
  history.resume()
}

export function endGesture(): void {
  useDocument.setState({ gesture: null })
}

export function undo(): void {
  endGesture()
  useDocument.temporal.getState().undo()
}

export function redo(): void {
  endGesture()
  useDocument.temporal.getState().redo()
}

export function forgetHistory(): void {
  useDocument.temporal.getState().clear()
}

/** Starts an empty history. What this returns brings the old one back, with all since then as one step. */
export function setHistoryAside(): () => void {
  const { pastStates } = useDocument.temporal.getState()
  const { scenario } = useDocument.getState()
  forgetHistory()
  return () => {
    const isSame = useDocument.getState().scenario === scenario
    useDocument.temporal.setState({
      pastStates: isSame ? pastStates : [...pastStates, { scenario }],
      futureStates: [],
    })
  }
}
