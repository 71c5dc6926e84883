import { DropdownMenu } from 'radix-ui'
import type { ReactElement } from 'react'
import { reverseFlow } from '../../../scenario/edits/flows.ts'
import { firstOutage } from '../../../scenario/edits/link-state.ts'
import { NODE_TYPES, type NodeType, type Point } from '../../../scenario/edits/nodes.ts'
import type { Flow } from '../../../scenario/types.ts'
import { formatNumber } from '../../../text/numbers.ts'
import type { MenuEntry } from '../../kit/controls/Menu.tsx'
import { Entry } from '../../kit/controls/OpenedMenu.tsx'
import { fitDrawing } from '../../panels/editor/tools.ts'
import { FLOW_KIND_LABELS } from '../../panels/side/Lists.tsx'
import { edit } from '../../store/document.ts'
import type { Selected } from './Cards.tsx'
import * as commands from './commands.ts'
import { OFFER_TEXT } from './looks.ts'
import { focusOn, selectItems, useDrawing } from './store.ts'

const entry = (label: string, onSelect: () => unknown): MenuEntry => ({ label, onSelect })

export function entriesForPlace(at: Point): MenuEntry[] {
  return [
    ...(commands.canPaste() ? [entry('Paste', () => commands.paste(at))] : []),
    entry('Select all', commands.selectAll),
    entry('Tidy', commands.tidy),
    entry('Fit the network', fitDrawing),
    { heading: 'Add here' },
    ...(Object.keys(NODE_TYPES) as NodeType[]).map((type) =>
      entry(NODE_TYPES[type].name, () => commands.place(type, at)),
    ),
  ]
}

function entriesForOne({ scenario, items: [item], links, flows }: Selected): MenuEntry[] {
  const { id } = item
  const rename = entry('Rename', () => commands.startRenaming(item))
  if (item.kind === 'flow') {
    const otherKinds = (['sctp', 'tcp', 'cbr'] as Flow['kind'][]).filter(
      (kind) => kind !== flows[0].flow.kind,
    )
    return [
      rename,
      entry('Swap sender and receiver', () => edit((now) => reverseFlow(now, id))),
      ...otherKinds.map((kind) =>
        entry(`Change to: ${FLOW_KIND_LABELS[kind]}`, () => commands.setFlowKind(id, kind)),
      ),
    ]
  }
  if (item.kind === 'node')
    return [
      rename,
      entry('Link to another node…', () => commands.chooseTool({ kind: 'link', from: id })),
      entry('Link to a new router', () => commands.linkToNewRouter(id)),
      entry('Send a flow to…', () => commands.chooseTool({ ...commands.flowTool(), from: id })),
    ]
  const offeredTo = links[0].unused?.offeredTo
  const cutSeconds = commands.usualCutSeconds(scenario)
  return [
    rename,
    ...(offeredTo === undefined ? [] : [entry(OFFER_TEXT, () => commands.addAsPath(offeredTo, id))]),
    firstOutage(scenario, id)
      ? entry('Remove the cut', () => commands.setOutage([id], undefined))
      : entry(`Cut the link at ${formatNumber(cutSeconds)} s`, () =>
          commands.setOutage([id], { cutSeconds }),
        ),
  ]
}

export function entriesForSelection(selected: Selected): MenuEntry[] {
  return [
    entry('Settings', () => selectItems(selected.items)),
    ...(selected.items.length === 1 ? entriesForOne(selected) : []),
    entry('Duplicate', commands.duplicate),
    entry('Copy', commands.copy),
    entry('Delete', commands.removeSelected),
  ]
}

/** A drop-down menu under an unseen button, since the sheet itself decides what a long press or a right click means. */
export function ContextMenu({ at, entries }: { at: Point; entries: MenuEntry[] }): ReactElement {
  const giveFocusBack = (event: Event): void => {
    event.preventDefault()
    const { renaming, selected } = useDrawing.getState()
    if (!renaming && document.activeElement === document.body) focusOn(selected[0])
  }
  return (
    <DropdownMenu.Root modal={false} open onOpenChange={() => useDrawing.setState({ menu: undefined })}>
      <DropdownMenu.Trigger
        className="draw-menu-anchor"
        aria-label="Actions"
        tabIndex={-1}
        style={{ left: at.x, top: at.y }}
      />

      <DropdownMenu.Content
        className="menu"
        side="right"
        align="start"
        sideOffset={4}
        collisionPadding={8}
        onCloseAutoFocus={giveFocusBack}
      >
        <div>
          {entries.map((each, index) => (
            <Entry key={index} {...each} />
          ))}
        </div>
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  )
}
