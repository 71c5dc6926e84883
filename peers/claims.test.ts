// The whole table takes minutes. After a change to the engine or a claim: `npm run update:claims`.
import { format, resolveConfig } from 'prettier'
import { expect, test } from 'vitest'
import { MAIN } from '../src/cli/testing/cli.ts'
import { highlightOf } from '../src/experiments/claims/highlights.ts'
import { CLAIMS, PAPERS } from '../src/experiments/claims/index.ts'
import { carryOut, Lab } from '../src/experiments/claims/lab.ts'
import { asMarkdown, tallyOf } from '../src/experiments/claims/report.ts'

async function expectRecord(name, record) {
  const filepath = `src/ui/views/claims/${name}.json`
  const text = await format(JSON.stringify(record, null, 2), { ...(await resolveConfig(filepath)), filepath })
  await expect.soft(text).toMatchFileSnapshot(`../${filepath}`)
}

test('the manual and the page’s overview say what the experiments find', async () => {
  // The built command's threads, since the command itself prints no figures.
  const { runBatch } = await import(MAIN.replace('main.js', 'batch.js'))
  const labs = CLAIMS.map(() => new Lab())
  const plans = CLAIMS.map((claim, index) => claim.plan(labs[index]))
  await runBatch('runs', (pool) => carryOut(labs, pool.runner('runTrial')))
  const outcomeOf = (claim) => plans[CLAIMS.indexOf(claim)]()

  const rows = CLAIMS.flatMap((claim) =>
    outcomeOf(claim).findings.map((finding) => ({ experiment: claim.id, source: claim.source, ...finding })),
  )
  await expect.soft(asMarkdown(rows)).toMatchFileSnapshot('../docs/claims.md')
  await expectRecord(
    'tallies',
    Object.fromEntries(CLAIMS.map((claim) => [claim.id, tallyOf(outcomeOf(claim).findings)])),
  )
  await expectRecord(
    'highlights',
    Object.fromEntries(PAPERS.map((paper) => [paper.citation, highlightOf(paper, outcomeOf)])),
  )
})
