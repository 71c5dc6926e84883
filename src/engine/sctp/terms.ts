import type { FlowOptions, SctpFlow } from '../../scenario/types.ts'
import type { World } from '../network/world.ts'
import type { Rules } from './profiles.ts'

/** What the two ends of an association agree on. */
export interface Terms {
  world: World
  flowIndex: number
  flow: SctpFlow
  options: FlowOptions
  rules: Rules
}
