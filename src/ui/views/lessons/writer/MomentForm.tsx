import { ArrowDown, ArrowUp, ChevronDown, ChevronRight, Eye, Trash2, X } from 'lucide-react'
import { type ReactElement, useEffect, useId, useRef } from 'react'
import { isQuestion, MOST, type SavedMoment } from '../../../../lessons/authored.ts'
import { LIMITS } from '../../../../scenario/limits.ts'
import { formatSeconds } from '../../../../text/numbers.ts'
import { IconButton } from '../../../kit/controls/Button.tsx'
import { SelectField } from '../../../kit/controls/Field.tsx'
import { PANEL_NAMES, PANELS } from '../../../store/layout.ts'
import { Words } from './Words.tsx'

const POINTS = PANEL_NAMES.map((value) => ({ value, label: PANELS[value] }))

interface Editing {
  moment: SavedMoment
  onChange: (changes: Partial<SavedMoment>) => void
}

function Choices({ moment: { choices = [], answerWithheld }, onChange }: Editing): ReactElement {
  const group = useId()
  const set = (next: typeof choices): void => onChange({ choices: next.length > 0 ? next : undefined })
  const lacksRight = choices.length > 0 && !answerWithheld && !choices.some(({ correct }) => correct)
  const added = Array.from({ length: choices.length === 0 ? 2 : 1 }, () => ({ text: '' }))
  return (
    <>
      {choices.map((choice, index) => (
        <div key={index} className="row">
          <input
            type="radio"
            name={group}
            aria-label={`Choice ${index + 1} is right`}
            title="The right choice"
            checked={choice.correct === true}
            onChange={() =>
              set(choices.map(({ text }, at) => (at === index ? { text, correct: true } : { text })))
            }
          />
          <input
            className="input grow"
            aria-label={`Choice ${index + 1}`}
            placeholder={`Choice ${index + 1}`}
            maxLength={LIMITS.labelCharacters}
            value={choice.text}
            onChange={({ target }) => set(choices.with(index, { ...choice, text: target.value }))}
          />
          <IconButton
            className="quiet"
            label={`Remove choice ${index + 1}`}
            icon={X}
            onClick={() => set(choices.toSpliced(index, 1))}
          />
        </div>
      ))}
      <div className="row wrap small">
        {choices.length < MOST.choices && (
          <button type="button" className="link-button grow" onClick={() => set([...choices, ...added])}>
            {choices.length === 0 ? 'Make it multiple choice' : 'Add a choice'}
          </button>
        )}
        {lacksRight && <span className="muted">Tick the right one.</span>}
      </div>
    </>
  )
}

interface Props extends Editing {
  index: number
  isUnfolded: boolean
  onToggle: () => void
  onShow: () => void
  onUp?: () => void
  onDown?: () => void
  onRemove: () => void
}

function Fields({ moment, onChange }: Editing): ReactElement {
  const { caption, answer, point, compare, choices } = moment
  return (
    <>
      <Words
        label="Caption"
        prompt="Caption or question"
        value={caption}
        onChange={(text) => onChange({ caption: text })}
      />
      <Choices {...{ moment, onChange }} />
      <Words
        label="Answer"
        prompt={`${choices ? 'Explanation' : 'Answer'}, hidden at first (optional)`}
        rows={2}
        value={answer}
        onChange={(text) => onChange({ answer: text })}
      />
      {!compare && (
        <SelectField<string>
          label="Point at"
          options={POINTS}
          value={point}
          onChange={(value) => onChange({ point: value })}
        />
      )}
      {compare && isQuestion(moment) && (
        <p className="muted small">
          Until it is answered, students see the runs up to the playhead, and no figures of the whole run.
        </p>
      )}
    </>
  )
}

/** One line, unless it is the moment that is being edited. */
export function MomentForm(props: Props): ReactElement {
  const { moment, index, isUnfolded, onChange, onToggle, onShow, onUp, onDown, onRemove } = props
  const { seconds, caption, compare } = moment
  const box = useRef<HTMLDivElement>(null)
  useEffect(() => {
    if (isUnfolded) box.current?.scrollIntoView({ block: 'nearest' })
  }, [isUnfolded])
  const Chevron = isUnfolded ? ChevronDown : ChevronRight
  return (
    <div ref={box} className="stack moment" role="group" aria-label={`Moment ${index + 1}`}>
      <div className="row">
        <button type="button" className="row grow moment-name" aria-expanded={isUnfolded} onClick={onToggle}>
          <Chevron aria-hidden />
          <span>
            <strong>{`${index + 1} · ${formatSeconds(seconds)}${compare ? ' · Compare' : ''}`}</strong>
            <span>{` ${!isUnfolded ? caption : ''}`}</span>
          </span>
        </button>
        <IconButton className="quiet" label="Show it" icon={Eye} onClick={onShow} />
        {isUnfolded && (
          <>
            <IconButton className="quiet" label="Move up" icon={ArrowUp} disabled={!onUp} onClick={onUp} />
            <IconButton
              className="quiet"
              label="Move down"
              icon={ArrowDown}
              disabled={!onDown}
              onClick={onDown}
            />
            <IconButton className="quiet" label="Delete" icon={Trash2} onClick={onRemove} />
          </>
        )}
      </div>
      {isUnfolded && <Fields {...{ moment, onChange }} />}
    </div>
  )
}
