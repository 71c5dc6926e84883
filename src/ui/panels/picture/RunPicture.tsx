import type { ReactElement } from 'react'
import type { Followed } from '../../store/followed.ts'
import { useHidesAnswers } from '../../store/quiz.ts'
import { usePlayback } from '../../store/playback.ts'
import { BufferPanel } from '../buffer/BufferPanel.tsx'
import { HasBufferBelow, NetworkPicture } from '../pipes/NetworkPicture.tsx'
import './picture.css'
import { sentenceAt } from './sentence.ts'

/** What is going on, and what it costs. It is left out while a lesson waits for an answer. */
export function KeySentence(followed: Followed): ReactElement | null {
  const isHidden = useHidesAnswers()
  const { start, cost, isAlarming } = usePlayback(({ seconds }) => sentenceAt(followed, seconds))
  if (isHidden) return null
  return (
    <p className="key-sentence">
      <span>{start}</span>
      {cost && <strong className={isAlarming ? 'trouble' : undefined}>{cost}</strong>}
    </p>
  )
}

/** The pipes, the buffer and the sentence of any run, filling their parent. `compact` leaves out the buffer and the key. */
export function RunPicture({
  run,
  flowIndex,
  compact = false,
}: Followed & { compact?: boolean }): ReactElement {
  return (
    <div className="run-picture">
      <HasBufferBelow value={!compact}>
        <NetworkPicture scenario={run.scenario} hasKey={!compact} {...{ run, flowIndex }} />
      </HasBufferBelow>
      {!compact && <BufferPanel {...{ run, flowIndex }} />}
      <KeySentence {...{ run, flowIndex }} />
    </div>
  )
}
