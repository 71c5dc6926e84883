/**
 * Paints a part of the page as it is laid out now: its boxes, its texts, its inline SVG, and its canvases by their
 * own painters. So every panel can be saved, as shapes and real text, without code of its own for that.
 */
import { usePlayback } from '../../store/playback.ts'
import { forgetFont } from '../canvas/pen.ts'
import { drawPathData, type Surface } from '../canvas/surface.ts'
import { painters } from '../canvas/useCanvas.ts'

/** What is only there to be pressed or read aloud. */
const LEFT_OUT =
  '.button.icon, .save-panel, .screen-only, .visually-hidden, .chart-readout, details:not([open]) > :not(summary)'
/** How far the baseline lies below the middle of a line of Inter. */
const BASELINE_EMS = 0.364
const SIDES = ['Top', 'Right', 'Bottom', 'Left'] as const

const isPaint = (colour: string): boolean => !/^(none|url|rgba\(.*, 0\))/.test(colour)

function paintBox(
  surface: Surface,
  { left, top, right, bottom, width, height }: DOMRect,
  style: CSSStyleDeclaration,
): void {
  const radius = parseFloat(style.borderTopLeftRadius)
  if (isPaint(style.backgroundColor)) {
    surface.beginPath()
    surface.roundRect(left, top, width, height, radius)
    surface.fillStyle = style.backgroundColor
    surface.fill()
  }
  const widths = SIDES.map((side) =>
    isPaint(style[`border${side}Color`]) ? parseFloat(style[`border${side}Width`]) : 0,
  )
  if (widths.every((each) => each > 0)) {
    surface.beginPath()
    surface.roundRect(
      left + widths[0] / 2,
      top + widths[0] / 2,
      width - widths[0],
      height - widths[0],
      radius,
    )
    Object.assign(surface, { strokeStyle: style.borderTopColor, lineWidth: widths[0] })
    return surface.stroke()
  }
  const edges: Parameters<Surface['fillRect']>[] = [
    [left, top, width, widths[0]],
    [right - widths[1], top, widths[1], height],
    [left, bottom - widths[2], width, widths[2]],
    [left, top, widths[3], height],
  ]
  SIDES.forEach((side, index) => {
    surface.fillStyle = style[`border${side}Color`]
    if (widths[index] > 0) surface.fillRect(...edges[index])
  })
}

