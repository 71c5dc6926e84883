import { beyondDetail, stepFrom } from '../../run/queries/steps.ts'
import type { Topic } from '../../run/queries/happenings.ts'
import { adjacentStop } from '../../run/queries/key-moments.ts'
import { chooseSpeed, seek, setPlaying, SPEEDS, usePlayback } from './playback.ts'
import { useRun } from './run.ts'
import { currentlyFollowed, type Followed } from './followed.ts'
import { useDocument } from './document.ts'
import { suitableSpeed } from './speed.ts'

/** After a longer gap, as in a hidden tab, the playhead does not leap. */
const LONGEST_FRAME_MS = 100

function runsOnScreen(): Followed[] {
  return useRun.getState().compared ?? [currentlyFollowed() ?? []].flat()
}

export function endSeconds(): number {
  const own = useDocument.getState().scenario.durationSeconds
  return Math.max(own, ...(useRun.getState().compared ?? []).map(({ run }) => run.scenario.durationSeconds))
}

export function togglePlaying(): void {
  const { playing, seconds } = usePlayback.getState()
  if (!playing && seconds >= endSeconds()) seek(0)
  setPlaying(!playing)
}

export function pauseAt(seconds: number): void {
  usePlayback.setState({ playing: false, seconds: Math.max(0, Math.min(seconds, endSeconds())) })
}

export function changeSpeed(direction: 1 | -1): void {
  const { speed } = usePlayback.getState()
  chooseSpeed(SPEEDS[SPEEDS.indexOf(speed) + direction] ?? speed)
}

/** Sets the speed that suits the document's network, unless one has been chosen. */
export function suitSpeedToNetwork(): void {
  if (!usePlayback.getState().isSpeedChosen)
    usePlayback.setState({ speed: suitableSpeed(useDocument.getState().scenario) })
}

function moveToNearest(direction: 1 | -1, find: (followed: Followed, seconds: number) => number): void {
  const { seconds } = usePlayback.getState()
  const times = runsOnScreen()
    .map((followed) => find(followed, seconds))
    .filter((time) => (time - seconds) * direction > 0)
  pauseAt(times.length === 0 ? seconds : direction > 0 ? Math.min(...times) : Math.max(...times))
}

export function stepEvent(direction: 1 | -1): void {
  moveToNearest(direction, ({ run, flowIndex }, seconds) => stepFrom(run, flowIndex, seconds, direction))
}

/** To the next or previous thing that has an explanation, where it is plain to see. */
export function stepHappening(direction: 1 | -1, topic: Topic | null = null): void {
  moveToNearest(direction, ({ run, flowIndex }, seconds) => {
    const found = adjacentStop(run, flowIndex, topic, seconds, direction)
    const isWhole = run.detail.series === run.overview
    return found ?? (isWhole ? seconds : beyondDetail(run, direction))
  })
}

export function keepPlayheadWithinRun(): void {
  if (usePlayback.getState().seconds > endSeconds()) seek(endSeconds())
}

/** The playhead waits where a run that is still arriving ends. */
function advance(elapsedMs: number): void {
  const { seconds, speed } = usePlayback.getState()
  const nextSeconds = seconds + (Math.min(elapsedMs, LONGEST_FRAME_MS) * speed) / 1000
  const arriving = runsOnScreen().filter(({ run }) => run.simulatedSeconds < run.scenario.durationSeconds)
  const readySeconds = Math.min(...arriving.map(({ run }) => run.simulatedSeconds))
  if (nextSeconds >= endSeconds()) pauseAt(endSeconds())
  else if (seconds < readySeconds) seek(Math.min(nextSeconds, readySeconds))
}

/** Moves the playhead while playing, and asks for no frame while paused. */
export class Clock {
  private frame: number | undefined

  startOrStop(): void {
    if (usePlayback.getState().playing && runsOnScreen().length > 0) {
      this.frame ??= requestAnimationFrame((nowMs) => this.tick(nowMs, nowMs))
    } else if (this.frame !== undefined) {
      cancelAnimationFrame(this.frame)
      this.frame = undefined
    }
  }

  private tick(nowMs: number, lastMs: number): void {
    this.frame = requestAnimationFrame((nextMs) => this.tick(nextMs, nowMs))
    advance(nowMs - lastMs)
  }
}
