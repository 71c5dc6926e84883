import { expect, test } from 'vitest'
import { planRanking, rank } from '../experiments/ranking/plan.ts'
import { simulate } from '../experiments/simulate.ts'
import { BACKLOG } from '../experiments/ranking/testing/backlog.ts'
import { formatRanking } from './commands/rank.ts'
import { formatSummary } from './summary-tables.ts'

test('a run’s table tells the 95th percentile of timed messages from their mean', () => {
  expect(formatSummary(BACKLOG, simulate(BACKLOG).summary)).toContain(
    'mean delay 525.0 ms, 95% within 970.0 ms',
  )
})

test('so does a ranking’s', async () => {
  const plan = planRanking({ scenario: BACKLOG, flowIndex: 0 }, 1)
  const rows = await rank(plan, { seeds: 1 })
  expect(formatRanking(plan, rows, 'delay')).toMatch(/\[yours\] +Nothing +[\d.]+ +525\.0 +970\.0 /)
})
