import { idleOptions } from '../../store/engine.ts'
import type { SctpFlow } from '../../../scenario/types.ts'

/** For a closed section: how many of its options the flow sets to no effect. */
export function idleNote(flow: SctpFlow, among?: string[]): string | undefined {
  const { length } = [...idleOptions(flow).keys()].filter(
    (name) => name in flow.options && (among?.includes(name) ?? true),
  )
  return length === 0 ? undefined : `${length} ${length === 1 ? 'option does' : 'options do'} not apply`
}
