import { type MouseEvent, type ReactElement, useCallback, useMemo } from 'react'
import { useShallow } from 'zustand/react/shallow'
import { windowRowAt } from '../../../run/queries/window.ts'
import { formatSize } from '../../../text/numbers.ts'
import { Term } from '../../kit/controls/Term.tsx'
import { useLook } from '../../kit/canvas/pen.ts'
import { type Painter, useCanvas, useSize } from '../../kit/canvas/useCanvas.ts'
import { followTsn, useFocus } from '../../store/focus.ts'
import { useLayout } from '../../store/layout.ts'
import { usePlayback, usePlayheadSeconds } from '../../store/playback.ts'
import { flowOf, type Followed } from '../../store/followed.ts'
import './buffer.css'
import { hasOtherGauges, otherGaugesAt } from './other-gauges.ts'
import { bufferHeight, paintBuffer } from './paint-buffer.ts'
import { pitchOf } from './paint-row.ts'
import { SLOTS_HEIGHT } from './slot-stamps.ts'
import { statusAtSpeed } from './status.ts'

function StatusLine(followed: Followed): ReactElement {
  const { text, isBlocked, tsn } = usePlayback(
    useShallow(({ seconds, playing, speed }) => statusAtSpeed(followed, seconds, playing ? speed : 0)),
  )
  return (
    <p className="buffer-status">
      <strong>
        <Term name="Receive buffer" />
      </strong>
      <span className="muted">{formatSize(flowOf(followed).receiveBufferBytes)}</span>
      <span className={isBlocked ? 'trouble' : 'muted'}>{text}</span>
      {tsn !== undefined && (
        <button
          type="button"
          className="link-button muted"
          aria-label={`Follow TSN ${tsn}`}
          onClick={() => followTsn(tsn)}
        >
          Follow
        </button>
      )}
    </p>
  )
}

function OtherGauges(followed: Followed): ReactElement {
  const { rates, sendBuffer } = otherGaugesAt(followed, usePlayheadSeconds())
  return (
    <div className="row wrap buffer-others">
      {rates.map(({ pathIndex, name, words, trouble }) => (
        <span key={pathIndex}>
          <strong style={{ color: `var(--path-text-${pathIndex})` }}>{name}</strong>
          <span>{` ${words}`}</span>
          {trouble && <strong>{` · ${trouble}`}</strong>}
        </span>
      ))}
      {sendBuffer && (
        <span className="row">
          <strong>
            <Term name="Send buffer" />
          </strong>
          <progress aria-label="Send buffer in use" max={sendBuffer.bytes} value={sendBuffer.usedBytes} />
          <span>{sendBuffer.words}</span>
        </span>
      )}
    </div>
  )
}

export function BufferPanel({ run, flowIndex }: Followed): ReactElement {
  const [ref, size] = useSize<HTMLDivElement>()
  const pageLook = useLook()
  const height = bufferHeight({ run, flowIndex }) * pageLook.scale
  // An enlarged panel gives the picture more height, and its type grows with that.
  const growth = Math.max(1, Math.round((10 * size.height) / height) / 10)
  const look = useMemo(() => ({ ...pageLook, scale: pageLook.scale * growth }), [pageLook, growth])
  const tsn = useFocus((focus) => focus.tsn)
  const hidesFuture = useLayout((layout) => layout.hidesFuture)
  const paint = useCallback<Painter>(
    (context, seconds) =>
      paintBuffer(context, { run, flowIndex, width: size.width, look, tsn, hidesFuture }, seconds),
    [run, flowIndex, size.width, tsn, look, hidesFuture],
  )
  const canvas = useCanvas(size, 'moving', paint)
  const tsnAt = ({ nativeEvent: { offsetX, offsetY } }: MouseEvent): number | undefined => {
    const row = windowRowAt(run, flowIndex, usePlayback.getState().seconds)
    if (!row || offsetY >= SLOTS_HEIGHT * look.scale) return undefined
    return row.slots[Math.floor(offsetX / pitchOf(row, size.width))]?.tsn
  }
  return (
    <div className="buffer">
      <StatusLine {...{ run, flowIndex }} />
      <div ref={ref} className="buffer-picture" style={{ height: `calc(${height}px * var(--growth, 1))` }}>
        <canvas
          ref={canvas}
          className="layer"
          role="img"
          aria-label="The receive window as a row of slots, by TSN. The line above says what they show."
          onClick={(event) => followTsn(tsnAt(event) ?? null)}
          onMouseMove={(event) =>
            (event.currentTarget.title = tsnAt(event) ? `TSN ${tsnAt(event)}: click to follow it` : '')
          }
        />
      </div>
      {hasOtherGauges({ run, flowIndex }) && <OtherGauges {...{ run, flowIndex }} />}
    </div>
  )
}
