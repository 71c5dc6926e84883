import { type KeyboardEvent, type PointerEvent, type ReactElement, useRef } from 'react'
import { moveEvent } from '../../../scenario/edits/events.ts'
import { formatSeconds, roundToDecimals } from '../../../text/numbers.ts'
import type { Interval } from '../../kit/charts/zoom.ts'
import { edit, useDocument } from '../../store/document.ts'
import { select, useFocus } from '../../store/focus.ts'
import type { Followed } from '../../store/followed.ts'
import { lifeSpan } from '../charts/series.ts'
import { remove } from '../editor/actions.ts'
import { describeEvent } from '../feed/events.ts'
import { secondsUnder } from './Scrubber.tsx'

/** More would lie on top of each other. Zooming in shows the rest. */
const MOST_MARKERS = 200
const DRAG_PX = 3
const KEY_SHARE = 0.01

/** The scenario's events above the timeline, where they can be dragged. */
export function EventMarkers({ interval }: { interval: Interval }): ReactElement {
  const scenario = useDocument((state) => state.scenario)
  const selection = useFocus((focus) => focus.selection)
  const pressedX = useRef(0)
  const [from, to] = interval
  const shown = [...scenario.events.entries()].filter(
    ([, { atSeconds }]) => atSeconds >= from && atSeconds <= to,
  )
  const decimals = Math.max(0, 3 - Math.floor(Math.log10(to - from)))
  const move = (index: number, seconds: number): void =>
    void edit((now) => moveEvent(now, index, roundToDecimals(seconds, decimals)), `event ${index}`)

  const onPointerMove = ({ currentTarget, pointerId, clientX }: PointerEvent, index: number): void => {
    if (!currentTarget.hasPointerCapture(pointerId) || Math.abs(clientX - pressedX.current) < DRAG_PX) return
    pressedX.current = -Infinity
    move(index, secondsUnder(clientX, currentTarget.parentElement as Element, interval))
  }
  const onKeyDown = (event: KeyboardEvent, index: number): void => {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key]
    if (direction) move(index, scenario.events[index].atSeconds + direction * KEY_SHARE * (to - from))
    else if (event.key === 'Delete') remove({ kind: 'event', index })
    else return
    event.preventDefault()
  }
  return (
    <div className="markers">
      {shown.slice(0, MOST_MARKERS).map(([index, event]) => {
        const label = `${describeEvent(scenario, event)} at ${formatSeconds(event.atSeconds)}`
        const up = 'link' in event && 'set' in event ? event.set.up : undefined
        return (
          <button
            key={index}
            type="button"
            style={{ left: `${(100 * (event.atSeconds - from)) / (to - from)}%` }}
            aria-label={label}
            aria-pressed={selection?.kind === 'event' && selection.index === index}
            title={`${label}. Drag to move it`}
            onClick={() => select({ kind: 'event', index })}
            onPointerDown={({ currentTarget, pointerId, clientX }) => {
              currentTarget.setPointerCapture(pointerId)
              pressedX.current = clientX
            }}
            onPointerMove={(pointer) => onPointerMove(pointer, index)}
            onKeyDown={(key) => onKeyDown(key, index)}
          >
            {'drop' in event ? '×' : up === undefined ? '◆' : up ? '▲' : '▼'}
          </button>
        )
      })}
    </div>
  )
}

/** Frames the life of the TSN that the user follows. */
export function LifeMarker({
  interval: [start, end],
  ...followed
}: Followed & { interval: Interval }): ReactElement | null {
  const life = lifeSpan(
    followed,
    useFocus((focus) => focus.tsn),
  )
  if (!life || life[1] < start || life[0] > end) return null
  const [left, right] = life.map(
    (seconds) => 100 * Math.max(0, Math.min(1, (seconds - start) / (end - start))),
  )
  return <div className="life-marker" style={{ left: `${left}%`, width: `${right - left}%` }} />
}
