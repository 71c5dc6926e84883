/** A chart as plain data: the page, its table and a standalone SVG are all made from this. */
export interface ChartSpec {
  title: string
  /** Under the title of an exported chart: what the page around it would have told. */
  subtitle?: string
  x: Axis
  y: Axis
  /** Painted in this order. */
  series: ChartSeries[]
  rules?: Rule[]
  callout?: Callout
  /** A stretch of the x axis to shade. */
  highlight?: [from: number, to: number]
}

export interface Axis {
  label: string
  unit?: string
  log?: boolean
  /** Without them the axis fits the data. A linear y axis always includes 0. */
  min?: number
  max?: number
  /** False lets a linear y axis start above 0. */
  fromZero?: boolean
  /** Ticks at whole numbers only. */
  whole?: boolean
  /** For the x axis: the names of the values 0, 1, 2 and so on. Bars need them. */
  categories?: string[]
}

/** A role in the palette, so that one description suits both themes and paper. `path` wraps after eight. */
export type Colour = 'text' | 'muted' | 'trouble' | 'good' | { path: number } | { zone: number }

export interface ChartSeries {
  label: string
  /** Beside the line on screen, where room is short. An empty one leaves the line unlabelled there. */
  shortLabel?: string
  /** A `step` holds each value until the next. A `backdrop` is a step filled downwards, with no read-out. */
  mark: 'line' | 'step' | 'points' | 'bars' | 'backdrop'
  /** Rising. */
  x: ArrayLike<number>
  /** NaN leaves a gap. */
  y: ArrayLike<number>
  /** A band around a line; error bars on points and bars. */
  low?: ArrayLike<number>
  high?: ArrayLike<number>
  /** Where the last step ends; by default, at the end of the axis. */
  untilX?: number
  colour: Colour
  /** 0 is solid; 1, 2 and so on are different dashes. */
  dash?: number
  /** 0 is a circle; 1, 2 and so on are other shapes. A dense line carries one now and then. */
  marker?: number
  /** Thin lines and hollow markers, for what is secondary. */
  light?: boolean
  /** Pale, behind another line of its colour. */
  faint?: boolean
  /** The series stretches the y axis no further than this. If that cuts it off, the chart states its peak. */
  reach?: number
  /** True keeps the series from stretching the y axis; it is clipped instead. */
  clipped?: boolean
  /** Names for the values 0, 1, 2 and so on. Such a series appears in read-outs and tables only. */
  valueNames?: string[]
}

/** A labelled reference line at a value of one axis. */
export interface Rule {
  axis: 'x' | 'y'
  value: number
  label: string
}

/** A remark above all lines, with a stroke down to a point. */
export interface Callout {
  x: number
  y: number
  /** The first that fits is shown. */
  wordings: string[]
}

/** Values over two axes of categories. */
export interface HeatMapSpec extends Pick<ChartSpec, 'title' | 'subtitle'> {
  x: { label: string; categories: string[] }
  y: { label: string; categories: string[] }
  /** By row, then column. NaN leaves a cell empty. */
  cells: number[][]
  /** The values at the two ends of the colour scale. */
  domain: [low: number, high: number]
}

/** Indexes into a chart's series and that series' values. */
export interface ChartPoint {
  series: number
  index: number
}
