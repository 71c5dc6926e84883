import { ChevronLeft, ChevronRight, Pause, Play, SkipBack } from 'lucide-react'
import type { ReactElement, ReactNode } from 'react'
import { formatNumber } from '../../../text/numbers.ts'
import { IconButton } from '../../kit/controls/Button.tsx'
import { Select } from '../../kit/controls/Field.tsx'
import { stepEvent, togglePlaying } from '../../store/clock.ts'
import { chooseSpeed, seek, SPEEDS, usePlayback } from '../../store/playback.ts'
import { useRun } from '../../store/run.ts'
import { WholeRunButton } from './ChartWindow.tsx'
import { Clock } from './Clock.tsx'
import './timeline.css'

export const SPEED_OPTIONS = SPEEDS.map((value) => ({ value, label: `${value}×` }))

/** Play, step and speed, for the one playhead. */
export function Transport({
  durationSeconds,
  children,
}: {
  durationSeconds: number
  children?: ReactNode
}): ReactElement {
  const hasNothingToPlay = useRun(({ held, run, compared }) => held !== null && !run && !compared)
  const playing = usePlayback((playback) => playback.playing) && !hasNothingToPlay
  const speed = usePlayback((playback) => playback.speed)
  return (
    <div className="row wrap transport">
      <IconButton label="Back to the start" icon={SkipBack} onClick={() => seek(0)} />
      <IconButton label="Previous event" icon={ChevronLeft} onClick={() => stepEvent(-1)} />
      <IconButton
        className="primary"
        label={playing ? 'Pause' : 'Play'}
        icon={playing ? Pause : Play}
        disabled={hasNothingToPlay}
        onClick={togglePlaying}
      />
      <IconButton label="Next event" icon={ChevronRight} onClick={() => stepEvent(1)} />
      <Select aria-label="Speed" options={SPEED_OPTIONS} value={speed} onChange={chooseSpeed} />
      <Clock />
      <span className="muted clock-end">{`of ${formatNumber(durationSeconds)} s`}</span>
      <WholeRunButton durationSeconds={durationSeconds} />
      {children}
    </div>
  )
}
