import { ChevronLeft, ChevronRight } from 'lucide-react'
import { type ReactElement, useState } from 'react'
import { countUpTo, type Happening, happeningsOf, type Topic } from '../../../run/queries/happenings.ts'
import { hasDetail } from '../../../run/series.ts'
import { Select } from '../../kit/controls/Field.tsx'
import { IconButton } from '../../kit/controls/Button.tsx'
import { WithTerms } from '../../kit/controls/Term.tsx'
import { formatSeconds } from '../../kit/format.ts'
import { pauseAt, stepHappening } from '../../store/clock.ts'
import { followTsn } from '../../store/focus.ts'
import { usePlayback, usePlayheadSeconds } from '../../store/playback.ts'
import { type Followed, useFollowed } from '../../store/followed.ts'
import './feed.css'
import { explain, tsnOf } from './happenings.ts'

const SHOWN = 8
const FILTERS: { value: Topic | 'all'; label: string }[] = [
  { value: 'all', label: 'All' },
  { value: 'resend', label: 'Resends' },
  { value: 'cut', label: 'Cuts' },
  { value: 'timeout', label: 'Timeouts' },
  { value: 'stall', label: 'Stalls' },
  { value: 'zone', label: 'Zones' },
  { value: 'path', label: 'Paths' },
  { value: 'drop', label: 'Losses' },
  { value: 'discard', label: 'No room' },
  { value: 'event', label: 'Events' },
]

/** Newest first. */
function useLatest(followed: Followed | undefined, topic: Topic | null): Happening[] {
  const seconds = usePlayheadSeconds()
  if (!followed || !hasDetail(followed.run, seconds)) return []
  const all = happeningsOf(followed.run, followed.flowIndex, topic)
  const end = countUpTo(all, seconds)
  return all.slice(Math.max(0, end - SHOWN), end).reverse()
}

/** In one line, for the lecture hall. */
export function LatestHappening(): ReactElement | null {
  const followed = useFollowed()
  const [latest] = useLatest(followed, null)
  return followed && latest ? (
    <>{`${formatSeconds(latest.seconds)} · ${explain(followed, latest)[0]}`}</>
  ) : null
}

export function Feed(followed: Followed): ReactElement {
  const [filter, setFilter] = useState<Topic | 'all'>('all')
  const topic = filter === 'all' ? null : filter
  const playing = usePlayback((playback) => playback.playing)
  const happenings = useLatest(followed, topic)
  return (
    <div className="feed">
      <div className="row">
        <h2 className="grow ellipsis">What happened</h2>
        <Select aria-label="Kind of happening" options={FILTERS} value={filter} onChange={setFilter} />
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
        {happenings.length === 0 && <li className="muted">Nothing {topic && 'of this kind '}yet.</li>}
        {happenings.map((happening, index) => {
          const [title, reason] = explain(followed, happening)
          const heading = `${formatSeconds(happening.seconds)} · ${title}`
          const tsn = tsnOf(followed.run, happening)
          return happening.seconds === happenings[0].seconds ? (
            <li key={index} className="latest">
              <strong>{heading}</strong>
              <p>
                <WithTerms text={reason} />{' '}
                {tsn > 0 && (
                  <button type="button" className="link-button muted" onClick={() => followTsn(tsn)}>
                    Follow {tsn}
                  </button>
                )}
              </p>
            </li>
          ) : (
            <li key={index}>
              <button type="button" className="link-button muted" onClick={() => pauseAt(happening.seconds)}>
                {heading}
              </button>
            </li>
          )
        })}
      </ol>
    </div>
  )
}
