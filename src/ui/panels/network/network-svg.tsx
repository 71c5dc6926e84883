import { pathRound } from 'd3'
import type { ReactElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import type { Run } from '../../../run/types.ts'
import type { Scenario } from '../../../scenario/types.ts'
import { PAPER_FONT, withoutForbidden } from '../../kit/charts/svg.ts'
import { PALETTES } from '../../kit/styles/palette.ts'
import { geometryOf } from './geometry.ts'
import { placeLabels } from './labels.ts'
import { looksAt, sceneOf } from './NetworkPicture.tsx'
import { NetworkShapes } from './NetworkShapes.tsx'
import { isCover, outline, type Sprite, SPRITE_STROKE_PX } from './sprite.ts'
import { spritesAt } from './sprites.ts'

const SIZE = { width: 960, height: 320 }

function SpriteShape({ sprite }: { sprite: Sprite }): ReactElement {
  const { x, y, fill = 'none', stroke, text, textColour, fontPx = 0 } = sprite
  const pen = pathRound(1)
  outline(pen, sprite)
  return (
    <>
      {sprite.shape !== 'none' && (
        <path d={pen.toString()} fill={fill} stroke={stroke} strokeWidth={SPRITE_STROKE_PX} />
      )}
      {text && (
        <text
          x={x}
          y={y + 0.35 * fontPx}
          fontSize={fontPx}
          fontWeight={600}
          fill={textColour}
          textAnchor="middle"
        >
          {text}
        </text>
      )}
    </>
  )
}

/** The network at a moment as a document of its own, on white. */
export function networkToSvg(scenario: Scenario, run: Run | null, seconds: number): string {
  const palette = PALETTES.light
  const [geometry] = geometryOf(scenario, SIZE, 1.1)
  const { links: looks, legends } = looksAt(scenario, run, seconds)
  const labelling = placeLabels(geometry, legends)
  const sprites = run ? spritesAt(sceneOf(run, geometry, labelling, palette), seconds) : []
  // The nodes and labels themselves take the place of their covers.
  const covered = sprites.findLastIndex(isCover) + 1
  const shapesOf = (some: Sprite[]): ReactElement[] =>
    some
      .filter((sprite) => !isCover(sprite))
      .map((sprite, index) => <SpriteShape key={index} sprite={sprite} />)
  const holder = document.createElement('div')
  const root = createRoot(holder)
  flushSync(() =>
    root.render(
      <svg {...SIZE} viewBox={`0 0 ${SIZE.width} ${SIZE.height}`} fontFamily={PAPER_FONT}>
        <title>{scenario.title ?? 'Network'}</title>
        <rect {...SIZE} fill={palette.surface} />
        <NetworkShapes {...{ geometry, palette, looks }} labels={labelling.labels}>
          {shapesOf(sprites.slice(0, covered))}
        </NetworkShapes>
        {shapesOf(sprites.slice(covered))}
      </svg>,
    ),
  )
  for (const halo of holder.querySelectorAll('.halo')) halo.remove()
  const text = new XMLSerializer().serializeToString(holder.firstChild as Node)
  root.unmount()
  return `${withoutForbidden(text)}\n`
}