function writeLine(
  surface: Surface,
  text: string,
  left: number,
  { top, height }: DOMRect,
  style: CSSStyleDeclaration,
): void {
  surface.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`
  surface.fillText(text, left, top + height / 2 + BASELINE_EMS * parseFloat(style.fontSize))
}

/** A text in the lines into which the browser has broken it. */
function linesOf(node: Text): { text: string; box: DOMRect }[] {
  const lines: { text: string; box: DOMRect }[] = []
  const range = document.createRange()
  for (const { 0: character, index } of node.data.matchAll(/\s*\S/gu)) {
    const letter = character.trimStart()
    range.setStart(node, index + character.length - letter.length)
    range.setEnd(node, index + character.length)
    const [box, line] = [range.getBoundingClientRect(), lines.at(-1)]
    if (line && Math.abs(line.box.top - box.top) < box.height / 2) line.text += character
    else if (box.height > 0) lines.push({ text: letter, box })
  }
  return lines
}

function pathDataOf(shape: SVGGeometryElement): string {
  if (shape instanceof SVGPathElement) return shape.getAttribute('d') ?? ''
  if (shape instanceof SVGLineElement)
    return `M${shape.x1.baseVal.value},${shape.y1.baseVal.value}L${shape.x2.baseVal.value},${shape.y2.baseVal.value}`
  if (shape.hasAttribute('points'))
    return `M${shape.getAttribute('points')}${shape.tagName === 'polygon' ? 'Z' : ''}`
  const { x, y, width, height } = shape.getBBox()
  if (shape instanceof SVGRectElement) return `M${x},${y}h${width}v${height}h${-width}Z`
  const half = `a${width / 2},${height / 2} 0 0 0`
  return `M${x},${y + height / 2}${half} ${width},0${half} ${-width},0`
}

function paintShape(surface: Surface, shape: SVGGeometryElement, style: CSSStyleDeclaration): void {
  const { a, b, c, d, e, f } = shape.getScreenCTM() ?? new DOMMatrix()
  surface.transform(a, b, c, d, e, f)
  Object.assign(surface, {
    fillStyle: style.fill,
    strokeStyle: style.stroke,
    lineWidth: parseFloat(style.strokeWidth),
    lineCap: style.strokeLinecap,
  })
  surface.setLineDash(style.strokeDasharray.match(/[\d.]+/g)?.map(Number) ?? [])
  for (const how of ['fill', 'stroke'] as const)
    if (isPaint(style[how])) drawPathData(surface, pathDataOf(shape), how)
}

function paintCanvas(surface: Surface, canvas: HTMLCanvasElement, { left, top }: DOMRect): void {
  surface.translate(left, top)
  forgetFont(surface)
  painters.get(canvas)?.(surface, usePlayback.getState().seconds)
}

/** What a field shows. A slider shows nothing, since the number stands beside it. */
function valueOf(field: HTMLInputElement | HTMLSelectElement): string {
  if (field instanceof HTMLSelectElement) return field.selectedOptions[0]?.text ?? ''
  if (field.type === 'checkbox' || field.type === 'radio') return field.checked ? '☑' : '☐'
  return field.type === 'range' ? '' : field.value
}

/** A table is saved whole, even where the page shows it through a scrolling box. */
function isClipping(element: Element, style: CSSStyleDeclaration): boolean {
  return (
    element instanceof HTMLCanvasElement || (style.overflowX !== 'visible' && !element.querySelector('table'))
  )
}

function paintContents(surface: Surface, element: Element, style: CSSStyleDeclaration): void {
  for (const child of element.childNodes) {
    if (child instanceof Element) paintChild(surface, child)
    if (!(child instanceof Text)) continue
    surface.fillStyle = element instanceof SVGElement ? style.fill : style.color
    for (const { text, box } of linesOf(child)) writeLine(surface, text, box.left, box, style)
  }
}

function paintChild(surface: Surface, element: Element): void {
  const style = getComputedStyle(element)
  if (
    style.display === 'none' ||
    style.visibility !== 'visible' ||
    style.opacity === '0' ||
    element.matches(LEFT_OUT)
  )
    return
  const box = element.getBoundingClientRect()
  surface.save()
  surface.globalAlpha *= Number(style.opacity)
  if (element instanceof HTMLElement) paintBox(surface, box, style)
  if (isClipping(element, style)) {
    surface.beginPath()
    surface.rect(box.left, box.top, box.width, box.height)
    surface.clip()
  }
  if (element instanceof HTMLCanvasElement) paintCanvas(surface, element, box)
  else if (element instanceof SVGGeometryElement) paintShape(surface, element, style)
  else if (element instanceof HTMLInputElement || element instanceof HTMLSelectElement) {
    surface.fillStyle = style.color
    writeLine(surface, valueOf(element), box.left + parseFloat(style.paddingLeft), box, style)
  } else paintContents(surface, element, style)
  surface.restore()
}

/** The room that `paintElement` fills. */
export function sizeOfElement(element: Element): { width: number; height: number } {
  const { left, top } = element.getBoundingClientRect()
  const boxes = [element, ...element.querySelectorAll('table')].map((each) => each.getBoundingClientRect())
  return {
    width: Math.ceil(Math.max(...boxes.map(({ right }) => right)) - left),
    height: Math.ceil(Math.max(...boxes.map(({ bottom }) => bottom)) - top),
  }
}

/** Paints what an element holds, without its own frame, with its top left corner at the origin. */
export function paintElement(surface: Surface, element: Element): void {
  const { left, top } = element.getBoundingClientRect()
  surface.translate(-left, -top)
  Object.assign(surface, { textAlign: 'left', textBaseline: 'alphabetic' })
  paintContents(surface, element, getComputedStyle(element))
}
