/** The key at the foot of the picture. It explains what is on show, or was a moment ago, so that it does not flicker. */
import { sum } from 'd3'
import { queuedAt, sentBetween, windowGapsOn } from '../../../run/queries/link-use.ts'
import { isTransfer } from '../../../scenario/flow-kinds.ts'
import { cutToLength, textWidth } from '../../../text/fit.ts'
import {
  addArrowhead,
  type Box,
  outlineBox,
  paintCross,
  paintLostCapacity,
  paintRing,
} from '../../kit/canvas/marks.ts'
import { fillBox, write } from '../../kit/canvas/pen.ts'
import type { Surface } from '../../kit/canvas/surface.ts'
import { SMALL_TYPE_PX } from '../../kit/styles/palette.ts'
import { KEY_LINE_PX } from './geometry.ts'
import { type Ink, inksOf, kindOf, lanesNow, type Scene } from './scene.ts'

/** An entry stays for this much real time after its mark was last seen. */
const STAYS_REAL_SECONDS = 8
const STEP_REAL_SECONDS = 1
/** How many of a lane's latest packets are looked at, among all lanes together. */
const MOST_PACKETS = 1500
const [MARK_PX, SPACE_PX, GAP_PX] = [11, 5, 13]
const LONGEST_NAME = 28

interface OnShow {
  hasData: boolean
  hasCopy: boolean
  hasLoss: boolean
  hasGap: boolean
  hasAck: boolean
  hasControl: boolean
  otherFlows: Set<number>
}

function findOnShow(scene: Scene, seconds: number): OnShow {
  const { run, flowIndex, geometry } = scene
  const lanes = geometry.links.flatMap((link) => lanesNow(scene, link, seconds))
  const shown = {
    hasData: false,
    hasCopy: false,
    hasLoss: false,
    hasGap: false,
    hasAck: false,
    hasControl: false,
    otherFlows: new Set<number>(),
  }
  for (const now of lanes) {
    const { lane, sendings } = now
    const from = seconds - now.spanSeconds - (scene.isPlaying ? STAYS_REAL_SECONDS * scene.speed : 0)
    const [first, sent] = sentBetween(sendings, from, seconds)
    if (!lane.isPipe) {
      shown.hasAck ||= sent > first && !now.isBlurred
      continue
    }
    const [, end] = queuedAt(run, sendings, seconds)
    const stride = Math.ceil(((end - first) * lanes.length) / (2 * MOST_PACKETS))
    for (let index = first; index < end; index += stride) {
      const row = sendings.rows[index]
      const [kind, flow] = [kindOf(scene, row), run.detail.hops.flow[row]]
      if (kind === 'copy') shown.hasCopy = true
      else if (kind === 'lost') shown.hasLoss ||= index < sent
      if (kind === 'control') shown.hasControl = true
      else if (flow === flowIndex) shown.hasData = true
      else shown.otherFlows.add(flow)
    }
    shown.hasGap ||= lane.isBottleneck && windowGapsOn(run, flowIndex, now.channel, from, seconds).length > 0
  }
  return shown
}

const latest = new WeakMap<Scene, { seconds: number; shown: OnShow }>()

/** While the run plays, it is looked at once for each step of real time, at that step's end. */
function onShow(scene: Scene, playheadSeconds: number): OnShow {
  const stepSeconds = STEP_REAL_SECONDS * scene.speed
  const seconds = scene.isPlaying ? Math.ceil(playheadSeconds / stepSeconds) * stepSeconds : playheadSeconds
  let known = latest.get(scene)
  if (known?.seconds !== seconds) latest.set(scene, (known = { seconds, shown: findOnShow(scene, seconds) }))
  return known.shown
}

interface Entry {
  /** In full, and in short. */
  wordings: [string, string]
  paintMark(context: Surface, box: Box): void
}

