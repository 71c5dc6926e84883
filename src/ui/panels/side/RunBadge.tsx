import type { ReactElement } from 'react'
import { flowNameOf, goodputOf, schemeNameOf } from '../../kit/run-names.ts'
import { useFollowed } from '../../store/followed.ts'
import { useLayout } from '../../store/layout.ts'
import './side.css'

/** The headline in one line, for the lecture hall and an embed. */
export function RunBadge(): ReactElement | null {
  const followed = useFollowed()
  const hidesFuture = useLayout((layout) => layout.hidesFuture)
  if (!followed) return null
  const { simulatedSeconds, scenario } = followed.run
  return (
    <p className="run-badge row">
      <strong>{schemeNameOf(followed)}</strong>
      <span className="muted ellipsis">{flowNameOf(followed)}</span>
      {!hidesFuture && (
        <span>
          Goodput {simulatedSeconds < scenario.durationSeconds && 'so far '}
          <strong>{goodputOf(followed)} Mbps</strong>
        </span>
      )}
    </p>
  )
}
