import { zoomTo } from '../../kit/charts/zoom.ts'
import { forgetHistory, openScenario } from '../../store/document.ts'
import { followFlow } from '../../store/followed.ts'
import type { Mode, PanelName } from '../../store/layout.ts'
import { setPlaying } from '../../store/playback.ts'
import type { Lesson, Scene } from './lesson.ts'

type Staged = Pick<Scene, 'scenario' | 'flow'>

/** Without a time, at the end of the run, so that the charts show all that goals are measured on. */
export function putOnPage({ scenario, flow }: Staged, seconds = scenario.durationSeconds): void {
  setPlaying(false)
  openScenario(scenario, seconds)
  if (flow !== undefined) followFlow(flow)
}

/** Puts a lesson's scenario on the page. Undo stops there, as the scenario before it belongs to other words. */
export function setStage(staged: Staged & Pick<Scene, 'zoom' | 'plays'>, seconds?: number): void {
  putOnPage(staged, seconds)
  forgetHistory()
  if (staged.zoom) zoomTo(...staged.zoom)
  if (staged.plays && !matchMedia('(prefers-reduced-motion: reduce)').matches) setPlaying(true)
}

/**
 * The panels beside a lesson's card, which takes the place of the controls. On a page they are the same at every
 * step. The hall has room only for what the step is about.
 */
export function panelsFor(
  { isPlainText }: Lesson,
  scene: Scene | undefined,
  { chosen, mode, mustAnswer }: { chosen: PanelName[]; mode: Mode; mustAnswer: boolean },
): PanelName[] {
  const point = scene?.point ?? 'network'
  if (mode === 'present') return point === 'charts' ? ['charts', 'timeline'] : ['network', 'buffer', point]
  // Only an author's own steps may lean on the explanations, and not while those might answer a question.
  const hasFeed = isPlainText && scene && !mustAnswer
  return [...chosen.filter((name) => name !== 'controls' && (hasFeed || name !== 'explain')), point]
}
