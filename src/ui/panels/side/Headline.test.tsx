import { renderToStaticMarkup } from 'react-dom/server'
import { expect, test } from 'vitest'
import { BACKLOG } from '../../../experiments/ranking/testing/backlog.ts'
import { recordRun } from '../../../experiments/simulate.ts'
import { Headline } from './Headline.tsx'

test('the headline tells the 95th percentile of timed messages from their mean', () => {
  const html = renderToStaticMarkup(<Headline run={recordRun(BACKLOG)} flowIndex={0} />)
  expect(html.replace(/<[^>]*>/g, '')).toContain('525 ms on average, 95% within 970 ms')
})
