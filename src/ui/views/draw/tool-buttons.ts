import { NODE_TYPES, type NodeType } from '../../../scenario/edits/nodes.ts'
import { SELECT_TOOL, type Tool } from '../../panels/editor/tools.ts'
import { flowTool } from './commands.ts'

export interface ToolButton {
  name: string
  help: string
  /** A node's type, or else the tool's kind. */
  id: NodeType | 'select' | 'link' | 'flow'
  key?: string
  tool: () => Tool
}

const NODE_KEYS: Partial<Record<NodeType, string>> = { phone: 'p', server: 's', host: 'h', router: 'r' }

export const TOOL_BUTTONS: ToolButton[] = [
  { id: 'select', name: 'Select', help: 'Select and move', key: 'v', tool: () => SELECT_TOOL },
  ...(Object.keys(NODE_TYPES) as NodeType[]).map((type) => ({
    id: type,
    name: NODE_TYPES[type].name,
    help: NODE_TYPES[type].kind === 'host' ? 'Sends and receives' : 'Passes packets on',
    key: NODE_KEYS[type],
    tool: (): Tool => ({ kind: 'node', type }),
  })),
  { id: 'link', name: 'Link', help: 'Joins two nodes', key: 'l', tool: () => ({ kind: 'link' }) },
  { id: 'flow', name: 'Flow', help: 'Sends data from one node to another', key: 'f', tool: flowTool },
]
