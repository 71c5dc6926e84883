// The drawing mode of Watch: a sheet that fills the view, with the tools above it and the result in a corner.
import { group } from 'd3'
import { type CSSProperties, type ReactElement, useLayoutEffect, useMemo, useRef } from 'react'
import type { Point } from '../../../scenario/edits/nodes.ts'
import { unusedLinks } from '../../../scenario/edits/unused-links.ts'
import { LIMITS } from '../../../scenario/limits.ts'
import type { Scenario } from '../../../scenario/types.ts'
import { type Size, useSize } from '../../kit/canvas/useCanvas.ts'
import { isComposing } from '../../kit/controls/TypedInput.tsx'
import { useEditor } from '../../panels/editor/tools.ts'
import { positionsOf } from '../../panels/network/auto-layout.ts'
import { useDocument } from '../../store/document.ts'
import { useFocus } from '../../store/focus.ts'
import { followedFlowIndex } from '../../store/followed.ts'
import { setPlaying } from '../../store/playback.ts'
import './cards.css'
import { Card, type Selected } from './Cards.tsx'
import { rename } from './commands.ts'
import { ContextMenu, entriesForPlace, entriesForSelection } from './ContextMenu.tsx'
import './draw.css'
import './figures.css'
import { FlowTags, LinkFigure, LinkWords, NewNode, NodeFigure, PreviewLines } from './Figures.tsx'
import {
  type Box,
  boxAround,
  boxOf,
  centreOf,
  EDGE_PX,
  GRID,
  type Layout,
  layOut,
  placeCard,
  scaleOf,
  pointOn,
  snap,
  toDrawing,
  toScreen,
} from './layout.ts'
import {
  flowLooks,
  type LinkLabel,
  type LinkLook,
  linkLooks,
  nodeBoxes,
  placeLabels,
  type Strand,
} from './looks.ts'
import { Result } from './Result.tsx'
import { useGestures, useZoom } from './sheet-hooks.ts'
import { focusOn, idsOf, includes, type Item, itemsOf, useDrawing } from './store.ts'
import { Toolbar, ViewButtons } from './Toolbar.tsx'

/** Stands over a name. Enter or leaving it keeps what was typed, and Escape does not. */
function RenameField({ item, name, at }: { item: Item; name: string; at: Point }): ReactElement {
  const isDiscarded = useRef(false)
  return (
    <input
      type="text"
      className="input draw-rename"
      aria-label="New name"
      style={{ left: at.x, top: at.y }}
      data-own-clicks
      autoFocus
      autoComplete="off"
      spellCheck={false}
      maxLength={LIMITS.labelCharacters}
      defaultValue={name}
      onFocus={({ target }) => target.select()}
      onBlur={({ target }) => {
        useDrawing.setState({ renaming: undefined })
        if (!isDiscarded.current && target.value.trim() !== name) rename(item, target.value.trim())
      }}
      onKeyDown={(event) => {
        if (isComposing(event) || !['Enter', 'Escape'].includes(event.key)) return
        event.preventDefault()
        isDiscarded.current = event.key === 'Escape'
        focusOn(item)
      }}
    />
  )
}

const MARGIN_PX = 8
/** Nodes this small stand too close for the names of routers. */
const CROWDED_RADIUS_PX = 13

/** What was selected in Watch stays selected, and playback waits. */
function takeOverFromWatch(): void {
  const { selection } = useFocus.getState()
  const selected = selection && 'id' in selection ? [selection] : []
  useDrawing.setState({ ...useDrawing.getInitialState(), selected, showsCard: true })
  useFocus.setState({ selection: null, tsn: null, enlarged: null })
  setPlaying(false)
}

/** A node's centre, the middle of a link or its label, or the tags above a flow's sender. */
function placeOf({ kind, id }: Item, { flows }: Scenario, layout: Layout, labels: LinkLabel[]): Point {
  if (kind === 'node') return layout.nodes.get(id)!
  if (kind === 'flow') {
    const { x, y } = layout.nodes.get(flows.find((flow) => flow.id === id)!.from)!
    return { x, y: y - layout.nodeRadius - 1.7 * EDGE_PX }
  }
  const label = labels.find(({ look }) => look.link.id === id)
  return label ? centreOf(label.box) : pointOn(layout.curves.get(id)!, 0.5)
}

