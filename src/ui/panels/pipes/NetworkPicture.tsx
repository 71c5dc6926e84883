import {
  createContext,
  type CSSProperties,
  type MouseEvent,
  type ReactElement,
  use,
  useCallback,
  useMemo,
  useRef,
} from 'react'
import { valueAt } from '../../../run/series.ts'
import type { Run } from '../../../run/types.ts'
import type { Point } from '../../../scenario/edits/nodes.ts'
import { isTransfer } from '../../../scenario/flow-kinds.ts'
import type { Scenario, SctpFlow } from '../../../scenario/types.ts'
import { useLook } from '../../kit/canvas/pen.ts'
import { type Painter, useCanvas, useSize } from '../../kit/canvas/useCanvas.ts'
import { useFocus } from '../../store/focus.ts'
import { NO_FLOW, useFollowedFlow } from '../../store/followed.ts'
import { useHidesAnswers } from '../../store/quiz.ts'
import { usePlayback } from '../../store/playback.ts'
import { KEY_LINE_PX } from './geometry.ts'
import { placeLabels } from './labels.ts'
import { geometryOf, type Zoom } from './layout.ts'
import { looksOf } from './legends.ts'
import { packetAt } from './packets.ts'
import { paintMoving } from './paint-moving.ts'
import { paintStill } from './paint-still.ts'
import './pipes.css'
import { growthOf, leastHeightOf, rowCountOf } from './places.ts'
import type { Scene } from './scene.ts'
import { partAt, type Picked, Targets } from './Targets.tsx'

/** True where the receiver's buffer stands right under the picture, which then joins the two. */
export const HasBufferBelow = createContext(false)

function flowIndexIn(run: Run | null, flow: SctpFlow | undefined): number {
  return run?.scenario.flows.findIndex((each) => each.id === flow?.id && isTransfer(each)) ?? NO_FLOW
}

export function pathStatesAt(run: Run | null, flowIndex: number, seconds: number): number[] {
  return run?.overview.flows[flowIndex]?.paths.map(({ state }) => valueAt(state, seconds)) ?? []
}

interface Props {
  run: Run | null
  /** What is drawn. It may be newer than the run, whose packets then show on the links that both have. */
  scenario: Scenario
  /** In place of the flow that the page follows. */
  flowIndex?: number
  zoom?: Zoom
  hasKey?: boolean
  /** Makes nodes, links and packets controls. Null is a click on nothing. */
  onPick?: (picked: Picked | null) => void
}

/** The network as pipes, fitted to the space that its parent gives it: a still canvas under a moving one. */
export function NetworkPicture({
  scenario,
  run,
  zoom,
  hasKey = true,
  onPick,
  ...given
}: Props): ReactElement {
  const [ref, size] = useSize<HTMLDivElement>()
  const pageLook = useLook()
  const growth = growthOf(
    useMemo(() => rowCountOf(scenario), [scenario]),
    size,
    pageLook.scale,
  )
  const look = useMemo(() => ({ ...pageLook, scale: pageLook.scale * growth }), [pageLook, growth])
  const followed = useFollowedFlow(scenario)
  const flow = given.flowIndex === undefined ? followed : [scenario.flows[given.flowIndex]].find(isTransfer)
  const flowIndex = flowIndexIn(run, flow)
  const joinedId = use(HasBufferBelow) ? flow?.to : undefined
  const geometry = useMemo(
    () => geometryOf(scenario, size, look.scale, { zoom, hasKey, joinedId }),
    [scenario, size, look.scale, zoom, hasKey, joinedId],
  )

  // The labels change only at an event or with the state of a path, and not when the run that follows an edit arrives.
  const lastEventSeconds = usePlayback(({ seconds }) =>
    scenario.events.reduce(
      (last, { atSeconds }) => (atSeconds <= seconds ? Math.max(last, atSeconds) : last),
      0,
    ),
  )
  const pathStates = usePlayback(({ seconds }) =>
    pathStatesAt(run, flowIndex, seconds).join('').replace(/0+$/, ''),
  )
  const { links: looks, legends } = useMemo(
    () => looksOf(scenario, flow, lastEventSeconds, [...pathStates].map(Number)),
    [scenario, flow, lastEventSeconds, pathStates],
  )
  const labelling = useMemo(
    () => placeLabels(geometry, legends, flow && [flow.from, flow.to]),
    [geometry, legends, flow],
  )

  const { selection, tsn } = useFocus()
  const packetId = selection?.kind === 'packet' ? selection.packetId : null
  const speed = usePlayback((playback) => playback.speed)
  const isPlaying = usePlayback((playback) => playback.playing)
  const hidesReasons = useHidesAnswers()
  const scene = useMemo(
    (): Scene | null =>
      run && { run, flowIndex, geometry, labelling, ...look, speed, isPlaying, tsn, packetId, hidesReasons },
    [run, flowIndex, geometry, labelling, look, speed, isPlaying, tsn, packetId, hidesReasons],
  )
  const hasRun = run !== null
  const still = useCanvas(
    size,
    'still',
    useCallback<Painter>(
      (context) => paintStill(context, { geometry, labelling, looks, palette: look.palette, hasRun }),
      [geometry, labelling, looks, look.palette, hasRun],
    ),
  )
  const moving = useCanvas(
    size,
    'moving',
    useCallback<Painter>((context, seconds) => scene && paintMoving(context, scene, seconds), [scene]),
  )

  // A packet moves on between the press and the release, so the press picks it.
  const pressedPacket = useRef<number>(undefined)
  const pointOf = ({ clientX, clientY, currentTarget }: MouseEvent): Point => {
    const { left, top } = currentTarget.getBoundingClientRect()
    return { x: clientX - left, y: clientY - top }
  }
  const controls = onPick && {
    onPointerDown: (event: MouseEvent) => {
      const isOnLabel = (event.target as Element).closest('[data-kind]') !== null
      pressedPacket.current =
        scene && !isOnLabel ? packetAt(scene, pointOf(event), usePlayback.getState().seconds) : undefined
    },
    onClick: (event: MouseEvent) => {
      const pressed = pressedPacket.current
      pressedPacket.current = undefined
      onPick(
        pressed === undefined
          ? partAt(geometry, labelling, event.target as Element, pointOf(event))
          : { kind: 'packet', packetId: pressed },
      )
    },
  }
  const leastHeight = useMemo(() => leastHeightOf(scenario), [scenario]) + (hasKey ? KEY_LINE_PX : 0)
  return (
    <div
      className="network-sheet"
      style={{ '--needed': `${leastHeight}px` } as CSSProperties}
      ref={ref}
      {...controls}
    >
      <canvas
        className="layer network-still"
        ref={still}
        {...(onPick
          ? { 'aria-hidden': true }
          : { role: 'img', 'aria-label': looks.map(({ description }) => description).join('. ') })}
      />
      <canvas className="layer network-moving" ref={moving} aria-hidden />
      {onPick && size.width > 0 && <Targets {...{ geometry, labelling, looks, onPick }} />}
    </div>
  )
}
