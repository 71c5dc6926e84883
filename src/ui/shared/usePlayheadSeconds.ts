import { useEffect, useState } from 'react'
import { usePlayback } from '../store/playback.ts'

const REFRESH_MS = 200

/** The playhead for text: exact while paused, and refreshed a few times a second while playing. */
export function usePlayheadSeconds(): number {
  const [seconds, setSeconds] = useState(() => usePlayback.getState().seconds)
  useEffect(() => {
    let shownAtMs = 0
    setSeconds(usePlayback.getState().seconds)
    return usePlayback.subscribe((playback) => {
      const nowMs = performance.now()
      if (playback.playing && nowMs - shownAtMs < REFRESH_MS) return
      shownAtMs = nowMs
      setSeconds(playback.seconds)
    })
  }, [])
  return seconds
}
