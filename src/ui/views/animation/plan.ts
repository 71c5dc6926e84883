import type { Run } from '../../../run/types.ts'
import { formatNumber } from '../../../text/numbers.ts'
import type { Interval } from '../../kit/charts/zoom.ts'
import type { ChartName } from '../../panels/charts/catalogue.ts'
import type { Appearance } from '../../store/appearance.ts'

export const ANIMATED_PANELS = ['network', 'ladder', 'buffer'] as const

export interface Stretch {
  fromSeconds: number
  toSeconds: number
  /** Simulated seconds for each second of the animation. */
  speed: number
}

/** All that the user chooses about an animation. */
export interface Plan extends Stretch {
  panels: (typeof ANIMATED_PANELS)[number][]
  charts: ChartName[]
  /** What the charts on the page show. */
  chartInterval: Interval
  widthPixels: number
  theme: Appearance['theme']
}

/** A GIF times its frames in hundredths of a second, of which this makes exactly four. */
export const FRAMES_PER_SECOND = 25
const USUAL_PLAYING_SECONDS = 6
export const LONGEST_PLAYING_SECONDS = 30

/** A few seconds of playback from the playhead, or the last ones of the run. */
export function stretchFrom(playheadSeconds: number, speed: number, durationSeconds: number): Stretch {
  const toMs = (seconds: number): number => Math.round(seconds * 1000) / 1000
  const span = USUAL_PLAYING_SECONDS * speed
  const fromSeconds = toMs(Math.max(0, Math.min(playheadSeconds, durationSeconds - span)))
  return { fromSeconds, toSeconds: Math.min(durationSeconds, toMs(fromSeconds + span)), speed }
}

export function frameCount({ fromSeconds, toSeconds, speed }: Stretch): number {
  return Math.round(((toSeconds - fromSeconds) / speed) * FRAMES_PER_SECOND)
}

export function playingSeconds(stretch: Stretch): number {
  return frameCount(stretch) / FRAMES_PER_SECOND
}

export function secondsOfFrame({ fromSeconds, speed }: Stretch, frame: number): number {
  return fromSeconds + (frame * speed) / FRAMES_PER_SECOND
}

/** Why a plan cannot be made, if it cannot. */
export function problemWith(plan: Plan, { simulatedSeconds, scenario }: Run): string | undefined {
  const inSeconds = (seconds: number): string => `${formatNumber(seconds, 6)} s`
  if (plan.panels.length + plan.charts.length === 0) return 'Choose at least one panel or chart.'
  if (plan.toSeconds <= plan.fromSeconds) return 'The stretch must end after it begins.'
  if (plan.toSeconds > scenario.durationSeconds)
    return `The run ends at ${inSeconds(scenario.durationSeconds)}.`
  if (plan.toSeconds > simulatedSeconds)
    return `The run has been simulated only as far as ${inSeconds(simulatedSeconds)}.`
  if (frameCount(plan) < 2) return 'That is too short to move. Choose a longer stretch or a lower speed.'
  if (playingSeconds(plan) <= LONGEST_PLAYING_SECONDS) return undefined
  const latest = inSeconds(plan.fromSeconds + LONGEST_PLAYING_SECONDS * plan.speed)
  return `That would play for ${inSeconds(playingSeconds(plan))}, and the most is ${LONGEST_PLAYING_SECONDS} s. End by ${latest}, or choose a higher speed.`
}
