import { type ReactElement, useMemo } from 'react'
import type { Challenge } from '../../../../lessons/challenge.ts'
import { type HandIns, nameOf, namingColumns } from '../../../../lessons/marking/hand-ins.ts'
import { Button } from '../../../kit/controls/Button.tsx'
import { useLayout } from '../../../store/layout.ts'
import { WatchView } from '../../watch/WatchView.tsx'
import { listChanges, useAttempt } from '../attempt.ts'
import { Goals } from '../Goals.tsx'

interface Props {
  challenge: Challenge
  handIns: HandIns
  row: number
  onBack: () => void
}

/** A student's run, beside the lecturer's own goals. */
export function HandInRun({ challenge, handIns, row, onBack }: Props): ReactElement {
  const { forbidden, measuredOnAll } = useAttempt(challenge)
  const name = useMemo(() => nameOf(handIns, row, namingColumns(handIns)), [handIns, row])
  const panels = useLayout((layout) => layout.panels[layout.mode]).filter((each) => each !== 'explain')
  const guide = (
    <section className="card guide challenge" aria-label="Hand-in">
      <h2>{`The run of ${name}`}</h2>
      <Goals {...{ challenge, measuredOnAll }} />
      {forbidden.length > 0 && <strong>{`It does not count: it changes ${listChanges(forbidden)}.`}</strong>}
      <div className="row">
        <Button onClick={onBack}>Back to the marks</Button>
      </div>
    </section>
  )
  return <WatchView {...{ guide, panels }} />
}
