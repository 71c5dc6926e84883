import { quote } from '../quote.ts'
import type { Refuse } from '../schema/lenient.ts'
import { misspeltKey } from '../suggest.ts'

type Document = Record<string, unknown>

/**
 * Entry n rewrites a document of version n + 1 as one of version n + 2. A change to the format adds a function
 * here, named after the change and with a test; the fixtures of every older version must go on opening.
 */
const MIGRATIONS: ((document: Document) => Document)[] = []

/** Brings a document of any version up to the current one. */
export function migrate(document: Document, refuse: Refuse, migrations = MIGRATIONS): Document | void {
  const current = migrations.length + 1
  const misspelt = misspeltKey(document, 'version')
  if (misspelt) return refuse('unknown key. Did you mean "version"?', [misspelt])
  const written = document.version
  const version = typeof written === 'string' ? Number(written) : written
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    return refuse(`found ${quote(written)}; a scenario needs "version": ${current}`, ['version'])
  }
  if (version > current) {
    return refuse(
      `found ${version}, from a newer version of CMT Lab; this one reads up to ${current}. Update it to open the scenario.`,
      ['version'],
    )
  }
  return { ...migrations.slice(version - 1).reduce((older, step) => step(older), document), version: current }
}
