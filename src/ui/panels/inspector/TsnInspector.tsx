import { type ReactElement, useMemo } from 'react'
import { type LifeStep, lifeOf, reportsAt } from '../../../run/queries/tsn-life.ts'
import { layoutOf } from '../../../run/queries/per-flow.ts'
import { locateTsn } from '../../../run/queries/whereabouts.ts'
import { evictorOf } from '../../../run/queries/rejections.ts'
import { Chunk, Discard, EventKind, Fate } from '../../../run/codes.ts'
import type { Run } from '../../../run/types.ts'
import { formatSeconds } from '../../../text/numbers.ts'
import { zoomTo } from '../../kit/charts/zoom.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { Term } from '../../kit/controls/Term.tsx'
import { useLayout } from '../../store/layout.ts'
import { usePlayheadSeconds } from '../../store/playback.ts'
import { pauseAt } from '../../store/clock.ts'
import { type Followed, pathNameOfHop, pathNamesOf } from '../../store/followed.ts'
import { describeWhereabouts } from '../buffer/status.ts'
import { explainDecision } from '../feed/decisions.ts'
import { explainDrop } from '../feed/happenings.ts'
import { Facts, Sheet } from './Sheet.tsx'

const ZOOM_MARGIN = 0.25

function describeHop(run: Run, ownTsn: number, row: number): string {
  const { fate, chunk, tsn } = run.detail.hops
  if (fate[row] !== Fate.Arrived) return explainDrop(run, row)[0]
  if (chunk[row] === Chunk.DATA) return `Arrives by ${pathNameOfHop(run, row)}`
  return tsn[row] >= ownTsn ? 'Acked cumulatively' : 'Acked by a gap block'
}

function describeDiscard(run: Run, row: number): string {
  const reason = run.detail.events.a[row]
  if (reason === Discard.Evicted) return `Evicted from the buffer to make room for TSN ${evictorOf(run, row)}`
  return reason === Discard.NoRoom ? 'Refused: the buffer has no room for it' : 'Discarded as a duplicate'
}

function describeStep(followed: Followed, ownTsn: number, { table, row }: LifeStep): string {
  if (table === 'decisions') return explainDecision(followed, row)[0]
  if (table === 'hops') return describeHop(followed.run, ownTsn, row)
  const { kind, path, a, b } = followed.run.detail.events
  if (kind[row] === EventKind.Discarded) return describeDiscard(followed.run, row)
  const isFragment = layoutOf(followed.run, followed.flowIndex).fragments > 1
  const words: Record<number, string> = {
    [EventKind.Send]: `${a[row] > 0 ? 'Sent again' : 'Sent'} on ${pathNamesOf(followed)[path[row]]}`,

    [EventKind.Held]: `Waits for ${isFragment ? 'the rest of its message, or for an earlier one' : 'an earlier chunk'}`,
    [EventKind.Ready]: 'Waits for the reader',
    [EventKind.Delivered]: 'Delivered to the application',
    [EventKind.ReportedMissing]: `Reported missing: ${a[row]} intra-path, ${b[row]} inter-path`,
  }
  return words[kind[row]]
}

/** A chunk's whole life. */
export function TsnInspector({ run, flowIndex, tsn }: Followed & { tsn: number }): ReactElement {
  const seconds = usePlayheadSeconds()
  const whole = useMemo(() => lifeOf(run, flowIndex, tsn), [run, flowIndex, tsn])
  const hidesFuture = useLayout((layout) => layout.hidesFuture)
  const life = hidesFuture ? whole.filter((step) => step.seconds <= seconds) : whole
  const { intraPath, interPath } = reportsAt(run, life, seconds)
  const zoomToLife = (): void => {
    const [from, to] = [life[0].seconds, life[life.length - 1].seconds]
    zoomTo(from - ZOOM_MARGIN * (to - from), to + ZOOM_MARGIN * (to - from))
  }
  return (
    <Sheet title={`The life of TSN ${tsn}`}>
      <Facts
        facts={[
          ['Now', describeWhereabouts({ run, flowIndex }, locateTsn(run, flowIndex, tsn, seconds))],
          [
            <Term key="" name="Intra-path report">
              Intra-path reports
            </Term>,
            intraPath,
          ],
          [
            <Term key="" name="Inter-path report">
              Inter-path reports
            </Term>,
            interPath,
          ],
        ]}
      />
      <ol className="small">
        {life.map((step, index) => (
          <li key={index}>
            <button
              type="button"
              className={step.seconds > seconds ? 'link-button muted' : 'link-button'}
              onClick={() => pauseAt(step.seconds)}
            >
              {`${formatSeconds(step.seconds)} · ${describeStep({ run, flowIndex }, tsn, step)}`}
            </button>
          </li>
        ))}
      </ol>
      {life.length > 0 && <Button onClick={zoomToLife}>Zoom the charts to it</Button>}
    </Sheet>
  )
}
