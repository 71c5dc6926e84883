type Method =
  | 'save'
  | 'restore'
  | 'translate'
  | 'rotate'
  | 'scale'
  | 'transform'
  | 'beginPath'
  | 'moveTo'
  | 'lineTo'
  | 'arc'
  | 'arcTo'
  | 'rect'
  | 'bezierCurveTo'
  | 'quadraticCurveTo'
  | 'closePath'
  | 'fillRect'
  | 'strokeRect'
  | 'setLineDash'

type Style =
  | 'fillStyle'
  | 'strokeStyle'
  | 'lineWidth'
  | 'lineCap'
  | 'lineJoin'
  | 'lineDashOffset'
  | 'globalAlpha'
  | 'font'
  | 'textAlign'
  | 'textBaseline'

/**
 * What a painter may draw on: the part of a canvas's context that can also be written as SVG. A style is a plain
 * colour, never a pattern or gradient.
 */
export interface Surface extends Pick<CanvasRenderingContext2D, Method | Style> {
  roundRect(x: number, y: number, width: number, height: number, radii?: number | number[]): void
  fill(rule?: CanvasFillRule): void
  stroke(): void
  clip(rule?: CanvasFillRule): void
  fillText(text: string, x: number, y: number): void
  strokeText(text: string, x: number, y: number): void
  /** Only a surface that writes SVG has this. A canvas takes path data as a `Path2D`. */
  drawPathData?(d: string, how: 'fill' | 'stroke'): void
}

/** Fills or strokes a shape that is given as SVG path data. */
export function drawPathData(surface: Surface, d: string, how: 'fill' | 'stroke'): void {
  if (surface.drawPathData) surface.drawPathData(d, how)
  else (surface as CanvasRenderingContext2D)[how](new Path2D(d))
}
