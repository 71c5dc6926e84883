import { create } from 'zustand'

export const SPEEDS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100]

interface Playback {
  /** Changes every frame while playing: canvases subscribe to it, and React reads it through a coarser hook. */
  seconds: number
  playing: boolean
  /** Simulated seconds for each real second. */
  speed: number
}

/** The one playhead that every panel follows. */
export const usePlayback = create<Playback>(() => ({ seconds: 0, playing: false, speed: 0.05 }))

export function seek(seconds: number): void {
  usePlayback.setState({ seconds: Math.max(0, seconds) })
}

export function setPlaying(playing: boolean): void {
  usePlayback.setState({ playing })
}
