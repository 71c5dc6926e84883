import { type ReactElement, useMemo } from 'react'
import type { Challenge } from '../../../lessons/challenge.ts'
import { ScenarioError, tried } from '../../../scenario/error.ts'
import { encodeLink } from '../../../scenario/link.ts'
import { formatNumber } from '../../../text/numbers.ts'
import { Dialog } from '../../kit/controls/Dialog.tsx'
import { useDocument } from '../../store/document.ts'
import { describeReach, pageAddress } from '../../store/surroundings.ts'
import { listChanges, useAttempt } from '../../views/lessons/attempt.ts'
import { Goals } from '../../views/lessons/Goals.tsx'
import { lessonNamed, useOwnLesson, usePlace } from '../../views/lessons/place.ts'
import { Copyable } from './ShareDialog.tsx'

function HandIn({ challenge }: { challenge: Challenge }): ReactElement {
  const { forbidden, measuredOnAll, isSolved, fault } = useAttempt(challenge)
  const scenario = useDocument((state) => state.scenario)
  // Without the lesson it is short, and a lecturer who opens it keeps their own.
  const link = useMemo(
    () =>
      tried(() => `${pageAddress()}#${encodeLink({ scenario, playheadSeconds: scenario.durationSeconds })}`),
    [scenario],
  )
  if (link instanceof ScenarioError) return <p className="trouble">{link.message}</p>
  return (
    <>
      <strong className={isSolved ? 'good' : 'trouble'}>
        {forbidden.length > 0
          ? `This would fail: you changed ${listChanges(forbidden)}.`
          : isSolved
            ? 'Your run meets every goal.'
            : fault
              ? `This would fail. ${fault}`
              : measuredOnAll.every(Boolean)
                ? 'This would fail: your run does not meet every goal yet.'
                : 'Your run has not finished, so it is not known yet whether it passes.'}
      </strong>
      {forbidden.length === 0 && <Goals {...{ challenge, measuredOnAll }} />}
      <p>
        Nothing has been sent. Copy this link, all <span>{formatNumber(link.length)}</span> characters of it,
        and paste it where your lecturer collects the homework. It holds your settings as they are now, but
        not your name.
      </p>
      {describeReach(pageAddress()) && (
        <p className="muted">
          The link begins with an address that may not open elsewhere. It can be marked all the same, as
          marking reads only what follows the “#”.
        </p>
      )}
      <Copyable label="Link" text={link} />
    </>
  )
}

export default function HandInDialog(): ReactElement {
  const challenge = lessonNamed(usePlace().id, useOwnLesson().lesson)?.challenge
  return <Dialog title="Hand in">{challenge && <HandIn challenge={challenge} />}</Dialog>
}
