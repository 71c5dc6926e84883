import { type ReactElement, useCallback, useMemo } from 'react'
import { valueAt } from '../../../run/series.ts'
import type { Series } from '../../../run/types.ts'
import { useShownInterval } from '../../kit/charts/zoom.ts'
import { useLook } from '../../kit/canvas/pen.ts'
import { type Painter, useCanvas, useSize } from '../../kit/canvas/useCanvas.ts'
import { usePlayheadSeconds } from '../../store/playback.ts'
import { LIMIT_WORDS } from '../../kit/words.ts'
import { useFocus } from '../../store/focus.ts'
import { useLayout } from '../../store/layout.ts'
import { type Followed, pathNamesOf } from '../../store/followed.ts'
import { useDocument } from '../../store/document.ts'
import { lifeSpan, sourceOf } from '../charts/RunChart.tsx'
import { PanelMenu } from './PanelMenu.tsx'
import { EventMarkers } from './EventMarkers.tsx'
import { Scrubber } from './Scrubber.tsx'
import { paintStrip, STRIP_LOOKS, stripColumns } from './strips.ts'
import { Transport } from './Transport.tsx'

function Legend({ limits }: { limits: number[] }): ReactElement {
  return (
    <ul className="legend grow" aria-label="What holds a path back">
      {limits.flatMap((limit) => {
        const look = STRIP_LOOKS[limit]
        return look ? (
          <li key={limit}>
            <svg viewBox="0 0 1 1" aria-hidden>
              <rect
                y={look.top}
                width={1}
                height={look.bottom - look.top}
                fill={`var(--${look.colour})`}
                opacity={look.opacity}
              />
            </svg>
            {LIMIT_WORDS[limit]}
          </li>
        ) : (
          []
        )
      })}
    </ul>
  )
}

function PathNames({ limits, names }: { limits: Series[]; names: string[] }): ReactElement {
  const seconds = usePlayheadSeconds()
  return (
    <div className="strip-names">
      {limits.map((limit, index) => (
        <strong key={index} style={{ color: `var(--path-text-${index})` }}>
          {names[index]}
          <span className="visually-hidden">: {LIMIT_WORDS[valueAt(limit, seconds)]}</span>
        </strong>
      ))}
    </div>
  )
}

/** The transport, the events, and a strip for each path that shows what held it back. */
export function TimelinePanel({ followed }: { followed: Followed | undefined }): ReactElement {
  const durationSeconds = useDocument(({ scenario }) => scenario.durationSeconds)
  const isPage = useLayout(({ mode }) => mode === 'page')
  const tsn = useFocus((focus) => focus.tsn)
  const interval = useShownInterval(durationSeconds)
  const [ref, size] = useSize<HTMLDivElement>()
  const { palette } = useLook()
  const limits = useMemo(
    () => (followed ? sourceOf(followed, interval).own.paths.map((path) => path.limit) : []),
    [followed, interval],
  )
  const strips = useMemo(
    () =>
      limits.map((limit) =>
        stripColumns(limit, interval, Math.round(size.width), followed?.run.simulatedSeconds ?? 0),
      ),
    [limits, interval, size.width, followed],
  )
  const paint = useCallback<Painter>(
    (context) => {
      const pitch = size.height / strips.length
      strips.forEach((columns, index) =>
        paintStrip(context, columns, (index + 0.1) * pitch, pitch * 0.8, palette),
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
        <Legend limits={[...new Set(strips.flat())].sort()} />
        {isPage && <PanelMenu />}
      </Transport>
      <EventMarkers interval={interval} />
      <PathNames limits={limits} names={followed ? pathNamesOf(followed) : []} />
      <Scrubber interval={interval}>
        <div className="layer" ref={ref}>
          <canvas className="layer" ref={canvas} aria-hidden />
        </div>
      </Scrubber>
    </div>
  )
}
