import { cutToWidth } from '../../../text/fit.ts'
import type { Size } from '../canvas/useCanvas.ts'
import { PALETTES } from '../styles/palette.ts'
import { layOutChart } from './layout.ts'
import { boxPath, FONT_PX, type PathShape, type TextShape, textTransform, tidy } from './shapes.ts'
import type { ChartSpec } from './types.ts'

type Attributes = Record<string, string | number | undefined>

const PAPER = { palette: PALETTES.light, scale: 1.15 }
const MARGIN_PX = 12
const TITLE_PX = 15

export const PAPER_FONT = 'Inter, Helvetica, Arial, sans-serif'

/** Replaces the characters that XML forbids outright. */
export function withoutForbidden(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')
}

export function escapeXml(text: string): string {
  return withoutForbidden(text).replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`)
}

export function element(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined && value !== '')
    .map(([key, value]) => ` ${key}="${escapeXml(String(value))}"`)
  return `<${name}${written.join('')}>${content}</${name}>`
}

function pathElement({ d, fill = 'none', stroke, width, dash, opacity }: PathShape): string {
  if (d === '') return ''
  return element('path', {
    d,
    fill,
    stroke,
    opacity,
    'stroke-width': width,
    'stroke-dasharray': dash?.join(' '),
  })
}

function textElement(shape: TextShape): string {
  const { anchor, fill, bold, text } = shape
  const place = { transform: textTransform(shape), y: tidy(FONT_PX * PAPER.scale * 0.35) }
  return element(
    'text',
    { ...place, fill, 'text-anchor': anchor, 'font-weight': bold ? 600 : '' },
    escapeXml(text),
  )
}

/** A chart as a document of its own, on white, with its title, axis titles and full labels. */
export function chartToSvg(spec: ChartSpec, { width, height }: Size = { width: 720, height: 420 }): string {
  const top = MARGIN_PX + TITLE_PX * (spec.subtitle ? 3 : 2)
  const inner = { width: width - 2 * MARGIN_PX, height: height - top - MARGIN_PX }
  const { plot, marks, paths, texts, callout } = layOutChart(spec, inner, PAPER, 'full')
  const clip = element('path', { d: boxPath({ ...plot, top: plot.top - 4, bottom: plot.bottom + 4 }) })
  const body = [
    element('clipPath', { id: 'plot' }, clip),
    element(
      'g',
      { 'clip-path': 'url(#plot)', 'stroke-linejoin': 'round' },
      marks.map(pathElement).join('\n'),
    ),
    ...paths.concat(callout?.paths ?? []).map(pathElement),
    ...texts.concat(callout?.texts ?? []).map(textElement),
  ]
  return svgDocument(
    spec,
    { width, height },
    element('g', { transform: `translate(${MARGIN_PX} ${top})` }, body.join('\n')),
  )
}

export function svgDocument(
  { title, subtitle }: Pick<ChartSpec, 'title' | 'subtitle'>,
  { width, height }: Size,
  body: string,
): string {
  const heading = { x: MARGIN_PX, y: MARGIN_PX + TITLE_PX, 'font-size': TITLE_PX, 'font-weight': 600 }
  const parts = [
    element('title', {}, escapeXml(title)),
    element('rect', { width, height, fill: PAPER.palette.surface }),
    element(
      'text',
      { ...heading, fill: PAPER.palette.text },
      escapeXml(cutToWidth(title, width - 2 * MARGIN_PX, { px: TITLE_PX, bold: true })),
    ),
    subtitle
      ? element(
          'text',
          { x: MARGIN_PX, y: heading.y + 1.2 * TITLE_PX, fill: PAPER.palette.muted },
          escapeXml(cutToWidth(subtitle, width - 2 * MARGIN_PX, { px: FONT_PX * PAPER.scale })),
        )
      : '',
    body,
  ]
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': PAPER_FONT,
    'font-size': tidy(FONT_PX * PAPER.scale),
  }
  return `${element('svg', root, `\n${parts.join('\n')}\n`)}\n`
}
