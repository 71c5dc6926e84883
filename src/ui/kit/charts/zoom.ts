import { useMemo } from 'react'
import { useFocus } from '../../store/focus.ts'

export type Interval = [from: number, to: number]

const NARROWEST_SECONDS = 0.001

/** Zooms every time chart to the interval between two moments, given in either order. */
export function zoomTo(oneSeconds: number, otherSeconds: number): void {
  const from = Math.max(0, Math.min(oneSeconds, otherSeconds))
  useFocus.setState({ zoomSeconds: [from, Math.max(oneSeconds, otherSeconds, from + NARROWEST_SECONDS)] })
}

export function zoomOut(): void {
  useFocus.setState({ zoomSeconds: null })
}

/** What the timeline shows: the part of the zoom that lies within a run, or else the whole run. */
export function useShownInterval(durationSeconds: number): Interval {
  const zoom = useFocus((focus) => focus.zoomSeconds)
  return useMemo(
    () =>
      zoom && zoom[0] < durationSeconds
        ? [zoom[0], Math.min(zoom[1], durationSeconds)]
        : [0, durationSeconds],
    [zoom, durationSeconds],
  )
}
