import { useMemo } from 'react'
import { useDocument } from '../../store/document.ts'
import { useFocus } from '../../store/focus.ts'
import { usePlayback } from '../../store/playback.ts'
import { useRun } from '../../store/run.ts'
import { type Interval, useShownInterval } from './zoom.ts'

/** How long the playhead takes to cross a window, in real time. */
const CROSSING_SECONDS = 100
/** A long run keeps its series thinned, and a smaller share of them has too few points to draw. */
const LEAST_SHARE_OF_LONG_RUN = 1 / 20
/** The window moves on by half its width when the playhead has crossed this share of it. */
const TURNING_SHARE = 0.9

export function windowSeconds(speed: number, durationSeconds: number, isLong: boolean): number {
  const least = isLong ? durationSeconds * LEAST_SHARE_OF_LONG_RUN : 0
  return Math.min(durationSeconds, Math.max(speed * CROSSING_SECONDS, least))
}

/** The window moves in steps, so that a chart is drawn again only then, and stands still to be read. */
export function windowStart(playheadSeconds: number, widthSeconds: number, durationSeconds: number): number {
  const turns = Math.floor(2 * (playheadSeconds / widthSeconds - TURNING_SHARE)) + 1
  return Math.max(0, Math.min((turns * widthSeconds) / 2, durationSeconds - widthSeconds))
}

export function useWindowSeconds(durationSeconds: number): number {
  const isLong = useRun(({ run, compared }) =>
    (compared?.map((each) => each.run) ?? [run]).some((each) => each && each.overview !== each.detail.series),
  )
  return usePlayback(({ speed }) => windowSeconds(speed, durationSeconds, isLong))
}

/** A lesson's words are about the whole run, unless it zooms. */
export function useShowsWholeRun(): boolean {
  const isLesson = useDocument(({ view }) => view === 'lessons')
  return useFocus(({ showsWholeRun }) => showsWholeRun ?? isLesson)
}

/** What the time charts show: the zoom, the whole run, or a window that follows the playhead. */
export function useChartInterval(durationSeconds: number): Interval {
  const shown = useShownInterval(durationSeconds)
  const isZoomed = useFocus((focus) => focus.zoomSeconds !== null)
  const follows = !useShowsWholeRun() && !isZoomed
  const width = useWindowSeconds(durationSeconds)
  const from = usePlayback(({ seconds }) => (follows ? windowStart(seconds, width, durationSeconds) : null))
  return useMemo(() => (from === null ? shown : [from, from + width]), [shown, from, width])
}