function ownNameOf({ scenario, items: [{ kind, id }], links }: Selected): string {
  if (kind === 'link') return links[0].link.label ?? links[0].name ?? ''
  return kind === 'flow' ? id : (scenario.nodes.find((node) => node.id === id)?.label ?? id)
}

/** Where a floating part of the view lies on the sheet. */
function boxOfPart(sheet: HTMLElement | null, selector: string): Box {
  const [own, part] = [sheet, sheet?.parentElement?.querySelector(selector)].map((each) =>
    each?.getBoundingClientRect(),
  )
  return own && part
    ? { x: part.x - own.x, y: part.y - own.y, width: part.width, height: part.height }
    : boxOf([])
}

/** The sizes of the nodes, and the dots of the grid, of which only every fifth shows when they are close. */
function sheetStyle({ zoom, nodeRadius }: Layout): CSSProperties {
  const scale = scaleOf(zoom)
  const [across, down] = [scale.x, scale.y].map((each) => GRID * each * (each < 0.6 ? 5 : 1))
  return {
    '--radius': `${nodeRadius}px`,
    '--edge': `${EDGE_PX}px`,
    backgroundSize: `${across}px ${down}px`,
    backgroundPosition: `${zoom.x - across / 2}px ${zoom.y - down / 2}px`,
  } as CSSProperties
}

