import { type ReactElement, useEffect, useRef, useState } from 'react'
import { formatSeconds } from '../../../text/numbers.ts'
import type { Followed } from '../../store/followed.ts'
import { type Film, filmOf } from './film.ts'
import { frameCount, type Plan, secondsOfFrame } from './plan.ts'

/** Any frame, just as the file will have it. */
export function Preview({ run, flowIndex, plan }: Followed & { plan: Plan }): ReactElement {
  const ref = useRef<HTMLCanvasElement>(null)
  const [chosen, choose] = useState(0)
  const [problem, setProblem] = useState<string>()
  const last = frameCount(plan) - 1
  const frame = Math.min(chosen, last)
  const film = useRef<Promise<Film>>(undefined)
  useEffect(() => void (film.current = undefined), [run, flowIndex, plan])
  // A frame of a long run may take a while, and of those asked for meanwhile only the latest is painted.
  const queue = useRef(Promise.resolve())
  useEffect(() => {
    let isWanted = true
    const show = async (): Promise<void> => {
      if (!isWanted) return
      const { context, paint } = await (film.current ??= filmOf({ run, flowIndex }, plan))
      await paint(frame)
      if (!ref.current) return
      const { width, height } = context.canvas
      Object.assign(ref.current, { width, height }).getContext('2d')?.drawImage(context.canvas, 0, 0)
      setProblem(undefined)
    }
    queue.current = queue.current.then(show).catch((error: Error) => setProblem(error.message))
    return () => void (isWanted = false)
  }, [run, flowIndex, plan, frame])
  return (
    <>
      <div className="animation-screen">
        <canvas ref={ref} role="img" aria-label="Preview" hidden={problem !== undefined} />
        {problem && <p className="trouble">{problem}</p>}
      </div>
      <input
        type="range"
        aria-label="Frame to preview"
        aria-valuetext={formatSeconds(secondsOfFrame(plan, frame))}
        max={last}
        value={frame}
        onChange={({ target }) => choose(target.valueAsNumber)}
      />
    </>
  )
}
