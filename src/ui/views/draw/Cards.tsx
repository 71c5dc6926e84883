// The card beside the selection, and its contents for nodes and flows.
import { Copy, Trash2, X } from 'lucide-react'
import { type ReactElement, type ReactNode, useState } from 'react'
import { updateFlow } from '../../../scenario/edits/flows.ts'
import { NODE_TYPES, type NodeType, type Point, setNodeType, typeOf } from '../../../scenario/edits/nodes.ts'
import { addPath } from '../../../scenario/edits/paths.ts'
import { removeRoutes } from '../../../scenario/edits/routing.ts'
import { withScheme } from '../../../scenario/edits/scheme.ts'
import { hasPaths } from '../../../scenario/flow-kinds.ts'
import { LIMITS } from '../../../scenario/limits.ts'
import { linkName, nodeName, pathNames } from '../../../scenario/names.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import type { NetworkNode, Scenario, SctpFlow } from '../../../scenario/types.ts'
import { counted } from '../../../text/numbers.ts'
import { type Size, useSize } from '../../kit/canvas/useCanvas.ts'
import { Button, IconButton } from '../../kit/controls/Button.tsx'
import { NameInput } from '../../kit/controls/NameField.tsx'
import { ParameterField, ParameterFields } from '../../kit/controls/ParameterField.tsx'
import { TypeIcon } from '../../panels/editor/TypeIcon.tsx'
import { FlowBasics, SingleRouteFields } from '../../panels/inspector/FlowInspector.tsx'
import { edit } from '../../store/document.ts'
import { chooseTool, duplicate, removeSelected, rename, setFlowKind } from './commands.ts'
import { Swatches } from './Figures.tsx'
import { type Box, distance } from './layout.ts'
import { LinkFields } from './LinkCard.tsx'
import type { FlowLook, LinkLook } from './looks.ts'
import { focusOn, idsOf, type Item, useDrawing } from './store.ts'

function NodeFields({ nodes }: { nodes: NetworkNode[] }): ReactElement {
  const setType = (type: NodeType): unknown =>
    edit((scenario) => nodes.reduce((edited, { id }) => setNodeType(edited, id, type), scenario))
  return (
    <div className="node-types" role="group" aria-label="What it is">
      {(Object.keys(NODE_TYPES) as NodeType[]).map((type) => (
        <Button
          key={type}
          className="tool"
          aria-pressed={nodes.every((node) => typeOf(node) === type)}
          onClick={() => setType(type)}
        >
          <TypeIcon type={type} />
          <span>{NODE_TYPES[type].name}</span>
        </Button>
      ))}
    </div>
  )
}

function MultipathFields({
  scenario,
  flow,
  colours,
}: {
  scenario: Scenario
  flow: SctpFlow
  colours: string[]
}): ReactElement {
  const { id, paths } = flow
  return (
    <>
      <ParameterField
        parameter={PARAMETERS.flow.scheme}
        value={flow.scheme}
        onChange={(scheme) => edit((now) => withScheme(now, id, scheme))}
      />
      <ParameterFields
        parameters={PARAMETERS.flow}
        keys={['receiveBufferBytes', 'startSeconds']}
        values={flow}
        onChange={(changes, gesture) => edit((now) => updateFlow(now, id, changes), gesture)}
      />
      {pathNames(scenario, flow).map((name, pathIndex) => (
        <div key={pathIndex} className="row">
          <Swatches colours={[colours[pathIndex]]} />
          <span className="grow ellipsis">{name}</span>
          <Button
            aria-label={`Reroute ${name}`}
            onClick={() => chooseTool({ kind: 'route', flowId: id, pathIndex })}
          >
            Reroute
          </Button>
          <IconButton
            label={`Remove ${name}`}
            icon={X}
            disabled={paths.length === 1}
            onClick={() => edit((now) => removeRoutes(now, id, (_, index) => index === pathIndex))}
          />
        </div>
      ))}
      <Button disabled={paths.length >= LIMITS.pathsPerFlow} onClick={() => edit((now) => addPath(now, id))}>
        Add a path
      </Button>
    </>
  )
}

export interface Selected {
  scenario: Scenario
  items: Item[]
  links: LinkLook[]
  flows: FlowLook[]
}

