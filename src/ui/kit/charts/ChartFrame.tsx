import { Table2 } from 'lucide-react'
import { type ReactElement, type ReactNode, useCallback, useMemo, useState } from 'react'
import { type Painter, type Size, useCanvas, useSize } from '../canvas/useCanvas.ts'
import { useLook } from '../canvas/pen.ts'
import { useLayout } from '../../store/layout.ts'
import { IconButton } from '../controls/Button.tsx'
import { useEnlargeButton } from '../controls/Enlarge.tsx'
import { SaveButton } from '../controls/SaveButton.tsx'
import type { Palette } from '../styles/palette.ts'
import './ChartFrame.css'
import { ChartTable } from './ChartTable.tsx'
import { type Annotation, type Density, type Drawing, layOutChart } from './layout.ts'
import { chartStill, paintAnnotation, paintChart } from './paint.ts'
import { FONT_PX } from './shapes.ts'
import type { ChartSpec } from './types.ts'

/** Lines are this much heavier in Present, to be seen from the back of a hall. */
const HALL_LINE_WEIGHT = 1.6
/** In a lower plot every line would look flat. */
const LEAST_PLOT_EMS = 1.75

export interface ChartProps {
  /** Memoise it: the chart is laid out again whenever it changes. */
  spec: ChartSpec
  /** In place of the title, e.g. to explain its terms. */
  heading?: ReactElement
  /** Further buttons beside the title. */
  actions?: ReactElement | false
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
  const still = useCallback((palette: Palette) => chartStill(spec, palette), [spec])
  const density = isEnlarged ? 'full' : ownDensity
  return (
    <figure className={`chart enlargeable ${density}`} aria-label={spec.title}>
      <figcaption>
        <span className="chart-title">
          {heading ?? <span>{spec.title}</span>}
          {density === 'compact' && spec.y.unit && <span className="muted">{` (${spec.y.unit})`}</span>}
        </span>
        {actions}
        <IconButton
          label={`${spec.title} as a table`}
          icon={Table2}
          aria-pressed={asTable}
          onClick={() => setAsTable(!asTable)}
        />
        <SaveButton name={spec.title} ownStill={still} />
        {enlargeButton}
      </figcaption>
      <div className="chart-body">
        {asTable ? <ChartTable spec={spec} /> : <Plot spec={spec} density={density} overlay={overlay} />}
      </div>
    </figure>
  )
}

function Plot({ spec, density, overlay }: FrameProps): ReactElement {
  const [ref, size] = useSize<HTMLDivElement>()
  const look = useLook()
  const fontPx = FONT_PX * look.scale
  const drawing = useMemo(() => {
    const laidOut = size.width > 0 ? layOutChart(spec, size, look, density) : null
    return laidOut && laidOut.plot.bottom - laidOut.plot.top >= LEAST_PLOT_EMS * fontPx ? laidOut : null
  }, [spec, size, look, density, fontPx])
  const weight = useLayout(({ mode }) => (mode === 'present' ? HALL_LINE_WEIGHT : 1))
  const paint = useCallback<Painter>(
    (context) => drawing && paintChart(context, drawing, fontPx, weight),
    [drawing, fontPx, weight],
  )
  const canvas = useCanvas(size, 'still', paint)
  return (
    <div className="chart-plot" ref={ref}>
      <canvas ref={canvas} aria-hidden />
      {!drawing && size.width > 0 && (
        <p className="muted small">There is too little room for this chart. Enlarge it, or hide a panel.</p>
      )}
      {drawing && overlay(drawing)}
      {drawing?.callout && <Callout callout={drawing.callout} size={size} fontPx={fontPx} />}
    </div>
  )
}

/** On a canvas of its own, as it lies above the overlay. */
function Callout({
  callout,
  size,
  fontPx,
}: {
  callout: Annotation
  size: Size
  fontPx: number
}): ReactElement {
  const paint = useCallback<Painter>(
    (context) => paintAnnotation(context, callout, fontPx),
    [callout, fontPx],
  )
  return <canvas ref={useCanvas(size, 'still', paint)} aria-hidden />
}
