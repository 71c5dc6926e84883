import { useLayoutEffect } from 'react'
import { create } from 'zustand'

export const SPEEDS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100]
/** Until there is a network to suit. */
export const USUAL_SPEED = 0.05

interface Playback {
  /** Changes every frame while playing. Select what follows from it, so that React renders only when that changes. */
  seconds: number
  playing: boolean
  /** Simulated seconds for each real second. */
  speed: number
  /** By the user, the address or a lesson. Until then the speed suits each network that is opened. */
  isSpeedChosen: boolean
}

/** The one playhead that every panel follows. */
export const usePlayback = create<Playback>(() => ({
  seconds: 0,
  playing: false,
  speed: USUAL_SPEED,
  isSpeedChosen: false,
}))

export function chooseSpeed(speed: number): void {
  usePlayback.setState({ speed, isSpeedChosen: true })
}

export function seek(seconds: number): void {
  usePlayback.setState({ seconds: Math.max(0, seconds) })
}

export function setPlaying(playing: boolean): void {
  usePlayback.setState({ playing })
}

/** Calls `follow` at each move of the playhead, until what this returns is called. */
export function onPlayheadMove(follow: (seconds: number) => void): () => void {
  return usePlayback.subscribe((now, before) => {
    if (now.seconds !== before.seconds) follow(now.seconds)
  })
}

/** Renders its component in every frame while playing, so keep that small. */
export function usePlayheadSeconds(): number {
  return usePlayback(({ seconds }) => seconds)
}

/** Calls `follow` now and at each move of the playhead, without a React render. Memoise it. */
export function usePlayheadEffect(follow: (seconds: number) => void): void {
  useLayoutEffect(() => {
    follow(usePlayback.getState().seconds)
    let isCurrent = true
    // After the canvases: text on a canvas makes the browser work out any style that has changed.
    const stop = onPlayheadMove((seconds) => queueMicrotask(() => isCurrent && follow(seconds)))
    return () => {
      // A move may still be queued, which would be drawn to the old time scale.
      isCurrent = false
      stop()
    }
  }, [follow])
}