function entriesOf(scene: Scene, shown: OnShow): Entry[] {
  const { run, flowIndex, palette, scale } = scene
  const inks = inksOf(scene)
  const flow = run.scenario.flows[flowIndex]
  const own = isTransfer(flow) ? inks[flowIndex].slice(0, Math.min(3, flow.paths.length)) : []
  const stripes = (context: Surface, { x, y, width, height }: Box, some: Ink[]): void =>
    some.forEach(({ solid }, index) =>
      fillBox(context, solid, x + (index * width) / some.length, y, width / some.length, height),
    )
  const entry = (isShown: boolean, wordings: Entry['wordings'], paintMark: Entry['paintMark']): Entry[] =>
    isShown ? [{ wordings, paintMark }] : []

  // Flows that look alike share an entry.
  const others = new Map<string, Ink>()
  for (const index of [...shown.otherFlows].sort((a, b) => a - b)) {
    const [ink] = inks[index]
    const differs = (others.get(ink.solid) ?? ink).names?.[0] !== ink.names?.[0]
    others.set(ink.solid, differs ? { ...ink, names: ['other flows', 'other flows'] } : ink)
  }
  return [
    ...entry(shown.hasData && own.length > 0, ['packet', 'packet'], (context, box) =>
      stripes(context, box, own),
    ),
    ...entry(
      own.length > 0,
      ['needed next by the receiver', 'needed next'],
      (context, { x, y, width, height }) =>
        paintRing(
          context,
          'awaited',
          { x: x + 1.5 * scale, y: y + 1.5 * scale, width: width - 3 * scale, height: height - 3 * scale },
          { palette, scale: 0.8 * scale },
        ),
    ),
    ...entry(
      shown.hasGap,
      scene.hidesReasons ? ['unused', 'unused'] : ['unused: receive window closed', 'window closed'],
      (context, box) => paintLostCapacity(context, [box], { palette, scale: 0.6 * scale }),
    ),
    ...[...others.values()].flatMap((ink) =>
      entry(
        true,
        (ink.names ?? ['', '']).map((name) => cutToLength(name, LONGEST_NAME)) as Entry['wordings'],
        (context, box) => stripes(context, box, [ink]),
      ),
    ),
    ...entry(shown.hasCopy, ['copy, sent again', 'copy'], (context, box) => {
      const { ofCopy, text } = own.at(-1) ?? inks[0][0]
      fillBox(context, ofCopy, box.x, box.y, box.width, box.height)
      outlineBox(context, text, box, 1.25, 2)
    }),
    ...entry(shown.hasLoss, ['lost packet', 'lost'], (context, { x, y, width }) =>
      paintCross(context, x + width / 2, y + width / 2, 0.8 * width, scene),
    ),
    ...entry(shown.hasControl, ['packet without data', 'no data'], (context, { x, y, width, height }) =>
      fillBox(context, palette.text, x + width / 3, y, width / 3, height),
    ),
    ...entry(shown.hasAck, ['acknowledgement', 'ack'], (context, { x, y, width }) => {
      context.beginPath()
      addArrowhead(context, x + width / 2, y + width / 2, 0.75 * width, -1)
      context.fillStyle = palette.muted
      context.fill()
    }),
  ]
}

export function paintKey(context: Surface, scene: Scene, seconds: number, hasDrops: boolean): void {
  const { geometry, palette, scale } = scene
  if (geometry.keyHeight === 0) return
  const shown = onShow(scene, seconds)
  const entries = entriesOf(scene, { ...shown, hasLoss: shown.hasLoss || hasDrops })
  const font = { px: SMALL_TYPE_PX * scale }
  const lines = Math.round(geometry.keyHeight / (KEY_LINE_PX * scale))
  // It keeps clear of the way from the receiver to its buffer.
  const { stem, width } = geometry
  const isStemLeft = stem !== undefined && stem.left < width / 2
  const [startPx, endPx] = isStemLeft
    ? [stem.right + GAP_PX * scale, width]
    : [2 * scale, (stem?.left ?? width) - SPACE_PX * scale]
  const widthOf = (text: string): number => textWidth(text, font) + (MARK_PX + SPACE_PX + GAP_PX) * scale
  const length = sum(entries, ({ wordings }) => widthOf(wordings[0])) <= endPx - startPx ? 0 : 1
  let [x, line] = [startPx, 0]
  for (const { wordings, paintMark } of entries) {
    const text = wordings[length]
    if (x + widthOf(text) - GAP_PX * scale > endPx) [x, line] = [startPx, line + 1]
    if (line >= lines) return
    const y = geometry.height - geometry.keyHeight + (line + 0.45) * KEY_LINE_PX * scale
    paintMark(context, { x, y: y - (MARK_PX * scale) / 2, width: MARK_PX * scale, height: MARK_PX * scale })
    write(context, text, x + (MARK_PX + SPACE_PX) * scale, y + 0.5, { ...font, colour: palette.text })
    x += widthOf(text)
  }
}
