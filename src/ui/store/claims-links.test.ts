import { expect, test } from 'vitest'
import { withClaimsView } from './claims-links.ts'

test('a link to a claim within the Sweep view opens that claim, and keeps the sweep’s settings', () => {
  expect(withClaimsView({ view: 'sweep', settings: { sweep: { claim: 'afr', seeds: 3 } } })).toEqual({
    view: 'claims',
    settings: { sweep: { seeds: 3 }, claims: { experiment: 'afr' } },
  })
  expect(withClaimsView({ view: 'compare', settings: { sweep: { claim: 'afr' } } }).view).toBe('compare')
})

test.each([undefined, { sweep: { seeds: 3 } }, { sweep: null }, { sweep: { claim: 7 } }])(
  'any other link to a sweep stays as it is: %j',
  (settings) => expect(withClaimsView({ view: 'sweep', settings })).toEqual({ view: 'sweep', settings }),
)
