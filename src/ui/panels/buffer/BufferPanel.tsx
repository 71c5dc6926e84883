import { type MouseEvent, type ReactElement, useCallback, useMemo } from 'react'
import { useShallow } from 'zustand/react/shallow'
import { windowRowAt } from '../../../run/queries/window.ts'
import { zonesAt } from '../../../run/queries/zones.ts'
import { hasDetail } from '../../../run/series.ts'
import { formatSize } from '../../../text/numbers.ts'
import { Term } from '../../kit/controls/Term.tsx'
import { useLook } from '../../kit/canvas/pen.ts'
import { type Painter, useCanvas, useSize } from '../../kit/canvas/useCanvas.ts'
import { followTsn, useFocus } from '../../store/focus.ts'
import { useLayout } from '../../store/layout.ts'
import { usePlayback, usePlayheadSeconds } from '../../store/playback.ts'
import { flowOf, type Followed } from '../../store/followed.ts'
import { useHidesAnswers } from '../../store/quiz.ts'
import './buffer.css'
import { hasOtherGauges, otherGaugesAt } from './other-gauges.ts'
import { bufferHeight, paintBuffer, ROW_MARGIN, whoseBuffer } from './paint-buffer.ts'
import { BAND_HEIGHT } from './paint-gauge.ts'
import { pitchOf, SLOTS_HEIGHT } from './paint-row.ts'
import { bufferStatus, type BufferStatus } from './status.ts'

const NO_STATUS: BufferStatus = { text: '' }

function Heading(followed: Followed): ReactElement {
  const hidesAnswers = useHidesAnswers()
  // While the run plays, the figures would change too fast to be read.
  const { text, tsn } = usePlayback(
    useShallow(({ seconds, playing }) =>
      (playing || hidesAnswers) && hasDetail(followed.run, seconds)
        ? NO_STATUS
        : bufferStatus(followed, seconds),
    ),
  )
  return (
    <p className="buffer-status">
      <strong>
        <Term name="Receive buffer" />
      </strong>
      <span className="muted ellipsis">
        {whoseBuffer(followed) + formatSize(flowOf(followed).receiveBufferBytes)}
      </span>
      <span className="muted ellipsis buffer-detail" title={text}>
        {text}
      </span>
      {tsn !== undefined && (
        <button
          type="button"
          className="link-button muted screen-only"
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

interface Props extends Followed {
  /** Laid over the gauge's zones, in a box that runs from an empty buffer on the left to a full one on the right. */
  overGauge?: ReactElement
  hidesGauge?: boolean
}

export function BufferPanel({ run, flowIndex, overGauge, hidesGauge }: Props): ReactElement {
  const [ref, size] = useSize<HTMLDivElement>()
  const pageLook = useLook()
  const height = bufferHeight({ run, flowIndex }, hidesGauge) * pageLook.scale
  // An enlarged panel gives the picture more height, and its type grows with that.
  const growth = Math.max(1, Math.round((10 * size.height) / height) / 10)
  const look = useMemo(() => ({ ...pageLook, scale: pageLook.scale * growth }), [pageLook, growth])
  const tsn = useFocus((focus) => focus.tsn)
  const hidesFuture = useLayout((layout) => layout.hidesFuture)
  const paint = useCallback<Painter>(
    (context, seconds) =>
      paintBuffer(
        context,
        { run, flowIndex, width: size.width, look, tsn, hidesFuture, hidesGauge },
        seconds,
      ),
    [run, flowIndex, size.width, tsn, look, hidesFuture, hidesGauge],
  )
  const canvas = useCanvas(size, 'moving', paint)
  const marginPx = ROW_MARGIN * look.scale
  const tsnAt = ({ nativeEvent: { offsetX, offsetY } }: MouseEvent): number | undefined => {
    const row = windowRowAt(run, flowIndex, usePlayback.getState().seconds)
    if (!row || offsetY >= marginPx + SLOTS_HEIGHT * look.scale) return undefined
    return row.slots[Math.floor((offsetX - marginPx) / pitchOf(row, size.width - 2 * marginPx))]?.tsn
  }
  return (
    <div className="buffer">
      <Heading {...{ run, flowIndex }} />
      <div ref={ref} className="buffer-picture" style={{ height: `calc(${height}px * var(--growth, 1))` }}>
        <canvas
          ref={canvas}
          className="layer"
          role="img"
          aria-label="The receive window as a row of slots, by TSN. While the run is paused, the line above says what they show."
          onClick={(event) => followTsn(tsnAt(event) ?? null)}
          onMouseMove={(event) =>
            (event.currentTarget.title = tsnAt(event) ? `TSN ${tsnAt(event)}: click to follow it` : '')
          }
        />
        {overGauge && !hidesGauge && zonesAt(run, flowIndex, 0).length > 1 && (
          <div className="gauge-band" style={{ insetInline: marginPx, height: BAND_HEIGHT * look.scale }}>
            {overGauge}
          </div>
        )}
      </div>
      {hasOtherGauges({ run, flowIndex }) && <OtherGauges {...{ run, flowIndex }} />}
    </div>
  )
}
