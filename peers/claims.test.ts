// The whole table takes minutes. After a change to the engine or a claim: `npm run update:claims`.
import { rollup } from 'd3-array'
import { expect, test } from 'vitest'
import { cmtLab } from '../src/cli/testing/cli.ts'
import { asMarkdown, tallyOf } from '../src/experiments/claims/report.ts'

test('the manual and the page’s overview say what the experiments find', async () => {
  const rows = JSON.parse(cmtLab(['claims', '--json']).stdout)
  const tallies = Object.fromEntries(rollup(rows, tallyOf, ({ experiment }) => experiment))
  await expect.soft(asMarkdown(rows)).toMatchFileSnapshot('../docs/claims.md')
  await expect(`${JSON.stringify(tallies, null, 2)}\n`).toMatchFileSnapshot(
    '../src/ui/views/claims/tallies.json',
  )
})
