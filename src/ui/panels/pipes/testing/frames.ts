import { recordRun } from '../../../../experiments/simulate.ts'
import { textWidth } from '../../../../text/fit.ts'
import { PALETTES } from '../../../kit/styles/palette.ts'
import { geometryOf } from '../layout.ts'
import { placeLabels } from '../labels.ts'
import { looksOf } from '../legends.ts'
import { paintMoving } from '../paint-moving.ts'
import type { Scene } from '../scene.ts'
import type { Scenario, SctpFlow } from '../../../../scenario/types.ts'
import type { Surface } from '../../../kit/canvas/surface.ts'
import type { Plate } from '../space.ts'

export type Sheet = [width: number, height: number, scale: number]

/** What a painter drew, in the picture's own coordinates and in order. */
export interface Painting {
  boxes: (Plate & { fill: string })[]
  outlines: (Plate & { stroke: string })[]
  texts: (Plate & { text: string; px: number })[]
}

/** Runs a painter on a surface that keeps its boxes and texts, and passes over all other shapes. */
export function paintingOf(paint: (context: Surface) => void): Painting {
  const painting: Painting = { boxes: [], outlines: [], texts: [] }
  const origin = { x: 0, y: 0, angle: 0 }
  const placed = (x: number, y: number): typeof origin => {
    const [cos, sin] = [Math.cos(origin.angle), Math.sin(origin.angle)]
    return { x: origin.x + x * cos - y * sin, y: origin.y + x * sin + y * cos, angle: origin.angle }
  }
  const plateOf = (...[x, y, width, height]: number[]): Plate => ({
    ...placed(x + width / 2, y + height / 2),
    width,
    height,
  })
  let path: Plate | undefined
  const ignore = (): void => undefined
  const context = {
    ...{ fillStyle: '', strokeStyle: '', font: '', textAlign: 'left' },
    ...{ moveTo: ignore, lineTo: ignore, closePath: ignore, setLineDash: ignore },
    translate: (x: number, y: number) => Object.assign(origin, placed(x, y)),
    rotate: (angle: number) => (origin.angle += angle),
    beginPath: () => (path = undefined),
    roundRect: (...box: number[]) => (path = plateOf(...box)),
    fillRect: (...box: number[]): unknown =>
      painting.boxes.push({ ...plateOf(...box), fill: context.fillStyle }),
    fill: (): unknown => path && painting.boxes.push({ ...path, fill: context.fillStyle }),
    stroke: (): unknown => path && painting.outlines.push({ ...path, stroke: context.strokeStyle }),
    fillText(text: string, x: number, y: number) {
      const [weight, px] = context.font.split(' ').map(parseFloat)
      const width = textWidth(text, { px, bold: weight > 400 })
      const left = x - width * ({ center: 0.5, right: 1 }[context.textAlign] ?? 0)
      painting.texts.push({ ...plateOf(left, y - px / 2, width, px), text, px })
    },
  }
  paint(context as unknown as Surface)
  return painting
}

/** The still part of a picture that follows a scenario's first flow. */
export function layOut(
  scenario: Scenario,
  [width, height, scale]: Sheet,
  seconds = 0,
): Pick<Scene, 'geometry' | 'labelling'> {
  const flow = scenario.flows[0] as SctpFlow
  const geometry = geometryOf(scenario, { width, height }, scale, { joinedId: flow.to })
  return {
    geometry,
    labelling: placeLabels(geometry, looksOf(scenario, flow, seconds, []).legends, [flow.from, flow.to]),
  }
}

/** Paused, in the light theme, with nothing followed. */
export function sceneOf(scenario: Scenario, sheet: Sheet, changes: Partial<Scene> = {}): Scene {
  return {
    ...{ run: changes.run ?? recordRun(scenario), flowIndex: 0, palette: PALETTES.light, scale: sheet[2] },
    ...{ speed: 0.1, isPlaying: false, tsn: null, packetId: null, hidesReasons: false },
    ...layOut(scenario, sheet),
    ...changes,
  }
}

export function frameOf(scene: Scene, seconds: number): Painting {
  return paintingOf((context) => paintMoving(context, scene, seconds))
}

export function wordsOf(scene: Scene, seconds: number): string[] {
  return frameOf(scene, seconds).texts.map(({ text }) => text)
}
