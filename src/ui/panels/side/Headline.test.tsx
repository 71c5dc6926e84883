import { renderToStaticMarkup } from 'react-dom/server'
import { expect, test, vi } from 'vitest'
import { BACKLOG } from '../../../experiments/ranking/testing/backlog.ts'
import { recordRun } from '../../../experiments/simulate.ts'
import { Headline } from './Headline.tsx'
import { searchFor } from './useAdvice.ts'

test('the headline tells the 95th percentile of timed messages from their mean', () => {
  const html = renderToStaticMarkup(<Headline run={recordRun(BACKLOG)} flowIndex={0} />)
  expect(html.replace(/<[^>]*>/g, '')).toContain('525 ms on average, 95% within 970 ms')
})

test('no advice is sought for a run whose scenario has since changed', () => {
  vi.stubGlobal('navigator', { hardwareConcurrency: 2 })
  const subject = { scenario: BACKLOG, flowIndex: 0 }
  const search = searchFor(subject, BACKLOG)
  expect(searchFor(subject, { ...BACKLOG, notes: 'Changes no packet.' })).toBe(search)
  expect(searchFor(subject, { ...BACKLOG, seed: 2 })).not.toBe(search)
  expect(searchFor(subject, { ...BACKLOG, seed: 2 })).toBe(searchFor(subject, { ...BACKLOG, seed: 3 }))
})
