import { fillBox, writePhrases } from '../../kit/canvas/pen.ts'
import { layOutChart } from '../../kit/charts/layout.ts'
import { paintAnnotation, paintChart } from '../../kit/charts/paint.ts'
import { FONT_PX } from '../../kit/charts/shapes.ts'
import type { Interval } from '../../kit/charts/zoom.ts'
import type { ChartName } from '../../panels/charts/catalogue.ts'
import { specOf } from '../../panels/charts/RunChart.tsx'
import { sourceOf } from '../../panels/charts/series.ts'
import type { Part, Setting } from './part.ts'

const [TITLE_PX, TITLE_HEIGHT] = [13, 18]
const LINE_WEIGHT = 1.3
const VEIL_OPACITY = 0.66

/** What the page's charts show, if the stretch lies within that. Otherwise as wide a window around it, or the stretch itself. */
function intervalOf({ run, plan }: Setting): Interval {
  const {
    fromSeconds,
    toSeconds,
    chartInterval: [first, last],
  } = plan
  if (first <= fromSeconds && toSeconds <= last) return [first, last]
  const width = Math.max(toSeconds - fromSeconds, last - first)
  const from = Math.max(
    0,
    Math.min((fromSeconds + toSeconds - width) / 2, run.scenario.durationSeconds - width),
  )
  return [from, from + width]
}

/** A chart that stands still, while the veil over its future draws back. */
export function chartPart(name: ChartName): Part {
  return (setting, { width, height }) => {
    const { look } = setting
    const { text, muted, surface } = look.palette
    const spec = specOf(name, sourceOf(setting, intervalOf(setting)))
    const drawing = layOutChart(spec, { width, height: height - TITLE_HEIGHT }, look, 'compact')
    const { plot, x, callout } = drawing
    const title = [
      { text: spec.title, colour: text, bold: true },
      { text: spec.y.unit ? ` (${spec.y.unit})` : '', colour: muted },
    ]
    return (context, _, seconds) => {
      writePhrases(context, title, width, TITLE_PX)
      context.translate(0, TITLE_HEIGHT)
      paintChart(context, drawing, FONT_PX, LINE_WEIGHT)
      const [now, top, tall] = [x(seconds), plot.top - 3, plot.bottom - plot.top + 6]
      context.globalAlpha = VEIL_OPACITY
      fillBox(context, surface, now, top, plot.right + 1 - now, tall)
      context.globalAlpha = 1
      fillBox(context, text, now - 0.5, top, 1.25, tall)
      if (callout && spec.callout && spec.callout.x <= seconds) paintAnnotation(context, callout, FONT_PX)
    }
  }
}
