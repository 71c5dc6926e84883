import { type ReactElement, useState } from 'react'
import { parseDraft } from '../../store/engine.ts'
import { ScenarioError } from '../../../scenario/error.ts'
import { formatScenario } from '../../../scenario/text.ts'
import type { Scenario } from '../../../scenario/types.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { Dialog } from '../../kit/controls/Dialog.tsx'
import { edit, useDocument } from '../../store/document.ts'
import { showDialog } from '../../store/layout.ts'
import { fitDrawing } from '../../panels/editor/tools.ts'
import './dialogs.css'

/** Text that was not applied waits here, so that closing the dialog loses nothing. */
let unapplied: { text: string; of: Scenario } | undefined

export default function JsonDialog(): ReactElement {
  const scenario = useDocument((state) => state.scenario)
  const [text, setText] = useState(() =>
    unapplied?.of === scenario ? unapplied.text : formatScenario(scenario),
  )
  const [problem, setProblem] = useState<string>()
  const type = (typed: string): void => {
    unapplied = { text: typed, of: scenario }
    setText(typed)
  }
  const apply = (): void => {
    try {
      const parsed = parseDraft(text)
      edit(() => parsed)
      fitDrawing()
      showDialog(null)
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error
      setProblem(error.message)
    }
  }
  return (
    <Dialog title="The scenario as JSON" wide>
      <textarea
        className="input json-text"
        aria-label="Scenario text"
        aria-invalid={problem !== undefined}
        spellCheck={false}
        wrap="off"
        value={text}
        onChange={({ target }) => type(target.value)}
      />
      {problem && (
        <p className="trouble lines" role="alert">
          {problem}
        </p>
      )}
      <div className="row">
        <Button className="primary" onClick={apply}>
          Apply
        </Button>
        <Button
          onClick={() => {
            type(formatScenario(scenario))
            setProblem(undefined)
          }}
        >
          Back to the current scenario
        </Button>
      </div>
    </Dialog>
  )
}
