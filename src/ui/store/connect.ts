import { whenWorkerIsMissing } from '../../worker/web-thread.ts'
import { followHistory } from './opening.ts'
import { Clock, keepPlayheadWithinRun, suitSpeedToNetwork } from './clock.ts'
import { dismissRefusedEdits, isNewlyOpened, useDocument } from './document.ts'
import { autosave } from './autosave.ts'
import { setPlaying, usePlayback } from './playback.ts'
import { isLoadFailure, offerReload } from './reload.ts'
import { requestRun, showsRun, useRun, watchSession } from './run.ts'

/** All that follows from a change to the document, the playhead or the run, apart from drawing. */
export function connectStores(): void {
  const clock = new Clock()
  useDocument.subscribe((now, before) => {
    // First, so that work which is being replaced is stored with its own playhead.
    autosave.documentChanged(now, before)
    requestRun(now.sourceId !== before.sourceId || !showsRun(before.view))
    if (now.scenario !== before.scenario) keepPlayheadWithinRun()
    if (isNewlyOpened(now, before) || now.scenario.flows.length !== before.scenario.flows.length)
      suitSpeedToNetwork()
    if (now.view !== before.view) setPlaying(false)
    if (now.scenario !== before.scenario || now.view !== before.view || isNewlyOpened(now, before))
      dismissRefusedEdits()
  })
  usePlayback.subscribe(({ seconds, playing }) => {
    autosave.playheadChanged(playing)
    watchSession.follow(seconds)
    clock.startOrStop()
  })
  useRun.subscribe(() => clock.startOrStop())
  whenWorkerIsMissing(() => offerReload('The simulator'))
  addEventListener(
    'unhandledrejection',
    ({ reason }) => isLoadFailure(reason) && offerReload('A part of the page'),
  )
  addEventListener('popstate', followHistory)
  for (const leaving of ['beforeunload', 'pagehide'])
    addEventListener(leaving, () => autosave.saveBeforeLeaving())

  suitSpeedToNetwork()
  watchSession.warmUpWhenIdle()
  watchSession.follow(usePlayback.getState().seconds)
  requestRun()
}
