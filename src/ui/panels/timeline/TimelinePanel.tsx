import { mean } from 'd3'
import { type ReactElement, type ReactNode, useCallback, useMemo } from 'react'
import { resultOf } from '../../../run/queries/per-flow.ts'
import { useKnownSeconds } from '../../kit/charts/known.ts'
import { type Interval, useShownInterval } from '../../kit/charts/zoom.ts'
import { useLook } from '../../kit/canvas/pen.ts'
import { type Painter, useCanvas, useSize } from '../../kit/canvas/useCanvas.ts'
import { useFocus } from '../../store/focus.ts'
import { flowOf, type Followed, pathNamesOf } from '../../store/followed.ts'
import { useDocument } from '../../store/document.ts'
import { lifeSpan, sourceOf } from '../charts/series.ts'
import { EventMarkers } from './EventMarkers.tsx'
import { Scrubber } from './Scrubber.tsx'
import { paintStrip, type Strip, stripOf, USE_LOOKS, USES } from './strips.ts'
import { Transport } from './Transport.tsx'

/** A use is listed once it takes this share of some strip. */
const LISTED_SHARE = 0.03

function Legend({ strips }: { strips: Strip[] }): ReactElement {
  return (
    <ul className="legend grow" aria-label="What each path’s narrowest link does">
      {USES.filter((use) => strips.some((strip) => (mean(strip[use]) ?? 0) > LISTED_SHARE)).map((use) => {
        const { words, colour, isLine, opacity } = USE_LOOKS[use]
        return (
          <li key={use}>
            <svg viewBox="0 0 1 1" aria-hidden>
              <rect
                y={isLine ? 0.4 : 0}
                width={1}
                height={isLine ? 0.2 : 1}
                fill={`var(--${colour})`}
                opacity={opacity}
              />
            </svg>
            <span>{words}</span>
          </li>
        )
      })}
    </ul>
  )
}

function stripsOf(followed: Followed, interval: Interval, columns: number, knownSeconds: number): Strip[] {
  const { run, flowIndex } = followed
  const endSeconds = resultOf(run, flowIndex).completionSeconds ?? run.simulatedSeconds
  const lifetime: Interval = [flowOf(followed).startSeconds, Math.min(endSeconds, knownSeconds)]
  return sourceOf(followed, interval).own.paths.map((path) => stripOf(path, interval, columns, lifetime))
}

interface Props {
  followed: Followed | undefined
  /** Stands at the end of the transport. */
  menu?: ReactNode
}

/** The transport, the events, and a strip for each path that shows where its capacity went. */
export function TimelinePanel({ followed, menu }: Props): ReactElement {
  const durationSeconds = useDocument(({ scenario }) => scenario.durationSeconds)
  const tsn = useFocus((focus) => focus.tsn)
  const interval = useShownInterval(durationSeconds)
  const [ref, size] = useSize<HTMLDivElement>()
  const { palette } = useLook()
  const knownSeconds = useKnownSeconds(interval)
  const strips = useMemo(
    () => (followed ? stripsOf(followed, interval, Math.round(size.width), knownSeconds) : []),
    [followed, interval, size.width, knownSeconds],
  )
  const paint = useCallback<Painter>(
    (context) => {
      const pitch = size.height / strips.length
      strips.forEach((strip, index) =>
        paintStrip(context, strip, (index + 0.1) * pitch, pitch * 0.8, palette),
      )
      const span =
        followed &&
        lifeSpan(followed, tsn)?.map((at) => ((at - interval[0]) / (interval[1] - interval[0])) * size.width)
      context.strokeStyle = palette.text
      context.lineWidth = 2
      if (span) context.strokeRect(span[0], 1, span[1] - span[0], size.height - 2)
    },
    [strips, size, palette, followed, tsn, interval],
  )
  const canvas = useCanvas(size, 'still', paint)
  return (
    <div className="timeline">
      <Transport durationSeconds={durationSeconds}>
        <Legend strips={strips} />
        {menu}
      </Transport>
      <EventMarkers interval={interval} />
      <div className="strip-names">
        {(followed ? pathNamesOf(followed) : []).map((name, index) => (
          <strong key={index} style={{ color: `var(--path-text-${index})` }}>
            {name}
          </strong>
        ))}
      </div>
      <Scrubber interval={interval}>
        <div className="layer" ref={ref}>
          <canvas className="layer" ref={canvas} aria-hidden />
        </div>
      </Scrubber>
    </div>
  )
}
