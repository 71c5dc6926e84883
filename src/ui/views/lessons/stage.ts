import { useEffect } from 'react'
import { zoomTo } from '../../kit/charts/zoom.ts'
import { forgetHistory, openScenario } from '../../store/document.ts'
import { followFlow } from '../../store/followed.ts'
import { type PanelName, useLayout } from '../../store/layout.ts'
import { setPlaying } from '../../store/playback.ts'
import type { Scene } from './lesson.ts'
import type { Challenge } from '../../../lessons/challenge.ts'

type Staged = Pick<Scene, 'scenario' | 'flow'>

/** Without a time, at the end of the run, so that the charts show all that goals are measured on. */
export function putOnPage({ scenario, flow }: Staged, seconds = scenario.durationSeconds): void {
  setPlaying(false)
  openScenario(scenario, seconds)
  if (flow !== undefined) followFlow(flow)
}

/** Puts a lesson's scenario on the page. Undo stops there, as the scenario before it belongs to other words. */
export function setStage(staged: Staged, seconds = 0, zoom?: Scene['zoom']): void {
  putOnPage(staged, seconds)
  forgetHistory()
  if (zoom) zoomTo(...zoom)
}

export function startChallenge(challenge: Challenge, scenario = challenge.scenario): void {
  setStage({ scenario, flow: challenge.flow }, scenario.durationSeconds)
}

export function usePointAt(panel: PanelName): void {
  useEffect(() => {
    useLayout.setState({ pointedAt: panel })
    return () => useLayout.setState({ pointedAt: null })
  }, [panel])
}
