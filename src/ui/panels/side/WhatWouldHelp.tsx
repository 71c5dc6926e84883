import { type ReactElement, useLayoutEffect, useRef } from 'react'
import type { Advice } from '../../../experiments/advice/advise.ts'
import { describeLimit, figureOf } from '../../../experiments/advice/words.ts'
import { applyVariant } from '../../../experiments/variants.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { Hint } from '../../kit/controls/Hint.tsx'
import { edit } from '../../store/document.ts'
import { flowOf, type Followed } from '../../store/followed.ts'
import { useHidesAnswers, useIsNetworkLocked } from '../../store/quiz.ts'
import './advice.css'
import { useAdvice } from './useAdvice.ts'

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
  const { found, batch, isHeavy, isRunning } = search
  const { findings } = found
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
  const note = noteOf(search, flow.messageIntervalMs !== undefined)
  return (
    <section ref={box} className="advice" aria-label="What would help" tabIndex={-1}>
      <h3>What would help</h3>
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
          {findings?.advice.slice(0, most).map((advice) => (
            <AdviceLine key={advice.id} advice={advice} onApply={() => apply(advice)} />
          ))}
        </ul>
      )}
    </section>
  )
}
