import { X } from 'lucide-react'
import { type ReactElement, useState } from 'react'
import { AUTHORED, lacksAnswers, MOST, type SavedMoment } from '../../../../lessons/authored.ts'
import { runnablePart } from '../../../../scenario/completeness.ts'
import { LIMITS } from '../../../../scenario/limits.ts'
import { Button, IconButton } from '../../../kit/controls/Button.tsx'
import { Menu } from '../../../kit/controls/Menu.tsx'
import { useChosenCharts } from '../../../panels/charts/chosen.ts'
import { autosave } from '../../../store/autosave.ts'
import { useDocument } from '../../../store/document.ts'
import { hasEarlierLessons } from '../../../store/draft.ts'
import { followedFlowIndex, NO_FLOW } from '../../../store/followed.ts'
import { showDialog, useLayout } from '../../../store/layout.ts'
import { notify, reporting } from '../../../store/notices.ts'
import { setPlaying, usePlayback } from '../../../store/playback.ts'
import { setViewSettings, useViewSettings } from '../../../store/views.ts'
import { COMPARE_SETTINGS, firstVariants } from '../../compare/variants.ts'
import { WatchView } from '../../watch/WatchView.tsx'
import { announceReplacing, showEarlierLessons } from '../earlier.ts'
import { chooseLessonFile, saveLessonFile } from '../lesson-files.ts'
import { isPlayable, ownLesson, stepOf } from '../own-lesson.ts'
import { goTo, play } from '../place.ts'
import { MARKS_ID } from '../settings.ts'
import { putOnPage } from '../stage.ts'
import { ChallengeForm } from './ChallengeForm.tsx'
import { MomentForm } from './MomentForm.tsx'
import ComparedStage from '../ComparedStage.tsx'
import './writer.css'

/** Tells an author that this is the students' copy, and where their own may be. */
function CopyNote(): ReactElement {
  const [hasEarlier] = useState(() => hasEarlierLessons(useDocument.getState().settings.authored))
  return (
    <p role="note">
      <strong>This is a copy without the answers.</strong>{' '}
      {hasEarlier && (
        <button type="button" className="link-button" onClick={showEarlierLessons}>
          Go back to a lesson of yours
        </button>
      )}
    </p>
  )
}

