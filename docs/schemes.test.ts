import { test } from 'vitest'
import { SCHEDULERS } from '../src/engine/schemes/scheduler/table.ts'
import { SCHEMES } from '../src/engine/schemes/table.ts'
import { code, expectPageToHold } from './testing/pages.ts'

/** A reading stands once, under the first row that has it. */
function sections(rows) {
  const told = new Set()
  const describe = ([name, { label, help, source, readings, noteUnder = {} }]) => {
    const fresh = [...readings, ...Object.values(noteUnder)].filter(
      (each) => !told.has(each) && told.add(each),
    )
    return `### ${label}: ${code(name)}\n\n${help} Source: ${source}.\n\n${fresh.map((each) => `- ${each}`).join('\n')}`
  }
  return Object.entries(rows).map(describe).join('\n\n')
}

test("the manual's schemes and schedulers are those of the product", async () => {
  await expectPageToHold('docs/schemes.md', { schemes: sections(SCHEMES), schedulers: sections(SCHEDULERS) })
})
