import { useEffect } from 'react'
import type { Scenario } from '../../../scenario/types.ts'
import { zoomTo } from '../../kit/charts/zoom.ts'
import { forgetHistory, openScenario } from '../../store/document.ts'
import { type PanelName, useLayout } from '../../store/layout.ts'
import { setPlaying } from '../../store/playback.ts'
import type { Scene } from './lesson.ts'
import type { Challenge } from '../../../lessons/challenge.ts'

/** Puts a lesson's scenario on the page. Undo stops there, as the scenario before it belongs to other words. */
export function setStage(scenario: Scenario, seconds = 0, zoom?: Scene['zoom']): void {
  setPlaying(false)
  openScenario(scenario, seconds)
  forgetHistory()
  if (zoom) zoomTo(...zoom)
}

/** At the end of the run, so that the charts show all that the goals are measured on. */
export function startChallenge({ scenario }: Challenge): void {
  setStage(scenario, scenario.durationSeconds)
}

export function usePointAt(panel: PanelName): void {
  useEffect(() => {
    useLayout.setState({ pointedAt: panel })
    return () => useLayout.setState({ pointedAt: null })
  }, [panel])
}
