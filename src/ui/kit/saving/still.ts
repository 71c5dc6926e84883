/** A panel or a chart as a still picture under a heading. One painter makes both the SVG and the PNG. */
import { runName } from '../../../experiments/run-names.ts'
import { LINE_EMS, wrap } from '../../../text/fit.ts'
import { formatSeconds } from '../../../text/numbers.ts'
import { useAppearance } from '../../store/appearance.ts'
import { useDocument } from '../../store/document.ts'
import { currentlyFollowed, NO_FLOW } from '../../store/followed.ts'
import { usePlayback } from '../../store/playback.ts'
import { showsRun, useRun } from '../../store/run.ts'
import { fillBox, write } from '../canvas/pen.ts'
import type { Surface } from '../canvas/surface.ts'
import type { Size } from '../canvas/useCanvas.ts'
import { download, fileStem } from '../download.ts'
import { type Palette, PALETTES } from '../styles/palette.ts'
import { paintElement, sizeOfElement } from './paint-element.ts'
import { SvgSurface } from './svg-surface.ts'

export type StillFormat = 'SVG' | 'PNG'

export interface Still extends Size {
  title: string
  subtitle?: string
  paint(surface: Surface): void
}

/** A part of the page that can be saved as a picture. */
export interface Savable {
  name: string
  element: Element
  /** For a part that is not saved as it looks on the page. */
  ownStill?: (palette: Palette) => Still
}

const MARGIN_PX = 12
const [TITLE, SUBTITLE] = [{ px: 15, bold: true }, { px: 12 }]
/** Enough for a slide at full screen, or a column of print. */
const PNG_PIXELS_PER_UNIT = 3
/** The largest canvas that Safari makes. */
const MOST_PNG_PIXELS = 4096 ** 2

export function withHeading({ title, subtitle = '', width, height, paint }: Still, palette: Palette): Still {
  const lines = [
    ...wrap(title, width, TITLE).map((text) => ({ text, ...TITLE, colour: palette.text })),
    ...wrap(subtitle, width, SUBTITLE).map((text) => ({ text, ...SUBTITLE, colour: palette.muted })),
  ]
  const linePx = LINE_EMS * TITLE.px
  const top = 1.5 * MARGIN_PX + lines.length * linePx
  const size = { width: width + 2 * MARGIN_PX, height: Math.ceil(top + height + MARGIN_PX) }
  return {
    title,
    ...size,
    paint(surface) {
      fillBox(surface, palette.surface, 0, 0, size.width, size.height)
      lines.forEach(({ text, ...style }, line) =>
        write(surface, text, MARGIN_PX, MARGIN_PX + (line + 0.5) * linePx, style),
      )
      surface.translate(MARGIN_PX, top)
      paint(surface)
    },
  }
}

/** What the page around a panel would have told: the scenario, the run and the moment. */
function describeView(): string {
  const { scenario, view } = useDocument.getState()
  const isCompared = useRun.getState().compared !== null
  const followed = showsRun(view) && !isCompared ? currentlyFollowed() : undefined
  return [
    scenario.title,
    followed && followed.flowIndex !== NO_FLOW && runName(followed.run.scenario, followed.flowIndex),
    (followed ?? isCompared) && `at ${formatSeconds(usePlayback.getState().seconds)}`,
  ]
    .filter(Boolean)
    .join(' · ')
}

function panelStill({ name, element }: Savable): Still {
  const paint = (surface: Surface): void => paintElement(surface, element)
  return { title: name, subtitle: describeView(), ...sizeOfElement(element), paint }
}

export function toSvg({ title, width, height, paint }: Still): string {
  const surface = new SvgSurface()
  paint(surface)
  return surface.toSvg(title, width, height)
}

function toPng({ width, height, paint }: Still): Promise<Blob | null> {
  const ratio = Math.min(PNG_PIXELS_PER_UNIT, Math.sqrt(MOST_PNG_PIXELS / (width * height)))
  const canvas = Object.assign(document.createElement('canvas'), {
    width: width * ratio,
    height: height * ratio,
  })
  const context = canvas.getContext('2d')
  context?.scale(ratio, ratio)
  if (context) paint(context)
  return new Promise((resolve) => canvas.toBlob(resolve))
}

/** Saves in the theme that is on screen. */
export async function saveStill(savable: Savable, format: StillFormat): Promise<void> {
  const palette = PALETTES[useAppearance.getState().theme]
  const still = withHeading(savable.ownStill?.(palette) ?? panelStill(savable), palette)
  const file = format === 'SVG' ? new Blob([toSvg(still)], { type: 'image/svg+xml' }) : await toPng(still)
  if (!file) throw new Error('The browser could not make an image of this size.')
  download(`${fileStem(still.title)}.${format.toLowerCase()}`, file)
}
