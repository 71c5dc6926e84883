import type { ReactElement } from 'react'
import { useFocus } from '../../store/focus.ts'
import { useRun } from '../../store/run.ts'
import { useDocument } from '../../store/document.ts'
import { Controls } from '../side/Controls.tsx'
import { useFollowed } from '../../store/followed.ts'
import { EventInspector } from './EventInspector.tsx'
import { FlowInspector } from './FlowInspector.tsx'
import { LinkInspector } from './LinkInspector.tsx'
import { NodeInspector } from './NodeInspector.tsx'
import { PacketInspector } from './PacketInspector.tsx'
import { TsnInspector } from './TsnInspector.tsx'

/** Edits whatever is selected. If an undo has taken that away, the usual controls show. */
export default function Inspector(): ReactElement {
  const scenario = useDocument((state) => state.scenario)
  const { selection, tsn } = useFocus()
  const run = useRun((state) => state.run)
  const followed = useFollowed()
  const chosen = <Item extends { id: string }>(kind: string, items: Item[]): Item | undefined =>
    items.find(({ id }) => selection?.kind === kind && 'id' in selection && selection.id === id)
  const node = chosen('node', scenario.nodes)
  const link = chosen('link', scenario.links)
  const flow = chosen('flow', scenario.flows)
  if (node) return <NodeInspector key={node.id} {...{ scenario, node }} />
  if (link) return <LinkInspector key={link.id} {...{ scenario, link }} />
  if (flow) return <FlowInspector key={flow.id} {...{ scenario, flow }} />
  if (selection?.kind === 'event' && scenario.events[selection.index])
    return <EventInspector scenario={scenario} index={selection.index} />
  if (selection?.kind === 'packet' && run) return <PacketInspector run={run} packetId={selection.packetId} />
  return tsn !== null && followed ? <TsnInspector {...followed} tsn={tsn} /> : <Controls />
}