export default function DrawView(): ReactElement {
  const scenario = useDocument((state) => state.scenario)
  const workId = useDocument((state) => state.workId)
  const followedIndex = useDocument(({ scenario, flowId }) => followedFlowIndex(scenario, flowId))
  const tool = useEditor((editor) => editor.tool)
  const { selected, showsCard, renaming, menu, preview } = useDrawing()
  const [sheet, size] = useSize<HTMLDivElement>()
  const [top, topSize] = useSize<HTMLDivElement>()
  useLayoutEffect(takeOverFromWatch, [workId])

  const positions = useMemo(() => positionsOf(scenario), [scenario])
  const zoom = useZoom(positions, size)
  const moved = preview?.kind === 'move' ? preview.places : undefined
  const layout = useMemo(
    () => layOut(scenario.links, new Map([...positions, ...(moved ?? [])]), zoom),
    [scenario.links, positions, moved, zoom],
  )
  const gestures = useGestures(sheet, layout)
  const flows = useMemo(() => flowLooks(scenario, followedIndex), [scenario, followedIndex])
  const links = useMemo(
    () => linkLooks(scenario, flows, unusedLinks(scenario, scenario.flows[followedIndex]?.id)),
    [scenario, flows, followedIndex],
  )
  const boxes = useMemo(() => nodeBoxes(scenario, flows, layout), [scenario, flows, layout])
  const labels = useMemo(() => {
    // In a large network many links are spare, so only interfaces and the newest link offer themselves.
    const isOffering = ({ link, unused }: LinkLook): boolean => {
      const flow = scenario.flows.find(({ id }) => id === unused?.offeredTo)
      const isInterface = [link.from, link.to].some((end) => end === flow?.from || end === flow?.to)
      return flow !== undefined && (isInterface || link === scenario.links.at(-1))
    }
    return placeLabels(links, layout, boxes, isOffering)
  }, [scenario, links, layout, boxes])

  // Undo may have taken away some of what was selected.
  const items = useMemo(
    () => itemsOf(scenario).filter((item) => includes(selected, item)),
    [scenario, selected],
  )
  const [nodeIds, linkIds, flowIds] = (['node', 'link', 'flow'] as const).map((kind) => idsOf(items, kind))
  const selection: Selected = {
    scenario,
    items,
    links: links.filter(({ link }) => linkIds.includes(link.id)),
    flows: flows.filter(({ flow }) => flowIds.includes(flow.id)),
  }
  const isInFront = ({ flowId, pathIndex }: Strand): boolean =>
    tool.kind === 'route'
      ? flowId === tool.flowId && pathIndex === tool.pathIndex
      : !showsCard || flowIds.length === 0 || flowIds.includes(flowId)

  const room = {
    x: MARGIN_PX,
    y: topSize.height,
    width: size.width - 2 * MARGIN_PX,
    height: size.height - topSize.height - MARGIN_PX,
  }
  const findCardPlace = (card: Size): Point => {
    const places = items.map((item) => placeOf(item, scenario, layout, labels))
    const reach = 2 * (layout.nodeRadius + EDGE_PX)
    const weighted = (weight: number, some: Box[]): (Box & { weight: number })[] =>
      some.map((box) => ({ ...box, weight }))
    return placeCard(card, centreOf(boxOf(places)), room, [
      ...weighted(
        4,
        places.map((place) => boxAround(place, { width: 1.4 * reach, height: reach })),
      ),
      ...weighted(
        1,
        [...layout.nodes.values()].map((centre) => boxAround(centre, { width: reach, height: reach })),
      ),
      ...weighted(0.6, boxes),
      ...weighted(
        2,
        labels.map(({ box }) => box),
      ),
      ...weighted(1, [boxOfPart(sheet.current, '.draw-view-buttons')]),
      ...weighted(0.2, [boxOfPart(sheet.current, '.draw-result')]),
    ])
  }
  const renamed = renaming && includes(items, renaming) ? renaming : undefined
  const renamedAt = renamed && placeOf(renamed, scenario, layout, labels)
  return (
    <section className="draw card" aria-label="Drawing">
      <Toolbar ref={top} gestures={gestures} />
      <div
        className={`draw-sheet with-${tool.kind}-tool`}
        data-crowded={layout.nodeRadius < CROWDED_RADIUS_PX || undefined}
        ref={sheet}
        style={sheetStyle(layout)}
        tabIndex={-1}
        role="group"
        aria-label="Network drawing"
      >
        {scenario.nodes.map((node) => (
          <NodeFigure
            key={node.id}
            node={node}
            centre={layout.nodes.get(node.id)!}
            isSelected={nodeIds.includes(node.id) || ('from' in tool && tool.from === node.id)}
            isTarget={preview?.kind === 'pull' && preview.target === node.id}
          />
        ))}
        <svg className="layer">
          {links.map((look) => (
            <LinkFigure
              key={look.link.id}
              {...{ look, layout, isInFront }}
              isSelected={linkIds.includes(look.link.id)}
            />
          ))}
          {preview && <PreviewLines {...{ preview, layout }} />}
        </svg>
        {labels.map((label) => (
          <LinkWords
            key={label.look.link.id}
            label={label}
            isSelected={linkIds.includes(label.look.link.id)}
          />
        ))}
        {[...group(flows, ({ flow }) => flow.from)].map(([id, starting]) => (
          <FlowTags key={id} flows={starting} centre={layout.nodes.get(id)!} selectedIds={flowIds} />
        ))}
        {preview?.kind === 'place' && (
          <NewNode type={preview.type} centre={toScreen(preview.snapped, zoom)} />
        )}
        {renamedAt && (
          <RenameField
            item={renamed}
            name={ownNameOf(selection)}
            at={{
              x: renamedAt.x,
              y: renamedAt.y + (renamed.kind === 'node' ? layout.nodeRadius + EDGE_PX : 0),
            }}
          />
        )}
      </div>
      {showsCard && items.length > 0 && !preview && !menu && tool.kind !== 'route' && topSize.height > 0 && (
        <Card
          key={JSON.stringify([items, zoom, size.width])}
          {...selection}
          room={room}
          anchor={items.length === 1 ? placeOf(items[0], scenario, layout, labels) : undefined}
          findPlace={findCardPlace}
        />
      )}
      <Result flows={flows} />
      <ViewButtons {...{ zoom, size }} />
      {menu && (
        <ContextMenu
          at={menu}
          entries={
            items.length > 0
              ? entriesForSelection(selection)
              : entriesForPlace(snap(toDrawing(menu, zoom), [...positions.values()], zoom))
          }
        />
      )}
    </section>
  )
}
