// Prints the figures of docs/validation.md, and then each case's. With a case's name, prints usrsctp's trace of it.
import { CASES } from './cases.ts'
import { buildHarness, runUsrsctp } from './stack.ts'
import { caseTable, groupTable } from './tables.ts'

const name = process.argv[2]
const named = CASES.find((each) => each.name === name)
if (name === undefined) console.log(`${groupTable()}\n\n${caseTable()}`)
else if (named) {
  await buildHarness()
  process.stdout.write(runUsrsctp(named.scenarios[0], true))
} else {
  console.error(`There is no case ${name}. The cases are ${CASES.map((each) => each.name).join(', ')}.`)
  process.exitCode = 2
}
