import { renderToStaticMarkup } from 'react-dom/server'
import { expect, test } from 'vitest'
import { planRanking } from '../../../experiments/ranking/plan.ts'
import { rankRows } from '../../../experiments/ranking/rows.ts'
import { rankingRuns } from '../../../experiments/ranking/runs.ts'
import { BACKLOG } from '../../../experiments/ranking/testing/backlog.ts'
import { RankingTable } from './RankingTable.tsx'

const textOf = (element) => renderToStaticMarkup(element).replace(/<[^>]*>/g, '')

test('a row tells the 95th percentile of timed messages from their mean', () => {
  const plan = planRanking({ scenario: BACKLOG, flowIndex: 0 }, 1)
  const rows = rankRows(plan.candidates, [rankingRuns(plan, plan.candidates[0])], 'delay')
  expect(textOf(<RankingTable plan={plan} rows={rows} order="delay" />)).toContain('525 ms95% within 970 ms')
})
