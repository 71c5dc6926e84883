import type { ReactElement } from 'react'
import { revealUnfolded } from '../../kit/controls/Section.tsx'
import type { Described } from '../../store/engine.ts'
import { WithTerms } from '../../kit/controls/Term.tsx'

/** A scheme's or scheduler's idea, its source, and where we had to choose a reading. */
export function About({
  name,
  described,
  note,
}: {
  name: string
  described: Described
  note?: string
}): ReactElement {
  const { help, source, readings } = described
  return (
    <details className="small">
      <summary onClick={revealUnfolded} className="muted">
        {`About ${name}`}
      </summary>
      <div className="stack">
        <p>
          <WithTerms text={[help, note].filter(Boolean).join(' ')} />
        </p>
        <p className="muted">{`Source: ${source}.`}</p>
        {readings.length > 0 && (
          <>
            <p>Where the source leaves a choice:</p>
            <ul>
              {readings.map((reading) => (
                <li key={reading}>{reading}</li>
              ))}
            </ul>
          </>
        )}
      </div>
    </details>
  )
}
