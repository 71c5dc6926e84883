import { color, pathRound } from 'd3'
import { textWidth } from '../../../text/fit.ts'
import { roundToDecimals } from '../../../text/numbers.ts'
import type { Surface } from '../canvas/surface.ts'

type Attributes = Record<string, string | number | undefined>
type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number]

const FONT_FAMILY = 'Inter, Helvetica, Arial, sans-serif'
const ANCHORS = { left: undefined, start: undefined, center: 'middle', right: 'end', end: 'end' }
/** How far below each of a canvas's baselines the letters stand, in ems. Slide programs ignore `dominant-baseline`. */
const BASELINE_EMS = { top: 0.8, hanging: 0.77, middle: 0.3, alphabetic: 0, ideographic: -0.2, bottom: -0.2 }
const UNMOVED: Matrix = [1, 0, 0, 1, 0, 0]

/** The characters that XML forbids outright become spaces. */
function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')
    .replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`)
}

function element(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined || value === ''
      ? []
      : ` ${key}="${typeof value === 'number' ? roundToDecimals(value, 2) : escapeXml(value)}"`,
  )
  return `<${name}${written.join('')}>${content}</${name}>`
}

/** A colour as `#rrggbb` and an opacity, the one form that every program reads. */
function paintOf(how: 'fill' | 'stroke', style: unknown, alpha: number): Attributes {
  const mixed = /^color\(srgb (\S+) (\S+) ([^ )]+)(?: \/ ([^)]+))?\)$/.exec(String(style))
  const parsed = color(
    mixed
      ? `rgba(${mixed.slice(1, 4).map((share) => Math.round(255 * Number(share)))},${mixed[4] ?? 1})`
      : String(style),
  )
  const opacity = alpha * (parsed?.opacity ?? 1)
  return {
    [how]: parsed?.formatHex() ?? String(style),
    [`${how}-opacity`]: opacity < 1 ? opacity : undefined,
  }
}

function transformOf(matrix: Matrix): string | undefined {
  return matrix === UNMOVED
    ? undefined
    : `matrix(${matrix.map((each) => roundToDecimals(each, 4)).join(' ')})`
}

/** All that `save` keeps and `restore` brings back. */
class Styles {
  fillStyle: Surface['fillStyle'] = '#000000'
  strokeStyle: Surface['strokeStyle'] = '#000000'
  lineWidth = 1
  lineCap: CanvasLineCap = 'butt'
  lineJoin: CanvasLineJoin = 'miter'
  lineDashOffset = 0
  globalAlpha = 1
  font = '10px sans-serif'
  textAlign: CanvasTextAlign = 'start'
  textBaseline: CanvasTextBaseline = 'alphabetic'
  dash: number[] = []
  matrix = UNMOVED
  /** Each clip opens a group. */
  openGroups = 0
}
const STYLE_NAMES = Object.keys(new Styles()) as (keyof Styles)[]

/** A part of a path, with the transform under which it was given. */
interface Stretch {
  path: ReturnType<typeof pathRound>
  matrix: Matrix
}

/** Takes the calls that a canvas's painter makes, and writes them as SVG shapes and text. */
export class SvgSurface extends Styles implements Surface {
  private readonly parts: string[] = []
  private readonly saved: Partial<Styles>[] = []
  private stretches: Stretch[] = []

  toSvg(title: string, width: number, height: number): string {
    const root = {
      xmlns: 'http://www.w3.org/2000/svg',
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      'font-family': FONT_FAMILY,
    }
    const lines = ['', element('title', {}, escapeXml(title)), ...this.parts, '</g>'.repeat(this.openGroups)]
    return `${element('svg', root, lines.join('\n'))}\n`
  }

  save(): void {
    this.saved.push(Object.fromEntries(STYLE_NAMES.map((name) => [name, this[name]])))
  }

  restore(): void {
    const { openGroups } = this
    Object.assign(this, this.saved.pop())
    if (openGroups > this.openGroups) this.parts.push('</g>'.repeat(openGroups - this.openGroups))
  }

  transform(a: number, b: number, c: number, d: number, e: number, f: number): void {
    const [A, B, C, D, E, F] = this.matrix
    this.matrix = [
      A * a + C * b,
      B * a + D * b,
      A * c + C * d,
      B * c + D * d,
      A * e + C * f + E,
      B * e + D * f + F,
    ]
  }

  translate(x: number, y: number): void {
    this.transform(1, 0, 0, 1, x, y)
  }

  scale(x: number, y: number): void {
    this.transform(x, 0, 0, y, 0, 0)
  }

