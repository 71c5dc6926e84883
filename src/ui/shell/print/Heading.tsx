import type { ReactElement } from 'react'
import { useDocument, type ViewName } from '../../store/document.ts'
import { VIEW_LABELS } from '../../store/views.ts'
import { settingsOf } from './settings.ts'

/** What stands before the scenario's settings. Models has inputs of its own, and a claim has its own scenarios. */
const LEAD_INS: Partial<Record<ViewName, string>> = {
  watch: '',
  lessons: '',
  compare: 'The scenario, but for what each variant changes:',
  sweep: 'The scenario, but for what the sweep varies:',
}

/** The head of a handout, which takes the place of the page's header and controls. */
export function Heading({ showsRun }: { showsRun: boolean }): ReactElement {
  const { scenario, view } = useDocument.getState()
  const isOfScenario = view !== 'claims' && (view !== 'lessons' || showsRun)
  const leadIn = isOfScenario ? LEAD_INS[view] : undefined
  return (
    <>
      <div className="row">
        <h1 className="grow">{(isOfScenario && scenario.title) || VIEW_LABELS[view]}</h1>
        <span className="muted">{`CMT Lab${isOfScenario ? ` · ${VIEW_LABELS[view]}` : ''}`}</span>
      </div>
      {leadIn && <p className="muted">{leadIn}</p>}
      {leadIn !== undefined && (
        <ul>
          {settingsOf(scenario).map(({ name, text }, index) => (
            <li key={index}>
              <strong>{name}</strong>
              <span>{` ${text}`}</span>
            </li>
          ))}
        </ul>
      )}
    </>
  )
}
