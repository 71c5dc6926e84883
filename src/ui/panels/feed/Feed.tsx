import { ChevronLeft, ChevronRight } from 'lucide-react'
import { type ReactElement, useState } from 'react'
import { countUpTo, type Happening, happeningsOf, type Topic } from '../../../run/queries/happenings.ts'
import { stopOf } from '../../../run/queries/key-moments.ts'
import { hasDetail } from '../../../run/series.ts'
import { formatSeconds } from '../../../text/numbers.ts'
import { Select } from '../../kit/controls/Field.tsx'
import { IconButton } from '../../kit/controls/Button.tsx'
import { WithTerms } from '../../kit/controls/Term.tsx'
import { pauseAt, stepHappening } from '../../store/clock.ts'
import { followTsn } from '../../store/focus.ts'
import { usePlayback } from '../../store/playback.ts'
import { type Followed, NO_FLOW, useWatched } from '../../store/followed.ts'
import { tcpFlowsOf } from '../../store/tcp-flows.ts'
import { useHidesAnswers } from '../../store/quiz.ts'
import './feed.css'
import { explain, tsnOf } from './happenings.ts'

const SHOWN = 8
const FILTERS: { value: Topic | 'all'; label: string }[] = [
  { value: 'all', label: 'All' },
  { value: 'resend', label: 'Resends' },
  { value: 'cut', label: 'Cuts' },
  { value: 'timeout', label: 'Timeouts' },
  { value: 'stall', label: 'Blocking' },
  { value: 'zone', label: 'Zones' },
  { value: 'path', label: 'Paths' },
  { value: 'drop', label: 'Losses' },
  { value: 'discard', label: 'No room' },
  { value: 'event', label: 'Events' },
  { value: 'tcp', label: 'TCP' },
  { value: 'log', label: 'Your log' },
]
const WITHOUT_SCTP: (Topic | 'all')[] = ['all', 'drop', 'event', 'tcp']

function filtersFor(followed: Followed): typeof FILTERS {
  if (followed.flowIndex === NO_FLOW) return FILTERS.filter(({ value }) => WITHOUT_SCTP.includes(value))
  const has = {
    tcp: tcpFlowsOf(followed).length > 0,
    log: !!followed.run.schedulerOutput?.[followed.flowIndex],
  }
  return FILTERS.filter(({ value }) => has[value as keyof typeof has] ?? true)
}

/** Newest first; null while the playhead is outside the detail. It renders only when something happens. */
function useLatest(followed: Followed | undefined, topic: Topic | null): Happening[] | null {
  const all = followed ? happeningsOf(followed.run, followed.flowIndex, topic) : []
  const end = usePlayback(({ seconds }) =>
    followed && hasDetail(followed.run, seconds) ? countUpTo(all, seconds) : null,
  )
  return end === null ? null : all.slice(Math.max(0, end - SHOWN), end).reverse()
}

/** A long run has its happenings only for a stretch around the playhead. */
function NothingEarlier({ since, topic }: { since: number; topic: Topic | null }): ReactElement {
  const nothing = topic ? 'Nothing of this kind' : 'Nothing'
  if (since === 0) return <li className="muted">{`${nothing} yet.`}</li>
  return (
    <li className="muted">
      <span>{`${nothing} since ${formatSeconds(since)}. `}</span>
      <button type="button" className="link-button" onClick={() => stepHappening(-1, topic)}>
        Look earlier
      </button>
    </li>
  )
}

/** In one line, for the lecture hall: the happening at which stepping has stopped. */
export function LatestHappening(): ReactElement | null {
  const followed = useWatched()
  const latest = useLatest(followed, null)?.[0]
  const stop = followed && latest && stopOf(followed.run, followed.flowIndex, latest)
  const isAtStop = usePlayback(({ seconds, playing }) => !playing && seconds === stop)
  return followed && latest && isAtStop ? (
    <span>{`${formatSeconds(latest.seconds)} · ${explain(followed, latest)[0]}`}</span>
  ) : null
}

export function Feed(followed: Followed): ReactElement {
  const [chosen, setFilter] = useState<Topic | 'all'>('all')
  const filters = filtersFor(followed)
  const filter = filters.some(({ value }) => value === chosen) ? chosen : 'all'
  const topic = filter === 'all' ? null : filter
  const hidesReasons = useHidesAnswers()
  const playing = usePlayback((playback) => playback.playing)
  const happenings = useLatest(followed, topic)
  return (
    <div className={topic ? 'feed filtered' : 'feed'}>
      <div className="row">
        <h2 className="grow ellipsis">What happened</h2>
        <Select aria-label="Kind of happening" options={filters} value={filter} onChange={setFilter} />
        <IconButton
          className="quiet"
          label="Previous of this kind"
          icon={ChevronLeft}
          onClick={() => stepHappening(-1, topic)}
        />
        <IconButton
          className="quiet"
          label="Next of this kind"
          icon={ChevronRight}
          onClick={() => stepHappening(1, topic)}
        />
      </div>
      <ol
        className="scrolls"
        tabIndex={0}
        aria-label="Happenings, newest first"
        aria-live={playing ? 'off' : 'polite'}
      >
        {!happenings && <li className="muted">Simulating this stretch…</li>}
        {happenings?.length === 0 && <NothingEarlier since={followed.run.detail.fromSeconds} topic={topic} />}
        {happenings?.map((happening, index) => {
          const [title, reason] = explain(followed, happening)
          const heading = `${formatSeconds(happening.seconds)} · ${title}`
          const tsn = tsnOf(followed.run, happening)
          return happening.seconds === happenings[0].seconds ? (
            <li key={index} className="latest" data-topic={happening.topic}>
              <strong>{heading}</strong>
              {!hidesReasons && (
                <p>
                  <WithTerms text={reason} />{' '}
                  {tsn > 0 && (
                    <button type="button" className="link-button muted" onClick={() => followTsn(tsn)}>
                      {`Follow ${tsn}`}
                    </button>
                  )}
                </p>
              )}
            </li>
          ) : (
            <li key={index} data-topic={happening.topic}>
              <button
                type="button"
                className="link-button muted"
                onClick={() => pauseAt(stopOf(followed.run, followed.flowIndex, happening))}
              >
                {heading}
              </button>
            </li>
          )
        })}
      </ol>
    </div>
  )
}
