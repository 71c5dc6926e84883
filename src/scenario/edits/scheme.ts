import type { FlowOptions, Scenario, SctpFlow } from '../types.ts'
import { updateFlow, updateOptions } from './flows.ts'

/** The zones are what tells the SMT schemes apart, so zones that were kept would make them all one scheme. */
const OPTIONS_OF_A_SCHEME: (keyof FlowOptions)[] = ['zonePivots', 'zoneThresholds']

/** The options that the flow sets, and would lose under that scheme. */
export function optionsLostUnder(scheme: string, flow: SctpFlow): (keyof FlowOptions)[] {
  return scheme === flow.scheme ? [] : OPTIONS_OF_A_SCHEME.filter((name) => flow.options[name] !== undefined)
}

/**
 * What a change of scheme means, in menus, commands, sweeps, rankings and marking alike. The new scheme brings its
 * own zones. Every other option stays, even one that it does not use, so that changing back finds it again.
 */
export function withScheme(scenario: Scenario, flowId: string, scheme: string): Scenario {
  const flow = scenario.flows.find(({ id }) => id === flowId) as SctpFlow
  const lost = Object.fromEntries(optionsLostUnder(scheme, flow).map((name) => [name, undefined]))
  return updateFlow(updateOptions(scenario, flowId, lost), flowId, { scheme })
}
