import { Table2 } from 'lucide-react'
import { type ReactElement, type ReactNode, useCallback, useMemo, useState } from 'react'
import { type Painter, useCanvas, useSize } from '../canvas/useCanvas.ts'
import { useAppearance } from '../../store/appearance.ts'
import { useLayout } from '../../store/layout.ts'
import { useEnlargeButton } from '../controls/Enlarge.tsx'
import { usePalette } from '../styles/palette.ts'
import './ChartFrame.css'
import { ChartTable } from './ChartTable.tsx'
import { type Annotation, type Density, type Drawing, layOutChart } from './layout.ts'
import { useListedOnScreen } from './on-screen.ts'
import { paintChart } from './paint.ts'
import { FONT_PX, textTransform } from './shapes.ts'
import type { ChartSpec } from './types.ts'

/** Lines are this much heavier in Present, to be seen from the back of a hall. */
const HALL_LINE_WEIGHT = 1.6

export interface ChartProps {
  /** Memoise it: the chart is laid out again whenever it changes. */
  spec: ChartSpec
  /** In place of the title, e.g. to explain its terms. */
  heading?: ReactNode
  /** Further buttons beside the title. */
  actions?: ReactNode
}

interface FrameProps extends ChartProps {
  density: Density
  /** The cursors and handlers that lie over the plot. */
  overlay: (drawing: Drawing) => ReactNode
}

/** A title, and under it the plot or its table. It fills the height that its parent gives it. */
export function ChartFrame({
  spec,
  heading,
  actions,
  density: ownDensity,
  overlay,
}: FrameProps): ReactElement {
  const [asTable, setAsTable] = useState(false)
  const [enlargeButton, isEnlarged] = useEnlargeButton(spec.title)
  const density = isEnlarged ? 'full' : ownDensity
  useListedOnScreen(spec)
  return (
    <figure className={`chart enlargeable ${density}`} aria-label={spec.title}>
      <figcaption>
        <span className="chart-title">
          {heading ?? <span>{spec.title}</span>}
          {density === 'compact' && spec.y.unit && <span className="muted">{` (${spec.y.unit})`}</span>}
        </span>
        <button
          type="button"
          className="button icon"
          aria-label={`${spec.title} as a table`}
          title="Show as a table"
          aria-pressed={asTable}
          onClick={() => setAsTable(!asTable)}
        >
          <Table2 />
        </button>
        {enlargeButton}
        {actions}
      </figcaption>
      <div className="chart-body">
        {asTable ? <ChartTable spec={spec} /> : <Plot spec={spec} density={density} overlay={overlay} />}
      </div>
    </figure>
  )
}

function Plot({ spec, density, overlay }: FrameProps): ReactElement {
  const [ref, size] = useSize<HTMLDivElement>()
  const palette = usePalette()
  const scale = useAppearance((appearance) => appearance.scale)
  const drawing = useMemo(
    () => (size.width > 0 ? layOutChart(spec, size, { palette, scale }, density) : null),
    [spec, size, palette, scale, density],
  )
  const weight = useLayout(({ mode }) => (mode === 'present' ? HALL_LINE_WEIGHT : 1))
  const paint = useCallback<Painter>(
    (context) => drawing && paintChart(context, drawing, FONT_PX * scale, weight),
    [drawing, scale, weight],
  )
  const canvas = useCanvas(size, 'still', paint)
  return (
    <div className="chart-plot" ref={ref}>
      <canvas ref={canvas} aria-hidden />
      {drawing && overlay(drawing)}
      {drawing?.callout && <Callout {...drawing.callout} scale={scale} />}
    </div>
  )
}

/** Apart from the canvas, as it lies above the overlay. */
function Callout({ paths, texts, scale }: Annotation & { scale: number }): ReactElement {
  return (
    <svg className="chart-callout" aria-hidden fontSize={FONT_PX * scale}>
      {paths.map(({ d, fill = 'none', stroke, width, dash, opacity }, index) => (
        <path
          key={index}
          {...{ d, fill, stroke, opacity }}
          strokeWidth={width}
          strokeDasharray={dash?.join(' ')}
        />
      ))}
      {texts.map((shape, index) => (
        <text
          key={index}
          transform={textTransform(shape)}
          dy="0.35em"
          textAnchor={shape.anchor}
          fill={shape.fill}
          fontWeight={shape.bold ? 600 : undefined}
        >
          {shape.text}
        </text>
      ))}
    </svg>
  )
}
