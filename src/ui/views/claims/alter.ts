import type { Workbench } from '../../../experiments/claims/claim.ts'
import { openScenario } from '../../store/document.ts'
import { setViewSettings, showView } from '../../store/views.ts'
import { forgetSweep } from '../../store/sweep.ts'

function settingsOf(workbench: Workbench): object {
  if (workbench.view === 'models') return {}
  if (workbench.view === 'compare') return { variants: workbench.variants }
  const { schemes, seeds, measureId } = workbench
  const axes = workbench.axes.map(({ path, values }) => ({
    path,
    text: values.map((value) => [value].flat().join('/')).join(', '),
  }))
  return { axes, schemes, seeds, measureId, started: true }
}

/** Opens a published experiment as the user's own, in the view that suits it. */
export function openWorkbench(workbench: Workbench): void {
  forgetSweep()
  openScenario(workbench.scenario)
  setViewSettings(workbench.view, settingsOf(workbench))
  showView(workbench.view)
}
