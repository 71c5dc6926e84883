// What the package offers to scripts, whose scenarios nothing has checked yet. The page and the commands check
// a scenario once, when they read it, and then call the plain functions.
import { parseDraft, parseScenario } from './engine/read-scenario.ts'
import { simulate as simulateChecked } from './experiments/simulate.ts'
import type { Summary } from './run/summary.ts'
import { encodeLink as encodeChecked, type LinkContents } from './scenario/link.ts'
import { formatScenario as formatChecked } from './scenario/text.ts'
import type { Scenario } from './scenario/types.ts'

/** Runs a scenario to its end, keeping counters only. Throws `ScenarioError` unless it is valid and can run. */
export function simulate(scenario: Scenario): { summary: Summary } {
  return simulateChecked(parseScenario(scenario))
}

/** The text of a scenario file. The network may be half drawn; any other fault throws `ScenarioError`. */
export function formatScenario(scenario: Scenario): string {
  parseDraft(scenario)
  return formatChecked(scenario)
}

/** The fragment of a share link, without "#". Throws `ScenarioError` if the link would not open. */
export function encodeLink(contents: LinkContents): string {
  parseDraft(contents.scenario)
  return encodeChecked(contents)
}
