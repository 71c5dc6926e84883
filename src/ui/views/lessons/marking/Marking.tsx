import { X } from 'lucide-react'
import { type ReactElement, useMemo, useState } from 'react'
import { allowedChanges } from '../../../../lessons/allowed.ts'
import { OWN_ID, readAuthored } from '../../../../lessons/authored.ts'
import { type Challenge, describeGoal, measuresOf } from '../../../../lessons/challenge.ts'
import { marksCsv, maximumGrade, POINTS } from '../../../../lessons/marking/csv.ts'
import { type HandIns, nameOf, namingColumns } from '../../../../lessons/marking/hand-ins.ts'
import { equalAnswers, isContest, tally } from '../../../../lessons/marking/results.ts'
import { shorten } from '../../../../scenario/quote.ts'
import { Button, IconButton } from '../../../kit/controls/Button.tsx'
import { Select } from '../../../kit/controls/Field.tsx'
import { NumberField } from '../../../kit/controls/NumberField.tsx'
import { download, fileStem } from '../../../kit/download.ts'
import { BatchProgress } from '../../../kit/workbench/BatchProgress.tsx'
import '../../../kit/workbench/workbench.css'
import { useBatch } from '../../../store/batch.ts'
import { useDocument } from '../../../store/document.ts'
import { isDraft } from '../../../store/draft.ts'
import { useLayout } from '../../../store/layout.ts'
import { WatchView } from '../../watch/WatchView.tsx'
import { listChanges, useAttempt } from '../attempt.ts'
import { LESSONS } from '../content/index.ts'
import { Goals } from '../Goals.tsx'
import { askForFile, chooseLessonFile, saveLessonFile } from '../lesson-files.ts'
import type { Lesson } from '../lesson.ts'
import { goTo, lessonNamed, useOwnLesson, usePlace } from '../place.ts'
import { Problems } from '../Problems.tsx'
import { HAND_IN_ID, MARKS_ID } from '../settings.ts'
import './marking.css'
import { MarksTable } from './MarksTable.tsx'
import { markingOf, openHandInsFile, takeHandIns, useMarking } from './store.ts'

interface Props {
  challenge: Challenge
  handIns: HandIns
  row: number
  onBack: () => void
}

/** A student's run, beside the lecturer's own goals. */
function HandInRun({ challenge, handIns, row, onBack }: Props): ReactElement {
  const { forbidden, measuredOnAll } = useAttempt(challenge)
  const name = useMemo(() => nameOf(handIns, row, namingColumns(handIns)), [handIns, row])
  const panels = useLayout((layout) => layout.panels[layout.mode]).filter((each) => each !== 'explain')
  const guide = (
    <section className="card guide challenge" aria-label="Hand-in">
      <h2>{`The run of ${name}`}</h2>
      <Goals {...{ challenge, measuredOnAll }} />
      {forbidden.length > 0 && <strong>{`It does not count: it changes ${listChanges(forbidden)}.`}</strong>}
      <div className="row">
        <Button onClick={onBack}>Back to the marks</Button>
      </div>
    </section>
  )
  return <WatchView {...{ guide, panels }} />
}

/** Without it, Excel reads names in UTF-8 as another encoding. */
const BYTE_ORDER_MARK = '\uFEFF'

function Rules({ lesson: { id, title }, challenge }: { lesson: Lesson; challenge: Challenge }): ReactElement {
  return (
    <>
      <ul className="goals">
        {challenge.goals.map((goal, index) => (
          <li key={index}>{describeGoal(goal, measuresOf(challenge))}</li>
        ))}
      </ul>
      <p className="muted">{`Students may change: ${allowedChanges(challenge).join(', ')}.`}</p>
      {challenge.alsoOn?.length ? (
        <p className="muted">{`The goals must hold on ${challenge.alsoOn.length + 1} networks.`}</p>
      ) : null}
      {id !== OWN_ID && (
        <Button onClick={() => saveLessonFile(readAuthored({ title, challenge }))}>
          Save the challenge as a file
        </Button>
      )}
    </>
  )
}

/** A student's link may bring a lesson too, with whatever challenge the student likes. */
function Provenance(): ReactElement | undefined {
  const authored = useDocument(({ settings }) => settings.authored)
  const [foreign] = useState(() => (isDraft(authored) ? undefined : authored))
  if (foreign === undefined || foreign !== authored) return undefined
  return (
    <p role="note">
      This lesson was not written in this browser. If it came with a student’s link, open your own instead.
    </p>
  )
}

function HandInsForm(): ReactElement {
  const pasted = useMarking((marking) => marking.pasted)
  return (
    <>
      <h3>Hand-ins</h3>
      <textarea
        className="input"
        aria-label="Hand-ins"
        placeholder="Paste the links, one on each line, with or without names"
        rows={5}
        wrap="off"
        spellCheck={false}
        value={pasted}
        onChange={({ target }) => useMarking.setState({ pasted: target.value })}
      />
      <div className="row wrap">
        <Button
          className="primary"
          disabled={pasted.trim() === ''}
          onClick={() => takeHandIns({ name: 'The pasted text', input: pasted })}
        >
          Mark these
        </Button>
        <Button onClick={() => askForFile('.csv,.tsv,.txt', openHandInsFile)}>Open a CSV…</Button>
      </div>
      <p className="muted">Or drop your learning platform’s CSV on this page. Nothing is uploaded.</p>
    </>
  )
}

