// After a change to the engine or a claim: `npm run build:lib && npx vitest run docs --update`.
import { expect, test } from 'vitest'
import { cmtLab } from '../src/cli/testing/cli.ts'
import { CLAIMS } from '../src/experiments/claims/index.ts'

test("the manual's table of claims is what the command prints", async () => {
  await expect(cmtLab(['claims', '--markdown']).stdout).toMatchFileSnapshot('claims.md')
})

test('as JSON, each claim has its published and measured figure and a verdict', () => {
  const rows = JSON.parse(cmtLab(['claims', CLAIMS[0].id, '--json']).stdout)
  const text = expect.stringMatching(/./)
  expect(rows[0]).toMatchObject({ experiment: CLAIMS[0].id, published: text, measured: text, verdict: text })
})