  rotate(angle: number): void {
    this.transform(Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle), 0, 0)
  }

  setLineDash(lengths: Iterable<number>): void {
    this.dash = [...lengths]
  }

  beginPath(): void {
    this.stretches = []
  }

  private get path(): Stretch['path'] {
    if (this.stretches.at(-1)?.matrix !== this.matrix)
      this.stretches.push({ path: pathRound(2), matrix: this.matrix })
    return this.stretches[this.stretches.length - 1].path
  }

  moveTo: Surface['moveTo'] = (...place) => this.path.moveTo(...place)
  lineTo: Surface['lineTo'] = (...place) => this.path.lineTo(...place)
  arc: Surface['arc'] = (...figures) => this.path.arc(...figures)
  arcTo: Surface['arcTo'] = (...figures) => this.path.arcTo(...figures)
  rect: Surface['rect'] = (...figures) => this.path.rect(...figures)
  bezierCurveTo: Surface['bezierCurveTo'] = (...figures) => this.path.bezierCurveTo(...figures)
  quadraticCurveTo: Surface['quadraticCurveTo'] = (...figures) => this.path.quadraticCurveTo(...figures)
  closePath: Surface['closePath'] = () => this.path.closePath()

  roundRect(x: number, y: number, width: number, height: number, radii: number | number[] = 0): void {
    const [first, second = first, third = first, fourth = second] = [radii].flat()
    const largest = Math.min(Math.abs(width), Math.abs(height)) / 2
    const [right, bottom] = [x + width, y + height]
    this.moveTo(x + width / 2, y)
    this.arcTo(right, y, right, bottom, Math.min(largest, second))
    this.arcTo(right, bottom, x, bottom, Math.min(largest, third))
    this.arcTo(x, bottom, x, y, Math.min(largest, fourth))
    this.arcTo(x, y, right, y, Math.min(largest, first))
    this.closePath()
  }

  private styleFor(how: 'fill' | 'stroke'): Attributes {
    if (how === 'fill') return paintOf(how, this.fillStyle, this.globalAlpha)
    return {
      fill: 'none',
      ...paintOf(how, this.strokeStyle, this.globalAlpha),
      'stroke-width': this.lineWidth,
      'stroke-linecap': this.lineCap === 'butt' ? undefined : this.lineCap,
      'stroke-linejoin': this.lineJoin === 'miter' ? undefined : this.lineJoin,
      'stroke-dasharray': this.dash.map((length) => roundToDecimals(length, 2)).join(' '),
      'stroke-dashoffset': this.lineDashOffset || undefined,
    }
  }

  /** On a canvas a path may open with a line, which then only marks its start. */
  private pathElements(attributes: Attributes): string[] {
    return this.stretches.map(({ path, matrix }) =>
      element('path', { d: String(path).replace(/^L/, 'M'), transform: transformOf(matrix), ...attributes }),
    )
  }

  fill(rule?: CanvasFillRule): void {
    this.parts.push(...this.pathElements({ ...this.styleFor('fill'), 'fill-rule': rule }))
  }

  stroke(): void {
    this.parts.push(...this.pathElements(this.styleFor('stroke')))
  }

  clip(rule?: CanvasFillRule): void {
    const id = `clip${this.parts.length}`
    const shape = element('clipPath', { id }, this.pathElements({ 'clip-rule': rule }).join(''))
    this.parts.push(`${shape}<g clip-path="url(#${id})">`)
    this.openGroups++
  }

  drawPathData(d: string, how: 'fill' | 'stroke'): void {
    if (d !== '')
      this.parts.push(element('path', { d, transform: transformOf(this.matrix), ...this.styleFor(how) }))
  }

  private drawRect(how: 'fill' | 'stroke', ...figures: Parameters<Surface['rect']>): void {
    const path = pathRound(2)
    path.rect(...figures)
    this.drawPathData(String(path), how)
  }

  fillRect: Surface['fillRect'] = (...figures) => this.drawRect('fill', ...figures)
  strokeRect: Surface['strokeRect'] = (...figures) => this.drawRect('stroke', ...figures)

  private drawText(how: 'fill' | 'stroke', text: string, x: number, y: number): void {
    const [, weight, size] = /(?:(\d{3}) )?([\d.]+)px/.exec(this.font) ?? []
    const font = { px: Number(size), bold: Number(weight) > 500 }
    const attributes = {
      x,
      y: y + BASELINE_EMS[this.textBaseline] * font.px,
      transform: transformOf(this.matrix),
      'font-size': font.px,
      'font-weight': weight === '400' ? undefined : weight,
      'text-anchor': ANCHORS[this.textAlign],
      // A reader without Inter gets another font, which must take the same room. Only Latin widths are known exactly.
      ...(/^[ -ÿ’–…]{2,}$/.test(text) && {
        textLength: textWidth(text, font),
        lengthAdjust: 'spacingAndGlyphs',
      }),
      ...this.styleFor(how),
    }
    this.parts.push(element('text', attributes, escapeXml(text)))
  }

  fillText: Surface['fillText'] = (text, x, y) => this.drawText('fill', text, x, y)
  strokeText: Surface['strokeText'] = (text, x, y) => this.drawText('stroke', text, x, y)
}
