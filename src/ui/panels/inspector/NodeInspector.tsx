import { type ReactElement, useId } from 'react'
import { updateNode } from '../../../scenario/edits/nodes.ts'
import { nodeName } from '../../../scenario/names.ts'
import type { NetworkNode, Scenario } from '../../../scenario/types.ts'
import { Field, SelectField } from '../../kit/controls/Field.tsx'
import { TypedInput } from '../../kit/controls/TypedInput.tsx'
import { edit } from '../../store/document.ts'
import { select } from '../../store/focus.ts'
import { connect, startFlow } from '../editor/actions.ts'
import { linkName } from '../network/link-looks.ts'
import { Sheet } from './Sheet.tsx'

export const NODE_KINDS: { value: NetworkNode['kind']; label: string }[] = [
  { value: 'host', label: 'Host' },
  { value: 'router', label: 'Router' },
]

export function NodeInspector({ scenario, node }: { scenario: Scenario; node: NetworkNode }): ReactElement {
  const labelId = useId()
  const { id, kind, label = '' } = node
  const others = scenario.nodes
    .filter((other) => other !== node)
    .map((other) => ({ value: other.id, label: nodeName(other) }))
  return (
    <Sheet title={`${kind === 'host' ? 'Host' : 'Router'} ${nodeName(node)}`} of={{ kind: 'node', id }}>
      <Field id={labelId} label="Label">
        <TypedInput
          id={labelId}
          value={label}
          placeholder={id}
          onCommit={(text) => void edit((now) => updateNode(now, id, { label: text || undefined }))}
        />
      </Field>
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
