import * as z from 'zod/mini'
import { checkReferences } from '../checks/references.ts'
import { checkSettings, type SchemeRules } from '../checks/settings.ts'
import { checkTopology } from '../checks/topology.ts'
import { findGaps } from '../completeness.ts'
import { printable, quote } from '../quote.ts'
import { isRecord, lenient, MOST_FINDINGS, type Finding } from '../schema/lenient.ts'
import { scenarioSchema } from '../schema/scenario.ts'
import type { TableNames } from '../schema/values.ts'
import type { Scenario } from '../types.ts'
import { decodeText } from './decode.ts'
import { parseJson } from './json.ts'
import { locatedError } from './locate.ts'
import { migrate } from './versions.ts'

type Check = (scenario: Scenario) => Iterable<Finding>
type Reader = (input: unknown) => Scenario

/** Readers of text, bytes or an object, for the schemes that the engine has. A draft may be half drawn. */
export function createReaders(tables: TableNames, rules: SchemeRules): Record<'complete' | 'draft', Reader> {
  // Built at the first reading, which a preset never needs.
  const schema = z.lazy(() =>
    lenient(scenarioSchema(tables), (document, refuse) =>
      isRecord(document)
        ? migrate(document, refuse)
        : refuse(
            `Found ${quote(document)}; a scenario is an object { … } with version, nodes, links and flows.`,
          ),
    ),
  )
  // Each check relies on those before it.
  const draftChecks: Check[] = [checkReferences, checkTopology, (scenario) => checkSettings(scenario, rules)]

  function read(input: unknown, checks: Check[]): Scenario {
    const source = input instanceof ArrayBuffer ? new Uint8Array(input) : input
    const text = typeof source === 'string' || source instanceof Uint8Array ? decodeText(source) : undefined
    const document = text === undefined ? source : parseJson(text)
    const result = schema.safeParse(document)
    if (!result.success) throw locatedError(result.error.issues, document, text)
    const { $schema, ...scenario } = result.data
    for (const check of checks) {
      const findings = firstFindings(check(scenario))
      if (findings.length > 0) throw locatedError(findings, document, text)
    }
    return scenario
  }

  return {
    draft: (input) => read(input, draftChecks),
    complete: (input) => read(input, [...draftChecks, checkFinished]),
  }
}

function* checkFinished(scenario: Scenario): Generator<Finding> {
  for (const { message, flowId } of findGaps(scenario)) {
    const index = scenario.flows.findIndex((flow) => flow.id === flowId)
    if (index >= 0) yield { path: ['flows', index], message: printable(message) }
  }
}

function firstFindings(findings: Iterable<Finding>): Finding[] {
  const first: Finding[] = []
  for (const finding of findings) if (first.push(finding) === MOST_FINDINGS) break
  return first
}
