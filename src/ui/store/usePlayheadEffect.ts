import { useLayoutEffect } from 'react'
import { usePlayback } from './playback.ts'

/** Calls `follow` now and at each move of the playhead, without a React render. Memoise it. */
export function usePlayheadEffect(follow: (seconds: number) => void): void {
  useLayoutEffect(() => {
    follow(usePlayback.getState().seconds)
    return usePlayback.subscribe((now, before) => {
      // After the canvases: text on a canvas makes the browser work out any style that has changed.
      if (now.seconds !== before.seconds) queueMicrotask(() => follow(now.seconds))
    })
  }, [follow])
}
