import { create } from 'zustand'
import { usePlayback } from './playback.ts'

/** Text that changes faster cannot be read, and each change costs the page a layout. */
const REFRESH_MS = 550

const useReadable = create(() => ({ seconds: usePlayback.getState().seconds }))

let refreshedAtMs = 0
usePlayback.subscribe(({ seconds, playing }) => {
  const nowMs = performance.now()
  if (playing && nowMs - refreshedAtMs < REFRESH_MS) return
  refreshedAtMs = nowMs
  useReadable.setState({ seconds })
})

/** The playhead for text: exact while paused, and refreshed about twice a second while playing. */
export function usePlayheadSeconds(): number {
  return useReadable(({ seconds }) => seconds)
}
