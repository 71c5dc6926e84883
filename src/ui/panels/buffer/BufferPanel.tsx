import { type MouseEvent, type ReactElement, useCallback, useMemo } from 'react'
import { useShallow } from 'zustand/react/shallow'
import { blockageAt, windowRowAt } from '../../../run/queries/window.ts'
import { seriesCovering, valueAt } from '../../../run/series.ts'
import { Term } from '../../kit/controls/Term.tsx'
import { formatMbps, formatSize } from '../../kit/format.ts'
import { useLook } from '../../kit/canvas/pen.ts'
import { type Painter, useCanvas, useSize } from '../../kit/canvas/useCanvas.ts'
import { PATH_STATE_WORDS, RATE_STATE_WORDS } from '../../kit/words.ts'
import { followTsn, useFocus } from '../../store/focus.ts'
import { useLayout } from '../../store/layout.ts'
import { usePlayback, usePlayheadSeconds } from '../../store/playback.ts'
import { flowOf, pathNamesOf, type Followed } from '../../store/followed.ts'
import './buffer.css'
import { CAPTIONS_HEIGHT, paintCaptions } from './paint-captions.ts'
import { gaugeHeight, paintGauge } from './paint-gauge.ts'
import { paintRow, pitchOf } from './paint-row.ts'
import { SLOTS_HEIGHT } from './slot-stamps.ts'
import { bufferStatus, recentStatus } from './status.ts'

/** From this speed on, single chunks pass too fast to read about, and the status sums up two seconds of playback. */
const TOO_FAST = 0.5

function StatusLine(followed: Followed): ReactElement {
  const { text, isBlocked, tsn } = usePlayback(
    useShallow(({ seconds, playing, speed }) =>
      playing && speed >= TOO_FAST
        ? recentStatus(followed, seconds, 2 * speed)
        : bufferStatus(followed, seconds),
    ),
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

/** What only some flows have: the rates of a receiver-driven scheme, and a send buffer with a limit. */
function OtherGauges(followed: Followed): ReactElement {
  const seconds = usePlayheadSeconds()
  const series = seriesCovering(followed.run, seconds).flows[followed.flowIndex]
  const { sendBufferBytes } = flowOf(followed)
  const usedBytes = valueAt(series.sendBufferBytes, seconds)
  return (
    <div className="row wrap buffer-others">
      {series.paths.map(({ advertisedRateMbps, rateState, state }, index) => {
        if (rateState.values.length === 0) return null
        const rateMbps = valueAt(advertisedRateMbps, seconds)
        const pathState = valueAt(state, seconds)
        return (
          <span key={index}>
            <strong style={{ color: `var(--path-text-${index})` }}>{pathNamesOf(followed)[index]}</strong>{' '}
            {rateMbps > 0 ? `may send ${formatMbps(rateMbps)}` : 'has no rate yet'} ·{' '}
            {RATE_STATE_WORDS[valueAt(rateState, seconds)]}
            {pathState > 0 && <strong> · {PATH_STATE_WORDS[pathState]}</strong>}
          </span>
        )
      })}
      {sendBufferBytes !== undefined && (
        <span className="row">
          <strong>
            <Term name="Send buffer" />
          </strong>
          <progress aria-label="Send buffer in use" max={sendBufferBytes} value={usedBytes} />
          {formatSize(usedBytes)} of {formatSize(sendBufferBytes)}
        </span>
      )}
    </div>
  )
}

export function BufferPanel({ run, flowIndex }: Followed): ReactElement {
  const [ref, size] = useSize<HTMLDivElement>()
  const pageLook = useLook()
  const height = (SLOTS_HEIGHT + CAPTIONS_HEIGHT + gaugeHeight({ run, flowIndex })) * pageLook.scale
  // An enlarged panel gives the picture more height, and its type grows with that.
  const growth = Math.max(1, Math.round((10 * size.height) / height) / 10)
  const look = useMemo(() => ({ ...pageLook, scale: pageLook.scale * growth }), [pageLook, growth])
  const tsn = useFocus((focus) => focus.tsn)
  const hidesFuture = useLayout((layout) => layout.hidesFuture)
  const paint = useCallback<Painter>(
    (context, seconds) => {
      const row = windowRowAt(run, flowIndex, seconds)
      const blockage = blockageAt(run, flowIndex, seconds)
      const rings = [
        { tsn: blockage?.cause === 'hole' ? blockage.tsn : null, colour: look.palette.trouble },
        { tsn, colour: look.palette.text },
      ]
      if (row) paintRow(context, row, size.width, rings, look)
      context.translate(0, SLOTS_HEIGHT * look.scale)
      if (row) paintCaptions(context, row, blockage !== null, size.width, look)
      context.translate(0, CAPTIONS_HEIGHT * look.scale)
      paintGauge(context, { run, flowIndex }, seconds, size.width, look, hidesFuture)
    },
    [run, flowIndex, size.width, tsn, look, hidesFuture],
  )
  const canvas = useCanvas(size, 'moving', paint)
  const tsnAt = ({ nativeEvent: { offsetX, offsetY } }: MouseEvent): number | undefined => {
    const row = windowRowAt(run, flowIndex, usePlayback.getState().seconds)
    if (!row || offsetY >= SLOTS_HEIGHT * look.scale) return undefined
    return row.slots[Math.floor(offsetX / pitchOf(row, size.width))]?.tsn
  }
  const hasOthers =
    flowOf({ run, flowIndex }).sendBufferBytes !== undefined ||
    run.overview.flows[flowIndex].paths[0].rateState.values.length > 0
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
      {hasOthers && <OtherGauges {...{ run, flowIndex }} />}
    </div>
  )
}
