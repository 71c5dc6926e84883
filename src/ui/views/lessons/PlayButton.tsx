import { Pause, Play } from 'lucide-react'
import type { ReactElement } from 'react'
import { IconButton } from '../../kit/controls/Button.tsx'
import { togglePlaying } from '../../store/clock.ts'
import { usePlayback } from '../../store/playback.ts'
import './PlayButton.css'

/** On a phone the lesson's card takes the timeline's place at the foot of the screen, so it needs a Play of its own. */
export function PlayButton(): ReactElement {
  const playing = usePlayback((playback) => playback.playing)
  return (
    <IconButton
      className="guide-play"
      label={playing ? 'Pause the run' : 'Play the run'}
      icon={playing ? Pause : Play}
      onClick={togglePlaying}
    />
  )
}
