import { type ReactElement, useLayoutEffect, useRef } from 'react'
import { type Advice, bestTwo } from '../../../experiments/advice/advise.ts'
import { describeLimit, figureOf } from '../../../experiments/advice/words.ts'
import { applyVariant } from '../../../experiments/variants.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { Hint } from '../../kit/controls/Hint.tsx'
import { edit, useDocument } from '../../store/document.ts'
import { flowOf, type Followed } from '../../store/followed.ts'
import { useLayout } from '../../store/layout.ts'
import { setPlaying } from '../../store/playback.ts'
import { useHidesAnswers, useIsNetworkLocked } from '../../store/quiz.ts'
import './advice.css'
import { useAdvice } from './useAdvice.ts'

/** A search that takes longer shows what it has found so far. A quicker one would only flicker. */
const PATIENCE_MS = 1500

function AdviceLine({ advice, onApply }: { advice: Advice; onApply: () => void }): ReactElement {
  const isLocked = useIsNetworkLocked()
  return (
    <li>
      <p>
        <span>With </span>
        <Hint text={`${advice.description}. ${advice.help}`}>
          <span className="term" tabIndex={0}>
            {advice.name}
          </span>
        </Hint>
        <span>: </span>
        <strong>{figureOf(advice)}</strong>
      </p>
      {!isLocked && (
        <Button className="screen-only" aria-label={`Apply ${advice.name}`} onClick={onApply}>
          Apply
        </Button>
      )}
    </li>
  )
}

function showRanking(): void {
  setPlaying(false)
  useDocument.setState(({ settings }) => ({
    view: 'compare',
    settings: { ...settings, compare: { ...Object(settings.compare), ranking: 'usual' } },
  }))
}

/** Not in a lesson or an embed, which have no way back from Compare. */
function RankingLink(): ReactElement | null {
  const isInWatch = useDocument(({ view }) => view === 'watch')
  if (useLayout(({ mode }) => mode === 'embed') || !isInWatch) return null
  return (
    <button type="button" className="link-button screen-only" onClick={showRanking}>
      Rank every option
    </button>
  )
}

/** What stands in the place of advice, if anything. */
function noteOf(
  { found, error, isRunning, isHeavy }: ReturnType<typeof useAdvice>,
  isTimed: boolean,
): string | undefined {
  if (found.findings) return found.findings.limit && describeLimit(found.findings.limit, isTimed)
  if (error) return `No change could be tried. ${error}`
  if (isRunning) return 'Trying changes…'
  return isHeavy ? 'Trying changes takes a while on this network.' : undefined
}

/** The changes that gain most, each with the figure that its run gave; or else what the limit is. */
export function WhatWouldHelp({ most = 2, ...followed }: Followed & { most?: number }): ReactElement | null {
  const search = useAdvice(followed)
  const { found, batch, isHeavy, isRunning, elapsedMs } = search
  const { findings } = found
  const advice = findings?.advice ?? (isRunning && elapsedMs > PATIENCE_MS ? found.soFar : undefined) ?? []
  const hidesAnswers = useHidesAnswers()
  const box = useRef<HTMLElement>(null)
  const flow = flowOf(followed)
  // The box keeps its height while it is empty, so the sliders below stay where they are while they are dragged.
  useLayoutEffect(() => {
    if (!findings || !box.current) return
    box.current.style.minHeight = ''
    box.current.style.minHeight = `${box.current.offsetHeight}px`
  }, [findings])
  if (hidesAnswers) return null

  const apply = ({ changes }: Advice): void => {
    edit((scenario) =>
      applyVariant({ scenario, flowIndex: scenario.flows.findIndex(({ id }) => id === flow.id) }, changes),
    )
    // The button is about to go.
    box.current?.focus()
  }
  const note = advice.length === 0 && noteOf(search, flow.messageIntervalMs !== undefined)
  return (
    <section ref={box} className="advice" aria-label="What would help" tabIndex={-1}>
      <div className="row">
        <h2 className="grow">
          <span>What would help</span>
          <span className="muted">{advice.length > 0 && !findings ? ' (so far)' : ''}</span>
        </h2>
        <RankingLink />
      </div>
      {note ? (
        <div className="advice-note">
          <p className={findings ? undefined : 'muted'}>{note}</p>
          {isHeavy && !findings && (
            <Button className="screen-only" onClick={isRunning ? batch.cancel : () => void batch.start()}>
              {isRunning ? 'Cancel' : 'Try'}
            </Button>
          )}
        </div>
      ) : (
        <ul>
          {bestTwo(advice)
            .slice(0, most)
            .map((each) => (
              <AdviceLine key={each.id} advice={each} onApply={() => apply(each)} />
            ))}
        </ul>
      )}
    </section>
  )
}
