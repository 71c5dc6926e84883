import { SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { expect, test } from './fixtures.ts'

const { scenario } = SLOW_AND_FAST
const status = (lab) => lab.panel('Best for this network').getByRole('status')

test('one click ranks the remedies, and a row opens in Compare and in Watch with its figure @long', async ({
  lab,
  page,
}) => {
  await lab.openScenario(scenario, { view: 'compare' })
  await lab.press('Best for this network')
  await expect(status(lab)).toContainText(/^Best.*more goodput than yours/)
  await expect(page.getByRole('row', { name: /SMT-AMFR yours/ })).toContainText('0.993 Mbps')
  // The headings, the best five and the user's own.
  await expect(page.getByRole('row')).toHaveCount(7)
  await lab.press(/^Show all \d+ settings/)
  const alone = page.getByRole('row', { name: /Path 2 alone/ })
  await expect(alone.getByRole('img', { name: /^Where the capacity went/ })).toBeVisible()
  await expect(alone).toContainText(/0\.96\d Mbps/)

  await lab.press('Compare Path 2 alone with yours')
  await expect(lab.panel('Variant B')).toContainText('Only Path 2')
  await expect(page.getByRole('row', { name: /^Goodput/ }).getByRole('cell')).toHaveText([/^0\.99/, /^0\.96/])

  await lab.press('Best for this network')
  await lab.press('By delay')
  await expect(status(lab)).toContainText('less delay than yours')
  await lab.press(/^Show all \d+ settings/)
  await expect(page.getByRole('row').last()).toContainText('Starved')
  await lab.press('Open CMT in Watch')
  await expect(lab.goodput).toHaveText('0.48')
})

test('a heavy ranking from a link waits to be started, and goes on after it is cancelled @long', async ({
  lab,
  page,
}) => {
  const workers = []
  // Workers that cannot load keep the ranking going for as long as the test needs.
  await page.route('**/study.worker*', (route) => workers.push(route))
  await lab.openScenario(
    { ...scenario, durationSeconds: 400 },
    { view: 'compare', settings: { compare: { ranking: 'goodput' } } },
  )
  await expect(status(lab)).toContainText('settings to try')
  expect(workers).toEqual([])
  await lab.press('Start')
  await expect(page.getByRole('progressbar', { name: 'Settings tried' })).toBeVisible()
  await lab.press('Cancel')
  await expect(status(lab)).toContainText(/^Cancelled after 0 of/)
  await page.unroute('**/study.worker*')
  await lab.press('Go on')
  await expect(status(lab)).toContainText(/^Best/, { timeout: 60_000 })
})