/** Of a mixed selection, the card tunes the links. */
function contentsOf(
  { scenario, items, links, flows }: Selected,
  isDocked: boolean,
): {
  title: ReactNode
  fields: ReactNode
  heightRem: number
} {
  const nodes = scenario.nodes.filter(({ id }) => idsOf(items, 'node').includes(id))
  const counts = (['node', 'link', 'flow'] as const)
    .filter((kind) => idsOf(items, kind).length > 0)
    .map((kind) => counted(idsOf(items, kind).length, kind))
  const several = items.length > 1 && <h2 className="grow">{counts.join(', ')}</h2>
  const named = (value: string | undefined, shown: string): ReactElement => (
    <NameInput aria-label="Name" {...{ value, shown }} onChange={(name) => rename(items[0], name)} />
  )
  if (links.length > 0) {
    const { link, name } = links[0]
    const title = several || named(link.label ?? name, linkName(scenario, link.id))
    return {
      title,
      fields: <LinkFields scenario={scenario} looks={links} isBrief={isDocked} />,
      heightRem: 16,
    }
  }
  if (nodes.length > 0)
    return {
      title: several || named(nodes[0].label, nodeName(nodes[0])),
      fields: <NodeFields nodes={nodes} />,
      heightRem: 9.5,
    }
  const [{ flow, ends, colours }] = flows
  const fields = !several && (
    <>
      <p className="muted">{`A flow ${ends}`}</p>
      <FlowBasics flow={flow} onKindChange={(kind) => setFlowKind(flow.id, kind)} />
      {hasPaths(flow) ? (
        <MultipathFields {...{ scenario, flow, colours }} />
      ) : (
        <SingleRouteFields flow={flow} />
      )}
    </>
  )
  return { title: several || named(flow.id, flow.id), fields, heightRem: several ? 3 : 21 }
}

const WIDTH_REM = 17
/** On a phone a floating card would cover most of the network, so it takes the place of the result. */
const NARROWEST_FLOATING_PX = 480

interface Props extends Selected {
  room: Box
  /** The place of the one thing that is selected. */
  anchor: Point | undefined
  findPlace: (size: Size) => Point
}

const LEADER_GAP_PX = 28

/** A dotted line from what is selected to its card, which a crowd may have kept at a distance. */
function Leader({ from, to: { x, y, width, height } }: { from: Point; to: Box }): ReactElement {
  const end = { x: Math.max(x, Math.min(x + width, from.x)), y: Math.max(y, Math.min(y + height, from.y)) }
  const skipped = Math.min(1, LEADER_GAP_PX / distance(from, end))
  return (
    <svg className="layer draw-leader screen-only" aria-hidden>
      <line
        x1={from.x + skipped * (end.x - from.x)}
        y1={from.y + skipped * (end.y - from.y)}
        x2={end.x}
        y2={end.y}
      />
    </svg>
  )
}

/** It keeps the place that it opened at, and moves up only if it grows out of the room. */
export function Card({ room, anchor, findPlace, ...selected }: Props): ReactElement {
  const isDocked = room.width < NARROWEST_FLOATING_PX
  const { title, fields, heightRem } = contentsOf(selected, isDocked)
  const remPx = parseFloat(getComputedStyle(document.documentElement).fontSize)
  const [{ x, y }] = useState(() => findPlace({ width: WIDTH_REM * remPx, height: heightRem * remPx }))
  const [contents, { height }] = useSize<HTMLDivElement>()
  const top = Math.max(room.y, Math.min(y, room.y + room.height - height - remPx))
  const isShiftHeld = useDrawing((drawing) => drawing.isShiftHeld)
  const close = (): void => {
    useDrawing.setState({ showsCard: false })
    focusOn(selected.items[0])
  }
  const box = { x, y: top, width: WIDTH_REM * remPx, height }
  return (
    <>
      {anchor && !isDocked && <Leader from={anchor} to={box} />}
      <section
        className="draw-card floating screen-only"
        aria-label="Selection"
        data-gives-way={isShiftHeld || undefined}
        style={{
          maxHeight: room.height,
          ...(isDocked ? { inset: 'auto 0 0' } : { left: x, top, width: `${WIDTH_REM}rem` }),
        }}
      >
        <div className="stack" ref={contents}>
          <div className="row card-title">
            {title}
            <IconButton className="quiet" label="Duplicate" icon={Copy} onClick={duplicate} />
            <IconButton className="quiet" label="Delete" icon={Trash2} onClick={removeSelected} />
            <IconButton className="quiet" label="Close the card" icon={X} onClick={close} />
          </div>
          {fields}
        </div>
      </section>
    </>
  )
}