/** The lesson's moments and its challenge on one half of the page, and Watch or Compare on the other. */
export default function Writer(): ReactElement {
  const [lesson, change] = useViewSettings('authored', AUTHORED)
  const { title, moments, challenge } = lesson
  const [compare, changeCompare] = useViewSettings('compare', COMPARE_SETTINGS)
  const [part, setPart] = useState<'moments' | 'challenge'>('moments')
  const [isComparing, setComparing] = useState(false)
  const [unfolded, unfold] = useState(moments.length === 1 ? 0 : undefined)
  const [charts] = useChosenCharts()
  const panels = useLayout((layout) => layout.panels[layout.mode]).filter(
    (name) => name !== 'explain' && (part === 'moments' || name !== 'charts'),
  )
  const isEmpty = moments.length === 0 && !challenge

  const comparison = (): SavedMoment['compare'] => {
    const scenario = runnablePart(useDocument.getState().scenario)
    const flowIndex = followedFlowIndex(scenario)
    if (flowIndex === NO_FLOW) return undefined
    const { ranking, variants = firstVariants({ scenario, flowIndex }), ...rest } = compare
    return { variants, ...rest }
  }
  const save = (): void => {
    setPlaying(false)
    const { scenario, flowId } = useDocument.getState()
    const moment = {
      ...{ scenario, flow: flowId ?? undefined, seconds: usePlayback.getState().seconds, point: 'network' },
      ...(isComparing ? { compare: comparison() } : { charts }),
    }
    change({ moments: [...moments, { ...moment, caption: '', answer: '' }] })
    unfold(moments.length)
  }
  const show = (moment: SavedMoment): void => {
    const step = stepOf(moment)
    putOnPage(step, step.at)
    if (step.compare) setViewSettings('compare', step.compare)
    setComparing(step.compare !== undefined)
  }
  const remove = (index: number): void => {
    change({ moments: moments.toSpliced(index, 1) })
    unfold(undefined)
    notify('info', `Moment ${index + 1} was deleted.`, {
      label: 'Put it back',
      run: () => change({ moments }),
    })
  }
  const startAnew = (): void =>
    announceReplacing(
      'Your lesson has made way for a new one.',
      useDocument.getState().settings.authored,
      () => autosave.replaceLesson(AUTHORED.parse({})),
    )
  const playIt = (): void => {
    const { lesson: playable, problems } = ownLesson(lesson)
    if (isPlayable(playable)) play(playable)
    else notify('error', `There is nothing to play yet. ${problems.join(' ')}`)
  }
  const menu = [
    ...(isEmpty ? [] : [{ label: 'Save as a file', onSelect: () => saveLessonFile(lesson) }]),
    { label: 'Open a file…', onSelect: chooseLessonFile },
    { label: 'Earlier lessons…', onSelect: showEarlierLessons },
    { label: 'Mark hand-ins', onSelect: () => goTo({ id: MARKS_ID }) },
    ...(isEmpty ? [] : [{ label: 'Start a new lesson', onSelect: startAnew }]),
  ]

  const momentList = (
    <>
      <div className="row wrap">
        <Button className="primary" disabled={moments.length >= MOST.moments} onClick={save}>
          Save this moment
        </Button>
        <label className="row">
          <input
            type="checkbox"
            checked={isComparing}
            onChange={({ target }) => setComparing(target.checked)}
          />
          From Compare
        </label>
      </div>
      {moments.length === 0 && (
        <p className="muted">
          Set up a scenario, move the playhead to something worth seeing, and save it. Each moment becomes a
          step. For homework, set a challenge too.
        </p>
      )}
      {moments.map((moment, index) => {
        const swapWith = (other: number) => (): void => {
          change({ moments: moments.with(index, moments[other]).with(other, moment) })
          unfold(other)
        }
        return (
          <MomentForm
            key={index}
            {...{ moment, index }}
            isUnfolded={index === unfolded}
            onToggle={() => unfold(index === unfolded ? undefined : index)}
            onChange={(changes) => change({ moments: moments.with(index, { ...moment, ...changes }) })}
            onShow={() => reporting(() => show(moment))}
            onUp={index > 0 ? swapWith(index - 1) : undefined}
            onDown={index + 1 < moments.length ? swapWith(index + 1) : undefined}
            onRemove={() => remove(index)}
          />
        )
      })}
    </>
  )
  const writer = (
    <section className="card writer" aria-label="Your lesson">
      <div className="row">
        <input
          className="input grow"
          aria-label="Lesson title"
          placeholder="Lesson title"
          maxLength={LIMITS.labelCharacters}
          value={title}
          onChange={({ target }) => change({ title: target.value })}
        />
        <Menu label="File" name="Lesson file" columns={[menu]} />
        <IconButton className="quiet" label="Back to the lessons" icon={X} onClick={() => goTo()} />
      </div>
      {lacksAnswers(lesson) && <CopyNote />}
      <div className="row writer-parts">
        <Button aria-pressed={part === 'moments'} onClick={() => setPart('moments')}>
          Moments
        </Button>
        <Button aria-pressed={part === 'challenge'} onClick={() => setPart('challenge')}>
          Challenge
        </Button>
      </div>
      <div key={part} className="stack writer-body">
        {part === 'moments' ? (
          momentList
        ) : (
          <ChallengeForm saved={challenge} onChange={(next) => change({ challenge: next })} />
        )}
      </div>
      <div className="row writer-parts">
        <Button disabled={isEmpty} onClick={playIt}>
          Play the lesson
        </Button>
        <Button disabled={isEmpty} onClick={() => showDialog('lesson')}>
          Share the lesson
        </Button>
      </div>
    </section>
  )
  return (
    <div className="writing">
      {writer}
      <div className="writing-stage">
        {isComparing && part === 'moments' ? (
          <ComparedStage guide={null} settings={compare} onChange={changeCompare} />
        ) : (
          <WatchView panels={panels} />
        )}
      </div>
    </div>
  )
}
