import { type ReactElement, useEffect, useMemo } from 'react'
import type { Run } from '../../../run/types.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { WithTerms } from '../../kit/controls/Term.tsx'
import { useRuns } from '../../store/useRuns.ts'
import { useDocument } from '../../store/document.ts'
import { runsAlike } from '../../store/run.ts'
import { Bars } from './Bars.tsx'
import { factsAt, fillIn, withEarlier } from './facts.ts'
import { answerScene, type Prediction, type Step } from './lesson.ts'
import { setStage, usePointAt } from './stage.ts'

/** What the student chose; `'shown'` if they asked for the answer without choosing. */
export type Guess = number | 'shown' | undefined

interface Props {
  step: Step
  isPlainText?: boolean
  guess: Guess
  onGuess: (guess: Guess) => void
}

const WITHHELD = 'This copy holds no answers. Play on, and see for yourself.'

const asSentence = (text: string): string => (/[.!?]$/.test(text) ? text : `${text}.`)

function verdictOn(guess: NonNullable<Guess>, { choices, correct }: Prediction): string {
  if (correct === undefined) return guess === 'shown' ? '' : `You chose: ${asSentence(choices[guess])}`
  const opening = guess === correct ? 'Right.' : guess === 'shown' ? 'Answer:' : 'Not quite. Answer:'
  return `${opening} ${asSentence(choices[correct])}`
}

/** Sets the stage for a step, and tells it. Its numbers come from runs of its own, which editing cannot disturb. */
export function StepCard({ step, isPlainText, guess, onGuess }: Props): ReactElement {
  const { prediction } = step
  const scenes = useMemo(() => [step, answerScene(step)], [step])
  const runs = useRuns(
    useMemo(() => (isPlainText ? [] : scenes.map(({ scenario }) => scenario)), [scenes, isPlainText]),
  )
  const [asked, answered] = useMemo(
    () =>
      scenes.map(({ scenario, at }, index) => {
        const run = runs[index]
        return run?.scenario === scenario && run.simulatedSeconds >= scenario.durationSeconds
          ? factsAt(run, at)
          : undefined
      }),
    [scenes, runs],
  )
  const isAnswered = guess !== undefined
  const { scenario, flow, at, point, zoom } = scenes[Number(isAnswered)]
  const seconds = typeof at === 'number' ? at : (isAnswered ? answered : asked)?.time
  const hasWords = isPlainText || Boolean(asked && answered)
  // Setting the stage scrolls to the panel pointed at, which would move again if the card grew afterwards.
  useEffect(() => {
    if (hasWords) setStage({ scenario, flow }, seconds, zoom)
  }, [scenario, flow, seconds, zoom, step, isAnswered, hasWords])
  usePointAt(point)
  const isEdited = useDocument(
    ({ scenario: own, opened }) => opened === scenario && !runsAlike(own, scenario),
  )

  if (!hasWords) return <p className="muted">Simulating…</p>
  const [lead, answer] = scenes.map(({ text }, index) =>
    asked && answered ? fillIn(text, index === 0 ? asked : withEarlier(answered, asked)) : text,
  )
  return (
    <>
      {isEdited && (
        <p className="small" role="note">
          These words are about the run before your changes.{' '}
          <button
            type="button"
            className="link-button"
            onClick={() => setStage({ scenario, flow }, seconds, zoom)}
          >
            Put it back
          </button>
        </p>
      )}
      {(!isAnswered || isPlainText) && (
        <p className="caption">
          <WithTerms text={lead} />
        </p>
      )}
      {prediction?.question && <strong>{prediction.question}</strong>}
      {prediction && !isAnswered && (
        <div className="stack choices">
          {prediction.choices.map((choice, index) => (
            <Button key={index} onClick={() => onGuess(index)}>
              {choice}
            </Button>
          ))}
        </div>
      )}
      <p className="caption" role="status">
        {prediction && isAnswered && (
          <>
            <strong className={guess === prediction.correct ? 'good' : ''}>
              {verdictOn(guess, prediction)}
            </strong>
            <span> </span>
            <WithTerms text={prediction.isWithheld ? WITHHELD : answer} />
          </>
        )}
      </p>
      {isAnswered && prediction?.bars && <Bars names={prediction.bars} runs={runs as Run[]} />}
    </>
  )
}
