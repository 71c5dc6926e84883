import { type ReactElement, useEffect, useRef, useState } from 'react'
import { formatNumber, formatSize } from '../../../text/numbers.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { download, fileStem } from '../../kit/download.ts'
import { useDocument } from '../../store/document.ts'
import type { Followed } from '../../store/followed.ts'
import { videoConfigFor } from './encoder.ts'
import { frameCount, LONGEST_PLAYING_SECONDS, type Plan, playingSeconds } from './plan.ts'
import { type Format, renderAnimation } from './render.ts'

interface Props extends Followed {
  plan: Plan
  problem: string | undefined
  onBusy: (isBusy: boolean) => void
}

/** Undefined until the browser has answered. */
function useEncodesVideo(width: number): boolean | undefined {
  const [encodes, setEncodes] = useState<boolean>()
  useEffect(
    () =>
      void videoConfigFor({ width, height: (width * 9) / 16 }).then((config) =>
        setEncodes(config !== undefined),
      ),
    [width],
  )
  return encodes
}

/** The length of the animation, and the buttons that make it, with its progress. */
export function Saving({ plan, problem, onBusy, ...followed }: Props): ReactElement {
  const [job, setJob] = useState<{ format: Format; done: number }>()
  const [outcome, setOutcome] = useState<{ of: Plan; text: string; isError?: boolean }>()
  const encodesVideo = useEncodesVideo(plan.widthPixels)
  const running = useRef<AbortController>(undefined)
  useEffect(() => () => running.current?.abort(), [])

  const end = (text: string, isError?: boolean): void => {
    running.current?.abort()
    setJob(undefined)
    setOutcome({ of: plan, text, isError })
    onBusy(false)
  }
  const save = async (format: Format): Promise<void> => {
    const { signal } = (running.current = new AbortController())
    setJob({ format, done: 0 })
    setOutcome(undefined)
    onBusy(true)
    try {
      const file = await renderAnimation(followed, plan, format, signal, (done) => setJob({ format, done }))
      const name = `${fileStem(useDocument.getState().scenario.title)}.${format}`
      download(name, file)
      end(`Saved as ${name}, ${formatSize(file.size)}.`)
    } catch (error) {
      if (!signal.aborted)
        end(`The ${format.toUpperCase()} could not be made. ${(error as Error).message}`, true)
    }
  }
  // The button that began the work cancels it, and so keeps the focus.
  const button = (format: Format, label: string, isPossible = true): ReactElement => (
    <Button
      className={format === 'gif' ? 'primary' : ''}
      disabled={job ? job.format !== format : problem !== undefined || !isPossible}
      onClick={() => (job ? end('Cancelled. Nothing was saved.') : void save(format))}
    >
      {job?.format === format ? 'Cancel' : label}
    </Button>
  )
  const shown = outcome?.of === plan ? outcome : undefined
  const trouble = problem ?? (shown?.isError && shown.text)
  const length = `Plays for ${formatNumber(playingSeconds(plan), 4)} s, in ${frameCount(plan)} frames. The most is ${LONGEST_PLAYING_SECONDS} s.`
  return (
    <div className="stack animation-saving">
      <div className="row wrap">
        {trouble ? (
          <p className="grow trouble" role="alert">
            {trouble}
          </p>
        ) : (
          <p className="grow" role="status">
            <span>{`${length} `}</span>
            <strong>{shown?.text}</strong>
          </p>
        )}
        {job && <progress aria-label="Frames done" max={frameCount(plan)} value={job.done} />}
        {button('gif', 'Save as GIF')}
        {button('mp4', 'Save as MP4', encodesVideo === true)}
      </div>
      {encodesVideo === false && (
        <p className="muted small">
          This browser cannot encode MP4 (H.264 video)
          <span>{isSecureContext ? '' : ' on a page without HTTPS'}</span>. The GIF shows the same.
        </p>
      )}
    </div>
  )
}
