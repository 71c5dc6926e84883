import { X } from 'lucide-react'
import { type ReactElement, useEffect, useRef, useState } from 'react'
import { Button, IconButton } from '../../kit/controls/Button.tsx'
import { openScenario } from '../../store/document.ts'
import { type PanelName, takeClicker, useLayout } from '../../store/layout.ts'
import { WatchView } from '../watch/WatchView.tsx'
import { ChallengeCard } from './ChallengeCard.tsx'
import { answerScene, type Lesson } from './lesson.ts'
import { type Guess, StepCard } from './StepCard.tsx'

interface Props {
  lesson: Lesson
  index: number
  /** Without an index, the lesson is over. */
  onMove: (index?: number) => void
}

export function Player({ lesson, index, onMove }: Props): ReactElement {
  const { title, steps, challenge, isPlainText } = lesson
  const step = steps[index] as (typeof steps)[number] | undefined
  const count = steps.length + (challenge ? 1 : 0)
  const [guessed, setGuessed] = useState<{ index: number; guess: Guess }>()
  const guess = guessed?.index === index ? guessed.guess : undefined
  const mustAnswer = step?.prediction !== undefined && guess === undefined
  const next = useRef<HTMLButtonElement>(null)

  const move = (direction: 1 | -1): void => {
    if (direction > 0 && mustAnswer) return setGuessed({ index, guess: 'shown' })
    setGuessed(undefined)
    if (direction < 0) return onMove(guess === undefined ? Math.max(0, index - 1) : index)
    if (challenge && index + 1 === steps.length) openScenario(challenge.scenario)
    onMove(index + 1 < count ? index + 1 : undefined)
  }
  // A clicker stops at the last step, where one press too many would close the lesson.
  useEffect(() =>
    takeClicker((direction) => (direction < 0 || mustAnswer || index + 1 < count) && move(direction)),
  )

  const own = useLayout((layout) => layout.panels[layout.mode])
  const pointed = step ? [step.point, answerScene(step).point] : (['controls'] as const)
  const panels: PanelName[] = [...own.filter((name) => name !== (step ? 'controls' : 'explain')), ...pointed]
  const guide = (
    <section className={step ? 'card stack guide' : 'card stack guide challenge'} aria-label="Lesson">
      <div className="row">
        <h2 className="grow">{title}</h2>
        <IconButton className="quiet" label="Leave the lesson" icon={X} onClick={() => onMove()} />
      </div>
      {step ? (
        <StepCard
          {...{ step, isPlainText, guess }}
          onGuess={(chosen) => {
            setGuessed({ index, guess: chosen })
            next.current?.focus({ preventScroll: true })
          }}
        />
      ) : (
        challenge && <ChallengeCard challenge={challenge} />
      )}
      <div className="row">
        <span className="grow muted small">{step ? `Step ${index + 1} of ${count}` : 'Challenge'}</span>
        <Button disabled={index === 0 && guess === undefined} onClick={() => move(-1)}>
          Back
        </Button>
        <Button ref={next} className={mustAnswer && !isPlainText ? '' : 'primary'} onClick={() => move(1)}>
          {mustAnswer ? 'Show answer' : index + 1 < count ? 'Next' : 'Finish'}
        </Button>
      </div>
    </section>
  )
  return <WatchView {...{ guide, panels }} charts={step?.charts} />
}
