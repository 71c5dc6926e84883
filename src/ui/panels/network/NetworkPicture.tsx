import {
  type ComponentProps,
  type CSSProperties,
  type ReactElement,
  type ReactNode,
  useCallback,
  useMemo,
} from 'react'
import { valueAt } from '../../../run/series.ts'
import type { Run } from '../../../run/types.ts'
import type { Scenario } from '../../../scenario/types.ts'
import { type Painter, useCanvas, useSize } from '../../kit/canvas/useCanvas.ts'
import { useAppearance } from '../../store/appearance.ts'
import { useFocus } from '../../store/focus.ts'
import { followedFlow, followedFlowIndex } from '../../store/followed.ts'
import { usePlayback } from '../../store/playback.ts'
import { type Palette, usePalette } from '../../kit/styles/palette.ts'
import { heightNeeded } from './auto-layout.ts'
import { type Geometry, geometryOf } from './geometry.ts'
import { type Labelling, placeLabels } from './labels.ts'
import { type Legend, type Looks, looksOf } from './link-looks.ts'
import './network.css'
import { NetworkShapes } from './NetworkShapes.tsx'
import { paintSprites } from './sprite.ts'
import type { Scene } from './scene.ts'
import { spritesAt } from './sprites.ts'
import { useDocument } from '../../store/document.ts'

/** In real time, whatever the speed. */
const DROP_LINGERS_SECONDS = 1.5
const LONGEST_LINGER_SECONDS = 0.5

function pathStatesAt(run: Run | null, seconds: number): number[] {
  const series = run?.overview.flows[followedFlowIndex(run.scenario)]
  return series?.paths.map(({ state }) => valueAt(state, seconds)) ?? []
}

export function looksAt(scenario: Scenario, run: Run | null, seconds: number): Looks {
  return looksOf(scenario, followedFlow(scenario), seconds, pathStatesAt(run, seconds))
}

export function sceneOf(
  run: Run,
  geometry: Geometry,
  labelling: Labelling,
  palette: Palette,
  speed = usePlayback.getState().speed,
): Scene {
  const { tsn, selection } = useFocus.getState()
  return {
    ...{ run, geometry, labelling, palette, tsn },
    flowIndex: followedFlowIndex(run.scenario),
    packetId: selection?.kind === 'packet' ? selection.packetId : null,
    lingerSeconds: Math.min(LONGEST_LINGER_SECONDS, DROP_LINGERS_SECONDS * speed),
  }
}

/** For `.network-sheet`, which grows with the rows of its network. */
export function sheetStyle(scenario: Scenario): CSSProperties {
  return { '--needed': `${heightNeeded(scenario)}px` } as CSSProperties
}

interface Props extends Pick<ComponentProps<typeof NetworkShapes>, 'propsOf'> {
  scenario: Scenario
  run: Run | null
  geometry: Geometry
  children?: ReactNode
}

/** The still layer, which is drawn again only when a link or path changes, under the moving one. */
export function NetworkLayers({ scenario, run, geometry, propsOf, children }: Props): ReactElement {
  const palette = usePalette()
  const { selection, tsn } = useFocus()
  const flowId = useDocument((state) => state.flowId)
  // A scene reads these from the stores, so a change to one must paint it again.
  const focus = useMemo(() => ({ selection, tsn, flowId }), [selection, tsn, flowId])
  const epoch = usePlayback(({ seconds }) => {
    const eventsPast = scenario.events.reduce(
      (count, { atSeconds }) => count + Number(atSeconds <= seconds),
      0,
    )
    return `${eventsPast} ${pathStatesAt(run, seconds)} ${flowId}`
  })
  const { links: looks, legends } = useMemo(
    () => (epoch ? looksAt(scenario, run, usePlayback.getState().seconds) : { links: [], legends: [] }),
    [scenario, run, epoch],
  )
  // By value, so that the run that follows an edit does not place the labels a second time.
  const legendsKey = JSON.stringify(legends)
  const labelling = useMemo(
    () => placeLabels(geometry, JSON.parse(legendsKey) as Legend[]),
    [geometry, legendsKey],
  )
  const paint = useCallback<Painter>(
    (context: CanvasRenderingContext2D, seconds: number) =>
      run && focus && paintSprites(context, spritesAt(sceneOf(run, geometry, labelling, palette), seconds)),
    [run, geometry, labelling, palette, focus],
  )
  const canvas = useCanvas(geometry, 'moving', paint)
  const spoken = propsOf ? 'Network drawing' : looks.map(({ description }) => description).join('. ')
  return (
    <>
      <svg className="layer network-still" role={propsOf ? 'group' : 'img'} aria-label={spoken}>
        <NetworkShapes {...{ geometry, palette, looks, propsOf }} labels={labelling.labels} />
        {children}
      </svg>
      <canvas className="layer network-moving" ref={canvas} aria-hidden />
    </>
  )
}

/** A network to look at, fitted to the space that its parent gives it. */
export function NetworkPicture({ run }: { run: Run }): ReactElement {
  const [ref, size] = useSize<HTMLDivElement>()
  const scale = useAppearance((appearance) => appearance.scale)
  const [geometry] = useMemo(() => geometryOf(run.scenario, size, scale), [run.scenario, size, scale])
  return (
    <div className="network-sheet" style={sheetStyle(run.scenario)} ref={ref}>
      {size.width > 0 && <NetworkLayers scenario={run.scenario} {...{ run, geometry }} />}
    </div>
  )
}
