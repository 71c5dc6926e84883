// Prints the figures of docs/validation.md, and then each case's. With a case's name, prints usrsctp's trace of it.
import { greatest } from 'd3-array'
import { type Case, CASES, GROUPS } from './cases.ts'
import { errorOf, medianError, ourMbps } from './goodput.ts'
import { buildHarness, runUsrsctp } from './stack.ts'

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`
const signed = (share: number): string => (share < 0 ? '−' : '+') + percent(Math.abs(share))
const printRow = (...cells: (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`)

function printFigures(): void {
  printRow('Runs', 'Count', 'Median error', 'Largest')
  printRow('---', '--:', '--:', '--:')
  for (const [group, cases] of Object.entries({ ...GROUPS, All: CASES })) {
    const largest = greatest(cases.map(errorOf), (error) => Math.abs(error)) as number
    printRow(group, cases.length, percent(medianError(cases)), signed(largest))
  }
  console.log()
  printRow('Case', 'usrsctp, Mbps', 'Ours', 'Error')
  printRow('---', '--:', '--:', '--:')
  for (const each of CASES)
    printRow(each.name, each.recordedMbps.toFixed(4), ourMbps(each).toFixed(4), signed(errorOf(each)))
}

async function printTrace({ scenarios }: Case): Promise<void> {
  await buildHarness()
  process.stdout.write(runUsrsctp(scenarios[0], true))
}

const name = process.argv[2]
const named = CASES.find((each) => each.name === name)
if (name === undefined) printFigures()
else if (named) await printTrace(named)
else {
  console.error(`There is no case ${name}. The cases are ${CASES.map((each) => each.name).join(', ')}.`)
  process.exitCode = 2
}
