import { Pause, Play, X } from 'lucide-react'
import { lazy, type ReactElement, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react'
import { pathOf } from '../../../lessons/allowed.ts'
import type { Challenge } from '../../../lessons/challenge.ts'
import { Button, IconButton } from '../../kit/controls/Button.tsx'
import { togglePlaying } from '../../store/clock.ts'
import { setHistoryAside, useDocument } from '../../store/document.ts'
import { showDialog, takeClicker, useLayout } from '../../store/layout.ts'
import { usePlayback } from '../../store/playback.ts'
import { useQuiz } from '../../store/quiz.ts'
import type { CompareSettings } from '../compare/variants.ts'
import { WatchView } from '../watch/WatchView.tsx'
import { useKeepAttempt } from './attempt.ts'
import { ChallengeCard, FormerChallengeCard } from './ChallengeCard.tsx'
import { formerChallenge } from './content/former.ts'
import { answerScene, countPages, type Lesson, type Scene } from './lesson.ts'
import { resumeChallenge, usePlace } from './place.ts'
import { Problems } from './Problems.tsx'
import { noteProgress } from './progress.ts'
import { panelsFor } from './stage.ts'
import { type Guess, StepCard } from './StepCard.tsx'

const ComparedStage = lazy(() => import('./ComparedStage.tsx'))

interface Props {
  lesson: Lesson
  /** Of the page: a step, the challenge, or what was learned. */
  index: number
  problems: string[]
  /** Without an index, the lesson is over. */
  onMove: (index?: number) => void
  onNextLesson?: () => void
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

function Learned({ points }: { points: string[] }): ReactElement {
  return (
    <ul className="learned key-sentence">
      {points.map((point) => (
        <li key={point}>{point}</li>
      ))}
    </ul>
  )
}

/** Tells the rest of the page what it must not give away, and what it must lock. */
function useOpenQuiz(isAsking: boolean, challenge: Challenge | undefined): void {
  useLayoutEffect(() => {
    useLayout.setState({ hidesFuture: isAsking })
    useQuiz.setState({
      open: isAsking ? 'question' : challenge ? 'challenge' : null,
      allowedPaths: challenge?.mayChange.map(pathOf) ?? [],
    })
    return () => {
      useLayout.setState({ hidesFuture: false })
      useQuiz.setState({ open: null, allowedPaths: [] })
    }
  }, [isAsking, challenge])
}

export function Player({ lesson, index, problems, onMove, onNextLesson }: Props): ReactElement {
  const { id, title, steps, learned, isPlainText } = lesson
  const step = steps.at(index)
  const challenge = index === steps.length ? lesson.challenge : undefined
  const count = countPages(lesson)
  const isLast = index + 1 === count
  const [guessed, setGuessed] = useState<{ index: number; guess: Guess }>()
  const guess = guessed?.index === index ? guessed.guess : undefined
  const mustAnswer = step?.prediction !== undefined && guess === undefined
  // The student's changes to a comparison, which leave their own Compare view alone.
  const [altered, setAltered] = useState<{ of: Scene; compare: CompareSettings }>()
  const { edition } = usePlace()
  const opened = useDocument((state) => state.opened)
  const former = useMemo(
    () => (challenge && opened ? formerChallenge(lesson, opened, edition) : undefined),
    [challenge, lesson, opened, edition],
  )
  const attempted = former ? undefined : challenge
  useKeepAttempt(attempted)
  useOpenQuiz(mustAnswer, attempted)
  useLayoutEffect(setHistoryAside, [])
  const mode = useLayout((layout) => layout.mode)
  const words = useRef<HTMLDivElement>(null)
  const next = useRef<HTMLButtonElement>(null)
  useEffect(() => {
    // An embed that has just loaded must not take the focus from the page around it.
    if (document.hasFocus() || mode !== 'embed') words.current?.focus({ preventScroll: true })
  }, [index, mode])
  useEffect(() => {
    if (!step && !isPlainText) noteProgress(id, lesson.challenge ? 'answered' : 'solved')
  }, [step, isPlainText, id, lesson.challenge])

  const answer = (chosen: Guess): void => {
    setGuessed({ index, guess: chosen })
    if (!isPlainText) noteProgress(id, 'begun')
  }
  const turnTo = (page: number): void =>
    lesson.challenge && page === steps.length ? resumeChallenge(lesson) : onMove(page)
  const move = (direction: 1 | -1): void => {
    if (direction > 0 && mustAnswer) return answer('shown')
    setGuessed(undefined)
    if (direction < 0) turnTo(guess === undefined ? Math.max(0, index - 1) : index)
    else if (!isLast) turnTo(index + 1)
    else (onNextLesson ?? onMove)()
  }
  // A clicker stops at the last page, where one press too many would close the lesson.
  useEffect(() => takeClicker((direction) => (direction < 0 || mustAnswer || !isLast) && move(direction)))

  const scene = step && (guess === undefined ? step : answerScene(step))
  const chosen = useLayout((layout) => layout.panels[layout.mode])
  const onward = isLast ? (onNextLesson ? 'Next lesson' : 'Finish') : 'Next'
  const reveal = step?.prediction?.isWithheld ? 'Show the run' : 'Show answer'
  // Beside "Hand in", a button that only leaves would be taken for the one that submits.
  const endsWithHandIn = attempted && isLast
  const guide = (
    <section className={challenge ? 'card guide challenge' : 'card guide'} aria-label="Lesson">
      <div className="row guide-title">
        <h2 className="grow">
          <span>{title}</span>
          {!step && <span className="muted">{challenge ? ' · Challenge' : ' · What you learned'}</span>}
        </h2>
        <IconButton className="quiet" label="Leave the lesson" icon={X} onClick={() => onMove()} />
      </div>
      <div
        key={index}
        ref={words}
        className="stack guide-words"
        tabIndex={0}
        role="group"
        aria-label="This step"
      >
        <Problems problems={problems} />
        {step && (
          <StepCard
            {...{ step, isPlainText, guess }}
            onGuess={(choice) => {
              answer(choice)
              next.current?.focus({ preventScroll: true })
            }}
          />
        )}
        {former && <FormerChallengeCard lesson={lesson} challenge={former} />}
        {attempted && <ChallengeCard lesson={lesson} challenge={attempted} />}
        {!step && !challenge && learned && <Learned points={learned} />}
      </div>
      <div className="row guide-buttons">
        <PlayButton />
        <span className="grow muted small">{`Step ${index + 1} of ${count}`}</span>
        <Button disabled={index === 0 && guess === undefined} onClick={() => move(-1)}>
          Back
        </Button>
        {attempted && (
          <Button className={isPlainText ? 'primary' : ''} onClick={() => showDialog('handIn')}>
            Hand in
          </Button>
        )}
        {!endsWithHandIn && (
          <Button
            ref={next}
            className={challenge || (mustAnswer && !isPlainText) ? '' : 'primary'}
            onClick={() => move(1)}
          >
            {mustAnswer ? reveal : onward}
          </Button>
        )}
      </div>
    </section>
  )
  if (step?.compare) {
    const compare = altered?.of === step ? altered.compare : step.compare
    const alter = (changes: Partial<CompareSettings>): void =>
      setAltered({ of: step, compare: { ...compare, ...changes } })
    return <ComparedStage guide={guide} settings={compare} onChange={alter} />
  }
  const panels = panelsFor(lesson, scene, { chosen, mode, mustAnswer })
  return (
    <WatchView
      guide={guide}
      panels={panels}
      hidesGauge={lesson.hidesGauge}
      charts={scene?.charts ?? lesson.charts}
    />
  )
}
