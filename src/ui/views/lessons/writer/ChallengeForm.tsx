import { X } from 'lucide-react'
import { type ReactElement, useMemo } from 'react'
import { knobsOf } from '../../../../experiments/knobs.ts'
import type { Measured } from '../../../../experiments/measures.ts'
import { pathOf } from '../../../../lessons/allowed.ts'
import { MOST, type SavedChallenge } from '../../../../lessons/authored.ts'
import { type Challenge, type Goal, measuresOf } from '../../../../lessons/challenge.ts'
import { forbiddenChanges } from '../../../../lessons/forbidden.ts'
import { judge, networkName, networksOf, type Verdict } from '../../../../lessons/judge.ts'
import { draftChallenge } from '../../../../lessons/own-challenge.ts'
import { ScenarioError, tried } from '../../../../scenario/error.ts'
import { flowName } from '../../../../scenario/names.ts'
import { isTransfer } from '../../../../scenario/flow-kinds.ts'
import type { Scenario } from '../../../../scenario/types.ts'
import { Button, IconButton } from '../../../kit/controls/Button.tsx'
import { costOf, reasonToAsk } from '../../../store/cost.ts'
import { useDocument } from '../../../store/document.ts'
import { parseDraft } from '../../../store/engine.ts'
import { followedFlow } from '../../../store/followed.ts'
import { notify, reporting } from '../../../store/notices.ts'
import { listChanges, useAttempt, useMeasuredRuns } from '../attempt.ts'
import { putOnPage } from '../stage.ts'
import { GoalForm } from './GoalForm.tsx'
import { AllowedSettings, FurtherNetworks, type PartProps } from './Rules.tsx'
import { Words } from './Words.tsx'

const FIRST_GOAL: Goal = ['goodput_mbps', '>', 1]
const BLANK: SavedChallenge = { text: '', hint: '', goals: [FIRST_GOAL], mayChange: [] }

interface Props {
  saved: SavedChallenge | undefined
  onChange: (saved: SavedChallenge | undefined) => void
}

/** The challenge begun from the scenario on the page, with the parts that still fit. Throws `ScenarioError`. */
function fromPage({ solution, ...saved }: SavedChallenge): SavedChallenge {
  const { scenario } = useDocument.getState()
  const start = { ...saved, scenario, flow: followedFlow(scenario)?.id }
  const ids = measuresOf(draftChallenge({ ...start, goals: [], mayChange: [], alsoOn: [] })).map(
    ({ id }) => id,
  )
  const paths = knobsOf(scenario).map(({ path }) => path)
  const fitting = {
    ...start,
    goals: saved.goals.filter(([id]) => ids.includes(id)),
    mayChange: saved.mayChange.filter((entry) => paths.includes(pathOf(entry))),
  }
  const fits = (other: unknown): boolean =>
    !(tried(() => draftChallenge({ ...fitting, alsoOn: [other] })) instanceof ScenarioError)
  return { ...fitting, alsoOn: saved.alsoOn?.filter(fits) }
}

/** The verdict on an attempt that need not be on the page. There is none while it runs, or if it is enormous. */
function useVerdict(
  challenge: Challenge,
  attempt: Scenario | undefined,
): (Verdict & { runs: Measured[] }) | undefined {
  const networks = attempt && tried(() => networksOf(challenge, attempt))
  // By value, as each keystroke in the writer gives a new copy of the challenge.
  const key = JSON.stringify(Array.isArray(networks) && !reasonToAsk(costOf(networks)) ? networks : [])
  const runs = useMeasuredRuns(
    challenge,
    useMemo(() => JSON.parse(key) as Scenario[], [key]),
  ).result
  return attempt && runs && { ...judge(challenge, attempt, runs), runs }
}

function GoalList({ challenge, change }: PartProps): ReactElement {
  const { goals, scenario, flow } = challenge
  const start = useVerdict(challenge, scenario)
  const hasOthers = scenario.flows.filter(isTransfer).length > 1
  return (
    <>
      <h2>{`Goals${hasOthers && flow !== undefined ? ` for ${flowName({ id: flow })}` : ''}`}</h2>
      {goals.map((goal, index) => (
        <GoalForm
          key={index}
          {...{ goal, index }}
          atStart={start?.runs[0]}
          measures={measuresOf(challenge)}
          onChange={(next) => change({ goals: goals.with(index, next) })}
          onRemove={() => change({ goals: goals.toSpliced(index, 1) })}
        />
      ))}
      <p role="status" className="trouble">
        <span>{goals.length === 0 && 'A challenge needs a goal.'}</span>
        <span>
          {goals.length > 0 &&
            start?.isSolved &&
            'Already solved at the start: a student would pass without doing anything.'}
        </span>
      </p>
      {goals.length < MOST.goals && (
        <button
          type="button"
          className="link-button small"
          onClick={() => change({ goals: [...goals, FIRST_GOAL] })}
        >
          Add a goal
        </button>
      )}
    </>
  )
}

