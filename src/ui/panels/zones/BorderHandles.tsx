import { type KeyboardEvent, type PointerEvent, type ReactElement, useId, useState } from 'react'
import { useShallow } from 'zustand/react/shallow'
import { zonesAt } from '../../../run/queries/zones.ts'
import { updateOptions } from '../../../scenario/edits/flows.ts'
import { edit, endGesture, useDocument } from '../../store/document.ts'
import { idleOptions, resolveOptions } from '../../store/engine.ts'
import { useFollowed, useFollowedFlow } from '../../store/followed.ts'
import { usePlayback } from '../../store/playback.ts'
import { useIsSettingLocked } from '../../store/quiz.ts'
import { bordersOf, withBorderAt } from './borders.ts'
import './zones.css'

const KEY_STEPS: Partial<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  Home: -100,
  End: 100,
}

interface Props {
  pivots: number[]
  /** Where the run has shifted them by now. A handle rests there, and shows the set value while it is in use. */
  shifted?: number[]
  onChange: (pivots: number[], gesture: string) => void
}

/** A handle on each border between two zones. Their parent is the band of zones, from an empty buffer to a full one. */
export function BorderHandles({ pivots, shifted = pivots, onChange }: Props): ReactElement {
  const gesture = useId()
  const [inUse, setInUse] = useState<number>()
  const resting = bordersOf(shifted.length === pivots.length ? shifted : pivots)
  return (
    <>
      {bordersOf(pivots).map((percent, index) => {
        const moveTo = (to: number): void => {
          const moved = withBorderAt(pivots, index, to)
          if (String(moved) !== String(pivots)) onChange(moved, gesture)
        }
        const drag = ({ currentTarget, pointerId, clientX }: PointerEvent<HTMLElement>): void => {
          const band = currentTarget.offsetParent?.getBoundingClientRect()
          if (band && currentTarget.hasPointerCapture(pointerId))
            moveTo((100 * (clientX - band.left)) / band.width)
        }
        const press = (event: KeyboardEvent): void => {
          const step = KEY_STEPS[event.key]
          if (step === undefined) return
          // These keys move the playhead elsewhere on the page.
          event.preventDefault()
          event.stopPropagation()
          moveTo(percent + step * (event.shiftKey ? 10 : 1))
        }
        return (
          <div
            key={index}
            className="zone-handle screen-only"
            style={{ left: `${inUse === index ? percent : resting[index]}%` }}
            role="slider"
            tabIndex={0}
            title="Drag to set where this border starts"
            aria-label={`Zone border ${index + 1}`}
            aria-valuemin={0}
            aria-valuemax={100}
            aria-valuenow={percent}
            aria-valuetext={`${percent}% full`}
            onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
            onPointerMove={drag}
            onLostPointerCapture={endGesture}
            onKeyDown={press}
            onFocus={() => setInUse(index)}
            onBlur={() => setInUse(undefined)}
          >
            <span>{`${inUse === index ? percent : Math.round(resting[index])}%`}</span>
          </div>
        )
      })}
    </>
  )
}

/** The handles over the buffer's gauge, which set the zones of the flow that the panels follow. */
export default function GaugeHandles(): ReactElement | null {
  const flow = useFollowedFlow(useDocument(({ scenario }) => scenario))
  const isLocked = useIsSettingLocked(`flows.${flow?.id}.options.zonePivots`)
  const followed = useFollowed()
  const shifted = usePlayback(
    useShallow(({ seconds }) =>
      followed
        ? zonesAt(followed.run, followed.flowIndex, seconds)
            .slice(1)
            .map(({ fromShare }) => fromShare)
        : [],
    ),
  )
  if (!flow || isLocked || idleOptions(flow).has('zonePivots')) return null
  return (
    <BorderHandles
      pivots={resolveOptions(flow).zonePivots}
      shifted={shifted}
      onChange={(zonePivots, gesture) => edit((now) => updateOptions(now, flow.id, { zonePivots }), gesture)}
    />
  )
}
