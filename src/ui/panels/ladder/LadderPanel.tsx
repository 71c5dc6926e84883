import { ZoomIn, ZoomOut } from 'lucide-react'
import { type MouseEvent, type ReactElement, useCallback } from 'react'
import { formatMs } from '../../../text/numbers.ts'
import { IconButton } from '../../kit/controls/Button.tsx'
import { useLook } from '../../kit/canvas/pen.ts'
import { type Painter, useCanvas, useSize } from '../../kit/canvas/useCanvas.ts'
import { followTsn, useFocus } from '../../store/focus.ts'
import { useLayout } from '../../store/layout.ts'
import { usePlayback } from '../../store/playback.ts'
import type { Followed } from '../../store/followed.ts'
import '../pipes/pipes.css'
import { marksAt, NOW_AT, paintLadder, rungsAt, SPANS_SECONDS, tsnNear, useLadderSpan } from './rungs.ts'

/** A sequence diagram of the packets around the playhead. Time runs downwards. */
export default function LadderPanel({ run, flowIndex }: Followed): ReactElement {
  const [ref, size] = useSize<HTMLDivElement>()
  const { spanSeconds } = useLadderSpan()
  const step = SPANS_SECONDS.indexOf(spanSeconds)
  const setStep = (to: number): void => useLadderSpan.setState({ spanSeconds: SPANS_SECONDS[to] })
  const look = useLook()
  const tsn = useFocus((focus) => focus.tsn)
  const hidesFuture = useLayout((layout) => layout.hidesFuture)
  const paint = useCallback<Painter>(
    (context, seconds) =>
      paintLadder(
        context,
        rungsAt({ run, flowIndex }, seconds, spanSeconds, size, look),
        marksAt({ run, flowIndex }, seconds, spanSeconds, size),
        size,
        tsn,
        look,
      ),
    [run, flowIndex, spanSeconds, size, tsn, look],
  )
  const canvas = useCanvas(size, 'moving', paint)
  const pick = ({ nativeEvent: { offsetX: x, offsetY: y } }: MouseEvent): void =>
    followTsn(
      tsnNear(rungsAt({ run, flowIndex }, usePlayback.getState().seconds, spanSeconds, size, look), { x, y }),
    )
  return (
    <>
      <div className="row">
        <strong>Sender</strong>
        <span className="grow" />
        <IconButton
          className="quiet"
          label="Show less time"
          icon={ZoomIn}
          disabled={step === 0}
          onClick={() => setStep(step - 1)}
        />
        <span className="muted small">{`${formatMs(1000 * spanSeconds)} ↓`}</span>
        <IconButton
          className="quiet"
          label="Show more time"
          icon={ZoomOut}
          disabled={step === SPANS_SECONDS.length - 1}
          onClick={() => setStep(step + 1)}
        />
        <span className="grow" />
        <strong>Receiver</strong>
      </div>
      <div className="network-sheet" ref={ref}>
        <canvas
          ref={canvas}
          className="layer"
          style={hidesFuture ? { clipPath: `inset(0 0 calc(${100 * (1 - NOW_AT)}% - 1px))` } : undefined}
          role="img"
          aria-label="Sequence diagram around the playhead. The list of packets under way gives the same as text."
          onClick={pick}
        />
      </div>
    </>
  )
}