/** Lets the author find out that the challenge can be solved, and keep the proof. */
function Solution({ challenge, change, solution }: PartProps & { solution?: Scenario }): ReactElement {
  const scenario = useDocument((state) => state.scenario)
  const attempt = useAttempt(challenge)
  const isSolved = attempt.isSolved && challenge.goals.length > 0
  const isChanged = forbiddenChanges({ ...challenge, mayChange: [] }, scenario).length > 0
  const fails = useVerdict(challenge, solution)?.isSolved === false
  const { missed, measuredOnAll } = attempt
  const elsewhere = measuredOnAll.every(Boolean) && missed[0]?.network
  return (
    <>
      <h2>Try it yourself</h2>
      <p role="status">
        {attempt.forbidden.length > 0
          ? `The scenario on the page would not count: it changes ${listChanges(attempt.forbidden)}.`
          : isSolved
            ? 'The scenario on the page solves it.'
            : (attempt.fault ??
              (elsewhere
                ? `It meets the goals here, but not on “${networkName(challenge, elsewhere)}”.`
                : 'Change the allowed settings until the goals are met.'))}
      </p>
      {isSolved && isChanged && !solution && (
        <Button onClick={() => change({ solution: scenario })}>Keep it as the solution</Button>
      )}
      {solution && (
        <div className="row">
          <span className={fails ? 'grow trouble' : 'grow'}>
            {fails ? 'The kept solution no longer solves it.' : 'A solution is kept.'}
          </span>
          <Button onClick={() => putOnPage({ ...challenge, scenario: solution })}>Show</Button>
          <IconButton
            className="quiet"
            label="Forget the solution"
            icon={X}
            onClick={() => change({ solution: undefined })}
          />
        </div>
      )}
    </>
  )
}

/** Each keystroke gives a new copy of the lesson, but its scenarios stay the same and must not run again. */
function useDraft(saved: SavedChallenge): { draft: Challenge | ScenarioError; solution?: Scenario } {
  const start = useMemo(() => tried(() => parseDraft(saved.scenario)), [saved.scenario])
  const solution = useMemo(
    () => (saved.solution === undefined ? undefined : tried(() => parseDraft(saved.solution))),
    [saved.solution],
  )
  const draft = useMemo(
    () =>
      start instanceof ScenarioError ? start : tried(() => ({ ...draftChallenge(saved), scenario: start })),
    [saved, start],
  )
  return { draft, solution: solution instanceof ScenarioError ? undefined : solution }
}

function Parts({ saved, onChange }: Props & { saved: SavedChallenge }): ReactElement {
  const { draft, solution } = useDraft(saved)
  const change = (changes: Partial<SavedChallenge>): void => onChange({ ...saved, ...changes })
  // The parts show only while the challenge holds together, so they must not break it.
  const changePart = (changes: Partial<SavedChallenge>): void => {
    if (reporting(() => draftChallenge({ ...saved, ...changes }), 'That was not changed. ')) change(changes)
  }
  const replace = (next: SavedChallenge | undefined, words: string): void => {
    onChange(next)
    notify('info', words, { label: 'Put it back', run: () => onChange(saved) })
  }
  const restart = (): void =>
    reporting(() => replace(fromPage(saved), 'The challenge has a new start.'), 'The start was not changed. ')
  return (
    <>
      <Words
        label="Task"
        prompt="What should students achieve?"
        value={saved.text}
        onChange={(text) => change({ text })}
      />
      {draft instanceof ScenarioError ? (
        <p className="trouble">{`This challenge cannot be played. ${draft.message}`}</p>
      ) : (
        <>
          <GoalList challenge={draft} change={changePart} />
          <AllowedSettings challenge={draft} change={changePart} />
          <FurtherNetworks challenge={draft} change={changePart} />
          <Solution challenge={draft} {...{ change, solution }} />
        </>
      )}
      <Words
        label="Hint"
        prompt="A hint for students (optional)"
        rows={1}
        value={saved.hint}
        onChange={(hint) => change({ hint })}
      />
      <h2>Where students start</h2>
      <div className="row wrap">
        {!(draft instanceof ScenarioError) && (
          <Button onClick={() => putOnPage(draft)}>Show the start</Button>
        )}
        <Button onClick={restart}>Start from the page’s scenario</Button>
        <Button onClick={() => replace(undefined, 'The challenge was deleted.')}>Delete the challenge</Button>
      </div>
    </>
  )
}

export function ChallengeForm({ saved, onChange }: Props): ReactElement {
  if (saved) return <Parts {...{ saved, onChange }} />
  return (
    <>
      <Button
        className="primary"
        onClick={() => reporting(() => onChange(fromPage(BLANK)), 'The challenge was not set. ')}
      >
        Set a challenge on this scenario
      </Button>
      <p className="muted">
        Students start from the scenario on the page, and must reach your goals by changing only the settings
        that you allow. They hand in a link, which you can mark here.
      </p>
    </>
  )
}
