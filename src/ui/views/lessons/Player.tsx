import { Pause, Play, X } from 'lucide-react'
import { lazy, type ReactElement, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react'
import { Button, IconButton } from '../../kit/controls/Button.tsx'
import { togglePlaying } from '../../store/clock.ts'
import { setHistoryAside, useDocument } from '../../store/document.ts'
import { type PanelName, showDialog, takeClicker, useLayout } from '../../store/layout.ts'
import { usePlayback } from '../../store/playback.ts'
import { useQuiz } from '../../store/quiz.ts'
import type { CompareSettings } from '../compare/variants.ts'
import { WatchView } from '../watch/WatchView.tsx'
import { useKeepAttempt } from './attempt.ts'
import { ChallengeCard } from './ChallengeCard.tsx'
import { formerChallenge } from './content/former.ts'
import { FormerChallengeCard } from './FormerChallengeCard.tsx'
import { answerScene, type Lesson, type Scene } from './lesson.ts'
import { resumeChallenge, usePlace } from './place.ts'
import { Problems } from './Problems.tsx'
import { noteProgress } from './progress.ts'
import { type Guess, StepCard } from './StepCard.tsx'

const ComparedStage = lazy(() => import('./ComparedStage.tsx'))

interface Props {
  lesson: Lesson
  index: number
  problems: string[]
  /** Without an index, the lesson is over. */
  onMove: (index?: number) => void
  onNextLesson?: () => void
}

/** A challenge needs the controls. A step has the explanations instead, but not while they might answer it. */
function panelsFor(chosen: PanelName[], scene: Scene | undefined, mustAnswer: boolean): PanelName[] {
  const hidden = scene ? ['controls', mustAnswer && 'explain'] : ['explain']
  return [...chosen.filter((name) => !hidden.includes(name)), scene?.point ?? 'controls']
}

/** On a phone the lesson's card takes the timeline's place at the foot of the screen, so it needs a Play of its own. */
function PlayButton(): ReactElement {
  const playing = usePlayback((playback) => playback.playing)
  return (
    <IconButton
      className="guide-play"
      label={playing ? 'Pause the run' : 'Play the run'}
      icon={playing ? Pause : Play}
      onClick={togglePlaying}
    />
  )
}

export function Player({ lesson, index, problems, onMove, onNextLesson }: Props): ReactElement {
  const { id, title, steps, challenge, isPlainText } = lesson
  const step = steps.at(index)
  const count = steps.length + (challenge ? 1 : 0)
  const isLast = index + 1 === count
  const [guessed, setGuessed] = useState<{ index: number; guess: Guess }>()
  const guess = guessed?.index === index ? guessed.guess : undefined
  const mustAnswer = step?.prediction !== undefined && guess === undefined
  // The student's changes to a comparison, which leave their own Compare view alone.
  const [altered, setAltered] = useState<{ of: Scene; compare: CompareSettings }>()
  const { edition } = usePlace()
  const opened = useDocument((state) => state.opened)
  const former = useMemo(
    () => (!step && opened && edition === undefined ? formerChallenge(lesson, opened) : undefined),
    [step, lesson, opened, edition],
  )
  const isAttempting = !step && !former
  useKeepAttempt(isAttempting ? challenge : undefined)
  const next = useRef<HTMLButtonElement>(null)
  useLayoutEffect(setHistoryAside, [])
  useLayoutEffect(() => {
    useLayout.setState({ hidesFuture: mustAnswer })
    return () => useLayout.setState({ hidesFuture: false })
  }, [mustAnswer])
  const open = mustAnswer ? 'question' : isAttempting ? 'challenge' : null
  useLayoutEffect(() => {
    useQuiz.setState({ open })
    return () => useQuiz.setState({ open: null })
  }, [open])

  const answer = (chosen: Guess): void => {
    setGuessed({ index, guess: chosen })
    if (!isPlainText) noteProgress(id, index + 1 === steps.length ? 'answered' : 'begun')
  }
  const move = (direction: 1 | -1): void => {
    if (direction > 0 && mustAnswer) return answer('shown')
    setGuessed(undefined)
    if (direction < 0) return onMove(guess === undefined ? Math.max(0, index - 1) : index)
    if (challenge && index + 1 === steps.length) resumeChallenge(lesson)
    else if (!isLast) onMove(index + 1)
    else (onNextLesson ?? onMove)()
  }
  // A clicker stops at the last step, where one press too many would close the lesson.
  useEffect(() => takeClicker((direction) => (direction < 0 || mustAnswer || !isLast) && move(direction)))

  const scene = step && (guess === undefined ? step : answerScene(step))
  const chosen = useLayout((layout) => layout.panels[layout.mode])
  const onward = isLast ? (onNextLesson ? 'Next lesson' : 'Finish') : 'Next'
  const reveal = step?.prediction?.isWithheld ? 'Show the run' : 'Show answer'
  // Beside "Hand in", a button that only leaves would be taken for the one that submits.
  const endsWithHandIn = isAttempting && !onNextLesson
  const handIn = (
    <Button className={isPlainText ? 'primary' : ''} onClick={() => showDialog('handIn')}>
      Hand in
    </Button>
  )
  const guide = (
    <section className={step ? 'card guide' : 'card guide challenge'} aria-label="Lesson">
      <div className="row">
        <h2 className="grow">
          <span>{title}</span>
          {!step && <span className="muted"> · Challenge</span>}
        </h2>
        <IconButton className="quiet" label="Leave the lesson" icon={X} onClick={() => onMove()} />
      </div>
      <div key={index} className="stack guide-words" tabIndex={0} role="group" aria-label="This step">
        <Problems problems={problems} />
        {step ? (
          <StepCard
            {...{ step, isPlainText, guess }}
            onGuess={(choice) => {
              answer(choice)
              next.current?.focus({ preventScroll: true })
            }}
          />
        ) : former ? (
          <FormerChallengeCard lesson={lesson} challenge={former} />
        ) : (
          challenge && <ChallengeCard {...{ lesson, challenge }} />
        )}
      </div>
      <div className="row">
        <PlayButton />
        <span className="grow muted small">{step && `Step ${index + 1} of ${count}`}</span>
        <Button disabled={index === 0 && guess === undefined} onClick={() => move(-1)}>
          Back
        </Button>
        {endsWithHandIn ? (
          handIn
        ) : (
          <Button
            ref={next}
            className={!step || (mustAnswer && !isPlainText) ? '' : 'primary'}
            onClick={() => move(1)}
          >
            {mustAnswer ? reveal : onward}
          </Button>
        )}
        {isAttempting && !endsWithHandIn && handIn}
      </div>
    </section>
  )
  if (step?.compare) {
    const compare = altered?.of === step ? altered.compare : step.compare
    const alter = (changes: Partial<CompareSettings>): void =>
      setAltered({ of: step, compare: { ...compare, ...changes } })
    return <ComparedStage guide={guide} settings={compare} onChange={alter} />
  }
  return <WatchView guide={guide} panels={panelsFor(chosen, scene, mustAnswer)} charts={scene?.charts} />
}
