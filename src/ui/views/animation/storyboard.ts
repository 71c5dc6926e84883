import { range, sum } from 'd3'
import { runName } from '../../../experiments/run-names.ts'
import { flowName } from '../../../scenario/names.ts'
import { cutToWidth, textWidth } from '../../../text/fit.ts'
import { formatSeconds } from '../../../text/numbers.ts'
import { fillBox, write } from '../../kit/canvas/pen.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'
import { KEY_LINE_PX } from '../../panels/pipes/geometry.ts'
import { leastHeightOf } from '../../panels/pipes/places.ts'
import { clockWidth, paintClock } from '../../panels/timeline/Clock.tsx'
import { useDocument } from '../../store/document.ts'
import { chartPart } from './chart-part.ts'
import { buffer, bufferPartHeight, ladder, network, sentence, SENTENCE_HEIGHT } from './panel-parts.ts'
import type { Part, Setting } from './part.ts'

const HEADING_HEIGHT = 30
const [LARGE_PX, SMALL_PX, GAP_PX] = [19, 14, 12]

/** The run's name, the title and the clock, over a line that fills as the animation plays, so that a loop's start shows. */
const heading: Part = (setting, { width, height }) => {
  const { run, flowIndex, plan, look } = setting
  const { text, muted, border } = look.palette
  // Renaming a scenario starts no new run, so only the document knows its title.
  const { title } = useDocument.getState().scenario
  const about = [run.scenario.flows.length > 1 && flowName(run.scenario.flows[flowIndex]), title]
    .filter(Boolean)
    .join(' · ')
  const pace = `${plan.speed}× speed`
  const paceRight = width - clockWidth(formatSeconds(plan.toSeconds), LARGE_PX) - GAP_PX
  const name = cutToWidth(runName(run.scenario, flowIndex), 0.6 * paceRight, { px: LARGE_PX, bold: true })
  const y = height / 2 - 3
  return (context, _, seconds) => {
    write(context, name, 0, y, { colour: text, px: LARGE_PX, bold: true })
    const left = textWidth(name, { px: LARGE_PX, bold: true }) + GAP_PX
    const room = paceRight - textWidth(pace, { px: SMALL_PX }) - GAP_PX - left
    write(context, cutToWidth(about, room, { px: SMALL_PX }), left, y + 1, {
      colour: text,
      px: SMALL_PX,
    })
    write(context, pace, paceRight, y + 1, { colour: muted, px: SMALL_PX, align: 'right' })
    paintClock(context, seconds, width, y, LARGE_PX, text)
    const share = (seconds - plan.fromSeconds) / (plan.toSeconds - plan.fromSeconds)
    fillBox(context, border, 0, height - 2, width, 2)
    fillBox(context, muted, 0, height - 2, share * width, 2)
  }
}

/** Where each part of a frame stands, in the unscaled pixels that painters use. */
export interface Storyboard extends Size {
  places: (Size & { x: number; y: number; part: Part })[]
}

interface Row {
  leastHeight: number
  /** Its share of the height that is left over. */
  growth: number
  cells: { part: Part; share: number }[]
  /** It touches the row above. */
  isJoined?: boolean
}

const SLIDE_SHAPE = 16 / 9
/** The narrower the stage, the larger its type on a slide. The usual buffer needs this much to number its slots. */
const LEAST_WIDTH = 790
const [MARGIN_PX, ROW_GAP_PX, CELL_GAP_PX] = [10, 5, 14]
const [LEAST_NETWORK_HEIGHT, LEAST_LADDER_HEIGHT, LEAST_CHART_HEIGHT] = [170, 210, 112]
const CHARTS_IN_ROW = 3

function rowsOf(setting: Setting): Row[] {
  const { panels, charts } = setting.plan
  const fixed = (part: Part, leastHeight: number): Row => ({
    leastHeight,
    growth: 0,
    cells: [{ part, share: 1 }],
  })
  const top = [
    {
      name: 'network',
      part: network,
      share: 5,
      height: Math.max(LEAST_NETWORK_HEIGHT, leastHeightOf(setting.run.scenario) + KEY_LINE_PX),
    },
    { name: 'ladder', part: ladder, share: 3, height: LEAST_LADDER_HEIGHT },
  ].filter(({ name }) => panels.some((each) => each === name))
  const inRow = Math.ceil(charts.length / Math.ceil(charts.length / CHARTS_IN_ROW))
  return [
    fixed(heading, HEADING_HEIGHT),
    ...(top.length > 0
      ? [{ leastHeight: Math.max(...top.map(({ height }) => height)), growth: 3, cells: top }]
      : []),
    ...(panels.includes('buffer')
      ? [{ ...fixed(buffer, bufferPartHeight(setting)), isJoined: panels.includes('network') }]
      : []),
    ...(panels.some((name) => name !== 'ladder') ? [fixed(sentence, SENTENCE_HEIGHT)] : []),
    ...range(0, charts.length, inRow).map((first) => ({
      leastHeight: LEAST_CHART_HEIGHT,
      growth: 2,
      cells: charts.slice(first, first + inRow).map((name) => ({ part: chartPart(name), share: 1 })),
    })),
  ]
}

const heightOf = (rows: Row[]): number =>
  sum(rows, (row) => row.leastHeight + (row.isJoined ? 0 : ROW_GAP_PX)) - ROW_GAP_PX + 2 * MARGIN_PX

/** The smallest stage of a slide's shape that holds the panels. The buffer alone makes a strip. */
export function storyboardOf(setting: Setting): Storyboard {
  const rows = rowsOf(setting)
  const width = Math.max(LEAST_WIDTH, SLIDE_SHAPE * heightOf(rows))
  const growth = sum(rows, (row) => row.growth)
  const height = growth > 0 ? width / SLIDE_SHAPE : heightOf(rows)
  const places: Storyboard['places'] = []
  let y = MARGIN_PX
  for (const row of rows) {
    const rowHeight = row.leastHeight + (row.growth && ((height - heightOf(rows)) * row.growth) / growth)
    const perShare =
      (width - 2 * MARGIN_PX - (row.cells.length - 1) * CELL_GAP_PX) / sum(row.cells, ({ share }) => share)
    if (row.isJoined) y -= ROW_GAP_PX
    let x = MARGIN_PX
    for (const { part, share } of row.cells) {
      places.push({ part, x, y, width: share * perShare, height: rowHeight })
      x += share * perShare + CELL_GAP_PX
    }
    y += rowHeight + ROW_GAP_PX
  }
  return { width, height, places }
}
