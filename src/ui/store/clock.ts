import { beyondDetail, stepFrom } from '../../run/queries/steps.ts'
import { adjacentHappening, happeningsOf, type Topic } from '../../run/queries/happenings.ts'
import { seek, setPlaying, SPEEDS, usePlayback } from './playback.ts'
import { currentlyFollowed, type Followed, useRun } from './run.ts'
import { useScenario } from './scenario.ts'
import { useViews } from './views.ts'

/** After a longer gap, as in a hidden tab, the playhead does not leap. */
const LONGEST_FRAME_MS = 100

/** The Compare view puts its own runs under the playhead while it is open. */
let comparedRuns: Followed[] | undefined

export function playCompared(runs: Followed[] | undefined): void {
  comparedRuns = runs
}

function runsOnScreen(): Followed[] {
  return comparedRuns ?? [currentlyFollowed() ?? []].flat()
}

export function endSeconds(): number {
  const own = useScenario.getState().scenario.durationSeconds
  return Math.max(own, ...(comparedRuns ?? []).map(({ run }) => run.scenario.durationSeconds))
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
  usePlayback.setState(({ speed }) => ({ speed: SPEEDS[SPEEDS.indexOf(speed) + direction] ?? speed }))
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

/** To the next or previous thing that has an explanation. */
export function stepHappening(direction: 1 | -1, topic: Topic | null = null): void {
  moveToNearest(direction, ({ run, flowIndex }, seconds) => {
    const found = adjacentHappening(happeningsOf(run, flowIndex, topic), seconds, direction)
    const isWhole = run.detail.series === run.overview
    return found?.seconds ?? (isWhole ? seconds : beyondDetail(run, direction))
  })
}

/** Moves the playhead while playing, and asks for no frame while paused. */
export function runClock(): void {
  let frame = 0
  let lastMs: number | undefined
  const tick = (nowMs: number): void => {
    frame = requestAnimationFrame(tick)
    const { seconds, speed } = usePlayback.getState()
    const stepSeconds = (Math.min(nowMs - (lastMs ?? nowMs), LONGEST_FRAME_MS) * speed) / 1000
    lastMs = nowMs
    const arriving = runsOnScreen().filter(({ run }) => run.simulatedSeconds < run.scenario.durationSeconds)
    const readySeconds = Math.min(...arriving.map(({ run }) => run.simulatedSeconds))
    if (seconds + stepSeconds >= endSeconds()) pauseAt(endSeconds())
    else if (seconds < readySeconds) seek(Math.min(seconds + stepSeconds, readySeconds))
  }
  const startOrStop = (): void => {
    const shouldRun = usePlayback.getState().playing && runsOnScreen().length > 0
    if (shouldRun === (frame !== 0)) return
    cancelAnimationFrame(frame)
    lastMs = undefined
    frame = shouldRun ? requestAnimationFrame(tick) : 0
  }
  usePlayback.subscribe(startOrStop)
  useRun.subscribe(startOrStop)
  useScenario.subscribe(() => usePlayback.getState().seconds > endSeconds() && seek(endSeconds()))
  useViews.subscribe((now, before) => now.view !== before.view && setPlaying(false))
}
