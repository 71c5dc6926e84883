import { ArrowDown, ArrowUp, Eye, Trash2, X } from 'lucide-react'
import type { ReactElement } from 'react'
import { LIMITS } from '../../../scenario/limits.ts'
import { Button, IconButton } from '../../kit/controls/Button.tsx'
import { SelectField } from '../../kit/controls/Field.tsx'
import { formatSeconds } from '../../kit/format.ts'
import { openScenario, useDocument } from '../../store/document.ts'
import { PANEL_NAMES, PANELS, showDialog, useLayout } from '../../store/layout.ts'
import { notify, reporting } from '../../store/notices.ts'
import { setPlaying, usePlayback } from '../../store/playback.ts'
import { useViewSettings } from '../../store/views.ts'
import { useChosenCharts } from '../../panels/charts/chosen.ts'
import { WatchView } from '../watch/WatchView.tsx'
import { stepOf } from './own-lesson.ts'
import { AUTHORED, MOST, type SavedMoment } from '../../../lessons/authored.ts'

const POINTS = PANEL_NAMES.map((value) => ({ value, label: PANELS[value] }))

function show(moment: SavedMoment): void {
  const { scenario, at } = stepOf(moment)
  openScenario(scenario, at)
}

/** The Watch view, with a list of saved moments beside it. */
export function Writer({ onPlay, onLeave }: { onPlay: () => void; onLeave: () => void }): ReactElement {
  const [{ title, moments }, change] = useViewSettings('authored', AUTHORED)
  const [charts] = useChosenCharts()
  const panels = useLayout((layout) => layout.panels[layout.mode]).filter((name) => name !== 'explain')
  const save = (): void => {
    setPlaying(false)
    const { scenario } = useDocument.getState()
    change({
      moments: [
        ...moments,
        {
          scenario,
          seconds: usePlayback.getState().seconds,
          point: 'network',
          charts,
          caption: '',
          answer: '',
        },
      ],
    })
  }
  const update = (index: number, changes: Partial<SavedMoment>): void =>
    change({ moments: moments.with(index, { ...moments[index], ...changes }) })
  const swap = (index: number, other: number): void =>
    change({ moments: moments.with(index, moments[other]).with(other, moments[index]) })
  const remove = (index: number): void => {
    change({ moments: moments.toSpliced(index, 1) })
    notify('info', `Moment ${index + 1} was deleted.`, {
      label: 'Put it back',
      run: () => change({ moments }),
    })
  }
  const guide = (
    <section className="card guide writer" aria-label="Your lesson">
      <div className="row">
        <input
          className="input grow"
          aria-label="Lesson title"
          placeholder="Lesson title"
          maxLength={LIMITS.labelCharacters}
          value={title}
          onChange={({ target }) => change({ title: target.value })}
        />
        <IconButton className="quiet" label="Back to the lessons" icon={X} onClick={onLeave} />
      </div>
      <div className="row wrap">
        <Button className="primary" disabled={moments.length >= MOST.moments} onClick={save}>
          Save this moment
        </Button>
        <Button
          disabled={moments.length === 0}
          onClick={() => {
            onPlay()
            showDialog('share')
          }}
        >
          Play and share
        </Button>
      </div>
      {moments.length === 0 && (
        <p className="muted">
          Set up a scenario, move the playhead to something worth seeing, and save it. Each moment becomes a
          step.
        </p>
      )}
      {moments.map(({ seconds, caption, answer, point }, index) => (
        <div key={index} className="stack moment" role="group" aria-label={`Moment ${index + 1}`}>
          <div className="row">
            <strong className="grow">
              {index + 1} · {formatSeconds(seconds)}
            </strong>
            <IconButton
              className="quiet"
              label="Show it"
              icon={Eye}
              onClick={() => reporting(() => show(moments[index]))}
            />
            <IconButton
              className="quiet"
              label="Move up"
              icon={ArrowUp}
              disabled={index === 0}
              onClick={() => swap(index, index - 1)}
            />
            <IconButton
              className="quiet"
              label="Move down"
              icon={ArrowDown}
              disabled={index === moments.length - 1}
              onClick={() => swap(index, index + 1)}
            />
            <IconButton className="quiet" label="Delete" icon={Trash2} onClick={() => remove(index)} />
          </div>
          <textarea
            className="input"
            aria-label="Caption"
            placeholder="Caption or question"
            rows={2}
            maxLength={LIMITS.notesCharacters}
            value={caption}
            onChange={({ target }) => update(index, { caption: target.value })}
          />
          <input
            className="input"
            aria-label="Answer"
            placeholder="Answer, hidden at first (optional)"
            maxLength={LIMITS.notesCharacters}
            value={answer}
            onChange={({ target }) => update(index, { answer: target.value })}
          />
          <SelectField<string>
            label="Point at"
            options={POINTS}
            value={point}
            onChange={(value) => update(index, { point: value })}
          />
        </div>
      ))}
    </section>
  )
  return <WatchView {...{ guide, panels }} />
}
