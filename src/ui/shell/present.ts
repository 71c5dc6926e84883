/** The lecture hall: full screen, and a round of three scenes that a clicker's two keys go through. */
import { keyMoments } from '../../run/queries/key-moments.ts'
import { setDrawing } from '../panels/editor/tools.ts'
import { useAppearance } from '../store/appearance.ts'
import { pauseAt, stepHappening } from '../store/clock.ts'
import { type PageDocument, useDocument } from '../store/document.ts'
import { useFocus } from '../store/focus.ts'
import { currentlyFollowed, followedFlow } from '../store/followed.ts'
import { useLayout } from '../store/layout.ts'
import { setPlaying, usePlayback } from '../store/playback.ts'
import { setViewSettings, showView } from '../store/views.ts'

function leaveWithFullScreen(): void {
  if (!document.fullscreenElement) setPresenting(false)
}

export function setPresenting(presenting: boolean): void {
  useLayout.setState({ mode: presenting ? 'present' : 'page' })
  if (presenting) {
    setDrawing(false)
    document.addEventListener('fullscreenchange', leaveWithFullScreen)
    // Where full screen is refused, the large type is still worth having.
    document.documentElement.requestFullscreen?.().catch(() => undefined)
  } else {
    document.removeEventListener('fullscreenchange', leaveWithFullScreen)
    if (document.fullscreenElement) void document.exitFullscreen()
  }
}

export type Scene = 'watch' | 'compare' | 'ranking'

export function sceneOf({ view, settings }: PageDocument): Scene | undefined {
  if (view !== 'compare') return view === 'watch' ? view : undefined
  return Object(settings.compare).ranking ? 'ranking' : 'compare'
}

/** A clicker has no key for Play, so the variants start by themselves. */
export function showScene(scene: Scene): void {
  useFocus.setState({ enlarged: null })
  if (scene !== 'watch') {
    const { compare } = useDocument.getState().settings
    setViewSettings('compare', { ...Object(compare), ranking: scene === 'ranking' ? 'usual' : undefined })
  }
  showView(scene === 'watch' ? scene : 'compare')
  setPlaying(scene === 'compare' && !useAppearance.getState().reducedMotion)
}

export interface Stop {
  scene: Scene
  /** Only in Watch. */
  seconds?: number
}

/**
 * The round is Watch's key moments, then Compare, then the ranking, and then it begins again. Without an SCTP flow
 * there is nothing to compare. Undefined where the key leads nowhere.
 */
export function nextStop(
  { scene, seconds = 0 }: Stop,
  direction: 1 | -1,
  moments: number[],
  canCompare: boolean,
): Stop | undefined {
  if (scene === 'ranking')
    return direction > 0 ? { scene: 'watch', seconds: moments[0] } : { scene: 'compare' }
  if (scene === 'compare')
    return direction > 0 ? { scene: 'ranking' } : { scene: 'watch', seconds: moments.at(-1) }
  const moment = direction > 0 ? moments.find((at) => at > seconds) : moments.findLast((at) => at < seconds)
  if (moment !== undefined) return { scene, seconds: moment }
  return direction > 0 && canCompare ? { scene: 'compare' } : undefined
}

/** PageDown and PageUp. A lesson takes them for its steps, and outside Present they go from event to event. */
export function click(direction: 1 | -1): void {
  const { clicker, mode } = useLayout.getState()
  if (clicker) return clicker(direction)
  if (mode !== 'present') return stepHappening(direction)
  const shown = useDocument.getState()
  const scene = sceneOf(shown)
  const followed = currentlyFollowed()
  const moments = followed ? keyMoments(followed.run, followed.flowIndex) : []
  const canCompare = followedFlow(shown.scenario) !== undefined
  const stop: Stop | undefined = scene
    ? nextStop({ scene, seconds: usePlayback.getState().seconds }, direction, moments, canCompare)
    : { scene: 'watch' }
  if (stop && stop.scene !== scene) showScene(stop.scene)
  if (stop?.seconds !== undefined) pauseAt(stop.seconds)
}
