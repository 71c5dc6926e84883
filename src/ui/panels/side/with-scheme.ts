import { updateFlow } from '../../../scenario/edits/flows.ts'
import { patched } from '../../../scenario/edits/lists.ts'
import type { Scenario, SctpFlow } from '../../../scenario/types.ts'
import { SCHEMES } from '../../store/engine.ts'

/** Zones belong to a scheme, and a scheme that picks its own paths takes no scheduler. */
export function withScheme(scenario: Scenario, { id, options }: SctpFlow, scheme: string): Scenario {
  const scheduler = SCHEMES[scheme].allowsScheduler ? options.scheduler : undefined
  return updateFlow(scenario, id, {
    scheme,
    options: patched(options, { scheduler, zonePivots: undefined, zoneThresholds: undefined }),
  })
}