function Results({
  title,
  challenge,
  handIns,
}: {
  title: string
  challenge: Challenge
  handIns: HandIns
}): ReactElement {
  const batch = useMemo(() => markingOf(challenge, handIns), [challenge, handIns])
  const { found: marks, isRunning, isFinished } = useBatch(batch)
  const points = useMarking((marking) => marking.points)
  const most = maximumGrade(handIns)
  const save = (): void =>
    download(
      `${fileStem(title)}-marks.csv`,
      new Blob([BYTE_ORDER_MARK, marksCsv(challenge, handIns, marks, points)], { type: 'text/csv' }),
    )
  return (
    <>
      <div className="card row wrap marks-summary">
        <strong className="grow" role="status">
          {isRunning ? 'Marking' : tally(marks)}
        </strong>
        <BatchProgress batch={batch} label="Marking" />
        {!isRunning && (
          <>
            {!isFinished && <Button onClick={batch.start}>Mark the rest</Button>}
            <NumberField
              parameter={POINTS}
              value={points}
              onChange={(value) => useMarking.setState({ points: value })}
            />
            <Button className="primary" onClick={save}>
              Save as CSV
            </Button>
          </>
        )}
      </div>
      {most !== undefined && (
        <p className={points !== undefined && points > most ? 'trouble' : 'muted'} role="note">
          {points === undefined
            ? 'This is Moodle’s grading worksheet. Give the points for a pass, and the saved CSV can be uploaded again.'
            : points > most
              ? `Moodle will refuse these grades, as the worksheet allows at most ${most} points.`
              : 'The saved CSV has each grade and a line of feedback in Moodle’s own columns. Upload it there as the grading worksheet.'}
        </p>
      )}
      <MarksTable {...{ challenge, handIns, marks }} />
      {isContest(challenge) && (
        <p className="muted small">The score is the first goal’s measure, averaged over the networks.</p>
      )}
      {equalAnswers(marks).some(Boolean) && (
        <p className="muted small">
          Equal answers are common where few settings work. They do not show that anyone copied.
        </p>
      )}
      <p className="muted small">
        Names are not stored, so a reload clears this table. Save it as CSV to keep it.
      </p>
      {handIns.notes.map((note) => (
        <p key={note} className="muted small">
          {note}
        </p>
      ))}
    </>
  )
}

/** Runs a class's links against a challenge of the lecturer's choice. */
export default function Marking(): ReactElement {
  const { id, marked = OWN_ID } = usePlace()
  const own = useOwnLesson()
  const { source, handIns, problem, columns, column, openedRow } = useMarking()
  const lesson = lessonNamed(marked, own.lesson)
  const challenge = lesson?.challenge
  if (id === HAND_IN_ID && challenge && handIns && openedRow !== undefined)
    return (
      <HandInRun {...{ challenge, handIns }} row={openedRow} onBack={() => goTo({ id: MARKS_ID, marked })} />
    )

  const options = [own.lesson, ...LESSONS]
    .filter((each) => each.challenge)
    .map((each) => ({
      value: each.id,
      label: each.title,
      group: each === own.lesson ? 'Your own' : 'Built in',
    }))
  return (
    <div className="workbench marking">
      <section className="card stack" aria-label="Marking">
        <div className="row">
          <h2 className="grow">Mark hand-ins</h2>
          <IconButton className="quiet" label="Back to the lessons" icon={X} onClick={() => goTo()} />
        </div>
        <Select
          aria-label="Challenge"
          prompt="Choose the challenge…"
          options={options}
          value={challenge && marked}
          onChange={(value) => goTo({ id: MARKS_ID, marked: value })}
        />
        {marked === OWN_ID && <Problems problems={own.problems} />}
        {marked === OWN_ID && challenge && <Provenance />}
        {lesson && challenge && <Rules {...{ lesson, challenge }} />}
        <Button onClick={chooseLessonFile}>Open a lesson file…</Button>
        <HandInsForm />
      </section>
      <section className="results" aria-label="Marks">
        {source && problem && (
          <p className="card trouble" role="alert">
            {`${shorten(source.name)} was not marked. ${problem}`}
          </p>
        )}
        {source && columns && (
          <label className="card row">
            The column to mark
            <Select
              prompt="Choose…"
              options={columns.map((name) => ({ value: name, label: shorten(name) }))}
              value={column}
              onChange={(name) => takeHandIns(source, name)}
            />
          </label>
        )}
        {lesson && challenge && handIns ? (
          <Results title={lesson.title} {...{ challenge, handIns }} />
        ) : (
          !problem && (
            <p className="card muted">
              {handIns
                ? 'The hand-ins are here. Now choose their challenge, or open the file of your lesson.'
                : 'Each student’s link is run again on this computer, and judged by the challenge that you choose here. Nothing else in a link is trusted.'}
            </p>
          )
        )}
      </section>
    </div>
  )
}
