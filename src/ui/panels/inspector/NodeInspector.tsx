import type { ReactElement } from 'react'
import { updateNode } from '../../../scenario/edits/nodes.ts'
import { linkName, nodeName } from '../../../scenario/names.ts'
import type { NetworkNode, Scenario } from '../../../scenario/types.ts'
import { SelectField } from '../../kit/controls/Field.tsx'
import { NameField } from '../../kit/controls/NameField.tsx'
import { edit } from '../../store/document.ts'
import { select } from '../../store/focus.ts'
import { connect, startFlow } from '../editor/actions.ts'
import { Sheet } from './Sheet.tsx'

export const NODE_KINDS: { value: NetworkNode['kind']; label: string }[] = [
  { value: 'host', label: 'Host' },
  { value: 'router', label: 'Router' },
]

export function NodeInspector({ scenario, node }: { scenario: Scenario; node: NetworkNode }): ReactElement {
  const { id, kind, label } = node
  const others = scenario.nodes
    .filter((other) => other !== node)
    .map((other) => ({ value: other.id, label: nodeName(other) }))
  return (
    <Sheet title={`${kind === 'host' ? 'Host' : 'Router'} ${nodeName(node)}`} of={{ kind: 'node', id }}>
      <NameField
        value={label}
        shown={id}
        onChange={(text) => edit((now) => updateNode(now, id, { label: text || undefined }))}
      />
      <SelectField
        label="Kind"
        options={NODE_KINDS}
        value={kind}
        onChange={(value) => edit((now) => updateNode(now, id, { kind: value }))}
      />
      <SelectField
        label="Link to"
        prompt="Pick a node"
        options={others}
        value={undefined}
        onChange={(to: string) => connect(id, to)}
      />
      <SelectField
        label="Send to"
        prompt="Pick a node"
        options={others}
        value={undefined}
        onChange={(to: string) => startFlow(id, to)}
      />
      <h3>Interfaces</h3>
      <ol>
        {scenario.links
          .filter(({ from, to }) => from === id || to === id)
          .map((link) => (
            <li key={link.id}>
              <button
                type="button"
                className="link-button"
                onClick={() => select({ kind: 'link', id: link.id })}
              >
                {linkName(scenario, link.id)}
              </button>
            </li>
          ))}
      </ol>
    </Sheet>
  )
}
