import type { ReactElement } from 'react'
import { NODE_TYPES, type NodeType, setNodeType, typeOf, updateNode } from '../../../scenario/edits/nodes.ts'
import { linkName, nodeName } from '../../../scenario/names.ts'
import type { NetworkNode, Scenario } from '../../../scenario/types.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { SelectField } from '../../kit/controls/Field.tsx'
import { NameField } from '../../kit/controls/NameField.tsx'
import { edit } from '../../store/document.ts'
import { select } from '../../store/focus.ts'
import { setDrawing } from '../editor/tools.ts'
import { Sheet } from './Sheet.tsx'

export const NODE_KINDS: { value: NetworkNode['kind']; label: string }[] = [
  { value: 'host', label: 'Host' },
  { value: 'router', label: 'Router' },
]

const TYPE_OPTIONS = Object.entries(NODE_TYPES).map(([value, { name }]) => ({
  value: value as NodeType,
  label: name,
}))

export function NodeInspector({ scenario, node }: { scenario: Scenario; node: NetworkNode }): ReactElement {
  const { id, kind, label } = node
  return (
    <Sheet title={`${NODE_TYPES[kind].name} ${nodeName(node)}`} of={{ kind: 'node', id }}>
      <NameField
        value={label}
        shown={id}
        onChange={(text) => edit((now) => updateNode(now, id, { label: text || undefined }))}
      />
      <SelectField
        label="Kind"
        options={TYPE_OPTIONS}
        value={typeOf(node)}
        onChange={(type) => edit((now) => setNodeType(now, id, type))}
      />
      <Button onClick={() => setDrawing(true)}>Move or link it in the drawing</Button>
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
