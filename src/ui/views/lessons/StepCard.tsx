import { type ReactElement, useEffect, useLayoutEffect, useMemo, useRef } from 'react'
import { resultOf } from '../../../run/queries/per-flow.ts'
import { partsOf } from '../../../run/shares.ts'
import type { Run } from '../../../run/types.ts'
import { formatMs } from '../../../text/numbers.ts'
import { commonWording, wordingOf } from '../../kit/charts/bar-wording.ts'
import { CapacityBar, CapacityKey } from '../../kit/charts/CapacityBar.tsx'
import { Button } from '../../kit/controls/Button.tsx'
import { WithTerms } from '../../kit/controls/Term.tsx'
import { PinnedSetting } from '../../panels/side/PinnedSetting.tsx'
import { useDocument } from '../../store/document.ts'
import { useLayout } from '../../store/layout.ts'
import { runsAlike, useRun } from '../../store/run.ts'
import { useRuns } from '../../store/useRuns.ts'
import { factsAt, fillIn, formatFact, withEarlier } from './facts.ts'
import { answerScene, type Prediction, type Step } from './lesson.ts'
import { setStage } from './stage.ts'

/** The goodput of some whole runs, and where their capacity went; or how long their timed messages took. */
function Bars({ names, runs }: { names: string[]; runs: Run[] }): ReactElement {
  const results = runs.map((run) => resultOf(run, 0))
  const bars = results.map(partsOf)
  const wordings = runs.map((run) => wordingOf({ run, flowIndex: 0 }))
  const delays = results.map(({ messages }) => messages?.meanDelayMs ?? NaN)
  const isTimed = delays.every((delayMs) => delayMs > 0)
  return (
    <div className="lesson-bars small">
      {results.map(({ goodputMbps }, index) => (
        <div key={index}>
          <p className="row">
            <span className="grow">{names[index]}</span>
            <strong>{`${formatFact('goodput_mbps', goodputMbps)} Mbps`}</strong>
          </p>
          {isTimed ? (
            <p className="delay-bar" style={{ width: `${(100 * delays[index]) / Math.max(...delays)}%` }}>
              {`delay ${formatMs(delays[index])}`}
            </p>
          ) : (
            <CapacityBar parts={bars[index]} wording={wordings[index]} />
          )}
        </div>
      ))}
      {!isTimed && <CapacityKey bars={bars} wording={commonWording(wordings)} />}
    </div>
  )
}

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

function Paragraphs({ text }: { text: string }): ReactElement {
  return (
    <>
      {text.split('\n\n').map((paragraph, index) => (
        <p key={index} className="caption key-sentence">
          <WithTerms text={paragraph} />
        </p>
      ))}
    </>
  )
}

/** Where a card that is too short for all its words scrolls to, so that the question stands above its answer. */
function topOfQuestion(answer: HTMLElement): number {
  return (answer.previousElementSibling?.lastElementChild as HTMLElement | null)?.offsetTop ?? 0
}

/** Sets the stage for a step, and tells it. Its numbers come from runs of its own, which editing cannot disturb. */
export function StepCard({ step, isPlainText, guess, onGuess }: Props): ReactElement {
  const { prediction } = step
  const scenes = useMemo(() => [step, answerScene(step)], [step])
  const runs = useRuns(
    useMemo(
      () => (isPlainText ? [] : [...new Set(scenes.map(({ scenario }) => scenario))]),
      [scenes, isPlainText],
    ),
  )
  const [asked, answered] = useMemo(
    () =>
      scenes.map(({ scenario, at }) => {
        const run = runs.find((each) => each?.scenario === scenario)
        return run && run.simulatedSeconds >= scenario.durationSeconds ? factsAt(run, at) : undefined
      }),
    [scenes, runs],
  )
  const isAnswered = guess !== undefined
  const scene = scenes[Number(isAnswered)]
  const { scenario, at, point, pin } = scene
  const seconds = typeof at === 'number' ? at : (isAnswered ? answered : asked)?.time
  const hasWords = isPlainText || Boolean(asked && answered)
  // Setting the stage scrolls to the panel pointed at, which would move again if the card grew afterwards.
  useLayoutEffect(() => {
    if (hasWords) setStage(scene, seconds)
  }, [scene, seconds, hasWords])
  useEffect(() => {
    useLayout.setState({ pointedAt: point })
    return () => useLayout.setState({ pointedAt: null })
  }, [point])
  const isEdited = useDocument(
    ({ scenario: own, opened }) => opened === scenario && !runsAlike(own, scenario),
  )
  const isRunStale = useRun(({ run }) => run !== null && !runsAlike(run.scenario, scenario))
  const answerWords = useRef<HTMLDivElement>(null)
  useEffect(() => {
    // In the hall the answer stands beside the question.
    if (isAnswered && useLayout.getState().mode !== 'present')
      answerWords.current?.parentElement?.scrollTo({ top: topOfQuestion(answerWords.current) })
  }, [isAnswered])

  // The picture is veiled while it is still that of other words.
  if (!hasWords) return <p className="muted awaits-run">Simulating…</p>
  const [lead, answer] = scenes.map(({ text }, index) =>
    asked && answered ? fillIn(text, index === 0 ? asked : withEarlier(answered, asked)) : text,
  )
  const bars = isAnswered && prediction?.bars
  return (
    <>
      <div className={isRunStale && !isEdited && !step.compare ? 'stack awaits-run' : 'stack'}>
        <Paragraphs text={lead} />
        {prediction?.question && <p className="question key-sentence">{prediction.question}</p>}
      </div>
      <div ref={answerWords} className="stack answer">
        {prediction && !isAnswered && (
          <div className="choices">
            {prediction.choices.map((choice, index) => (
              <Button key={index} onClick={() => onGuess(index)}>
                {choice}
              </Button>
            ))}
          </div>
        )}
        <div className="stack" role="status">
          {prediction && isAnswered && (
            <>
              <p
                className={
                  guess === prediction.correct ? 'verdict key-sentence good' : 'verdict key-sentence'
                }
              >
                {verdictOn(guess, prediction)}
              </p>
              <Paragraphs text={prediction.isWithheld ? WITHHELD : answer} />
            </>
          )}
        </div>
        {bars && <Bars names={bars} runs={runs as Run[]} />}
      </div>
      {pin && (isAnswered || !prediction) && <PinnedSetting path={pin} />}
      {isEdited && (
        <p className="small edited" role="note">
          These words are about the run before your changes.{' '}
          <button type="button" className="link-button" onClick={() => setStage(scene, seconds)}>
            Put it back
          </button>
        </p>
      )}
    </>
  )
}
