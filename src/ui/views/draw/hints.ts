import { findGaps } from '../../../scenario/completeness.ts'
import { NODE_TYPES } from '../../../scenario/edits/nodes.ts'
import { findSctpFlow } from '../../../scenario/edits/routing.ts'
import { pathNames } from '../../../scenario/names.ts'
import type { Scenario } from '../../../scenario/types.ts'
import type { Tool } from '../../panels/editor/tools.ts'

const HOW_TO_LINK = 'Drag from the edge of a node to link it to another, or to a new router.'

function nextStep(scenario: Scenario, isTouch: boolean): string {
  if (scenario.nodes.length === 0) return 'Drag a phone, a laptop or a server onto the sheet.'
  const gap = findGaps(scenario).at(0)
  if (scenario.links.length === 0 && gap?.lacks !== 'route') return HOW_TO_LINK
  switch (gap?.lacks) {
    case 'host':
      return `${gap.message}, such as a server.`
    case 'route':
      return `${gap.message}. ${HOW_TO_LINK}`
    case 'flow':
      return 'To send data, choose Flow.'
    default:
      return isTouch
        ? 'Tap a link to tune or cut it. Hold anything for a menu. Two fingers move the view.'
        : 'Click a link to tune or cut it. Double-click to rename, and right-click for a menu.'
  }
}

/** How to use the tool in hand; with none, what to do next. */
export function hintFor(tool: Tool, scenario: Scenario, isTouch: boolean): string {
  const click = isTouch ? 'Tap' : 'Click'
  switch (tool.kind) {
    case 'select':
      return nextStep(scenario, isTouch)
    case 'node':
      return `${click} where the ${NODE_TYPES[tool.type].name.toLowerCase()} should go${isTouch ? '' : ', or press Enter'}.`
    case 'link':
      return tool.from === undefined
        ? 'Drag from one node to another, or pick one and then the other.'
        : 'Now pick the other end, or an empty place for a new router.'
    case 'flow':
      return tool.from === undefined
        ? 'Drag from the sender to the receiver. A download starts at the server.'
        : 'Now pick the receiver.'
    case 'route': {
      const flow = findSctpFlow(scenario, tool.flowId)
      return `${click} the links that ${(flow && pathNames(scenario, flow)[tool.pathIndex]) ?? 'the flow'} should take.`
    }
  }
}
