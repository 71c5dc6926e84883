import { renderToStaticMarkup } from 'react-dom/server'
import { expect, test } from 'vitest'
import { planRanking, rank } from '../../../experiments/ranking/plan.ts'
import { BACKLOG } from '../../../experiments/ranking/testing/backlog.ts'
import { RankingTable } from './RankingTable.tsx'

const textOf = (element) => renderToStaticMarkup(element).replace(/<[^>]*>/g, '')

test('a row tells the 95th percentile of timed messages from their mean', async () => {
  const plan = planRanking({ scenario: BACKLOG, flowIndex: 0 }, 1)
  const rows = (await rank(plan, { seeds: 1 })).filter(({ id }) => id === 'own')
  expect(textOf(<RankingTable plan={plan} rows={rows} order="delay" />)).toContain('525 ms95% within 970 ms')
})
