import { useLayoutEffect } from 'react'
import { create } from 'zustand'

export const SPEEDS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100]

/** Text that changes faster cannot be read, and each change costs the page a layout. */
const TEXT_REFRESH_MS = 550

interface Playback {
  /** Changes every frame while playing: canvases subscribe to it, and React reads `forText`. */
  seconds: number
  playing: boolean
  /** Simulated seconds for each real second. */
  speed: number
  forText: { seconds: number; refreshedAtMs: number }
}

/** The one playhead that every panel follows. */
export const usePlayback = create<Playback>(() => ({
  seconds: 0,
  playing: false,
  speed: 0.05,
  forText: { seconds: 0, refreshedAtMs: -Infinity },
}))

export function setPlayhead(changes: Partial<Pick<Playback, 'seconds' | 'playing'>>): void {
  const { seconds, playing, forText } = { ...usePlayback.getState(), ...changes }
  const nowMs = performance.now()
  const isDue = !playing || nowMs - forText.refreshedAtMs >= TEXT_REFRESH_MS
  usePlayback.setState({ seconds, playing, forText: isDue ? { seconds, refreshedAtMs: nowMs } : forText })
}

export function seek(seconds: number): void {
  setPlayhead({ seconds: Math.max(0, seconds) })
}

export function setPlaying(playing: boolean): void {
  setPlayhead({ playing })
}

/** Calls `follow` at each move of the playhead, until what this returns is called. */
export function onPlayheadMove(follow: (seconds: number) => void): () => void {
  return usePlayback.subscribe((now, before) => {
    if (now.seconds !== before.seconds) follow(now.seconds)
  })
}

/** The playhead for text: exact while paused, and refreshed about twice a second while playing. */
export function usePlayheadSeconds(): number {
  return usePlayback(({ forText }) => forText.seconds)
}

/** Calls `follow` now and at each move of the playhead, without a React render. Memoise it. */
export function usePlayheadEffect(follow: (seconds: number) => void): void {
  useLayoutEffect(() => {
    follow(usePlayback.getState().seconds)
    // After the canvases: text on a canvas makes the browser work out any style that has changed.
    return onPlayheadMove((seconds) => queueMicrotask(() => follow(seconds)))
  }, [follow])
}
