import { mean } from 'd3'
import { type ReactElement, type ReactNode, useCallback, useMemo } from 'react'
import { resultOf } from '../../../run/queries/per-flow.ts'
import { seriesCovering } from '../../../run/series.ts'
import { useKnownSeconds } from '../../kit/charts/known.ts'
import { type Interval, useShownInterval } from '../../kit/charts/zoom.ts'
import { useLook } from '../../kit/canvas/pen.ts'
import { type Painter, useCanvas, useSize } from '../../kit/canvas/useCanvas.ts'
import { afterFirstRun } from '../../kit/controls/later.tsx'
import { flowOf, type Followed, pathNamesOf } from '../../store/followed.ts'
import { useDocument } from '../../store/document.ts'
import { Scrubber } from './Scrubber.tsx'
import { paintStrip, type Strip, stripOf, USE_LOOKS, USES } from './strips.ts'
import { Transport } from './Transport.tsx'

// The first picture can do without these, and without the editing code that they bring.
const EventMarkers = afterFirstRun(
  async () => (await import('./markers.tsx')).EventMarkers,
  <div className="markers" />,
)
const LifeMarker = afterFirstRun(async () => (await import('./markers.tsx')).LifeMarker)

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
  const { paths } = seriesCovering(run, interval[0], Math.min(interval[1], run.simulatedSeconds)).flows[
    flowIndex
  ]
  return paths.map((path) => stripOf(path, interval, columns, lifetime))
}

interface Props {
  followed: Followed | undefined
  /** Stands at the end of the transport. */
  menu?: ReactNode
}

/** The transport, the events, and a strip for each path that shows where its capacity went. */
export function TimelinePanel({ followed, menu }: Props): ReactElement {
  const durationSeconds = useDocument(({ scenario }) => scenario.durationSeconds)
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
    },
    [strips, size, palette],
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
        {followed && <LifeMarker {...followed} interval={interval} />}
      </Scrubber>
    </div>
  )
}
