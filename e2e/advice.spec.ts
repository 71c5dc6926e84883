import { FIRST_VISIT, parallelPaths } from '../src/scenario/presets/index.ts'
import { expect, test } from './fixtures.ts'

const advice = (lab) => lab.panel('What would help')

test('advice gives the figure that it shows, and goes with the scenario that it was for', async ({
  lab,
  page,
}) => {
  await lab.openScenario(FIRST_VISIT.scenario)
  const line = advice(lab).getByRole('listitem').filter({ hasText: 'a buffer of 512 KiB' })
  const [mbps] = (await line.locator('strong').textContent()).split(' ')
  const slider = page.getByRole('slider', { name: 'Receive buffer slider' })
  const { y } = await slider.boundingBox()

  // With no worker to try changes, whatever shows from here on is old.
  await page.route('**/study.worker*', () => undefined)
  await lab.press('Apply a buffer of 512 KiB')
  await expect(lab.goodput).toHaveText(mbps)
  await expect(lab.field('Receive buffer')).toHaveValue('512 KiB')
  await expect(advice(lab)).toContainText('Trying changes…')
  await expect(advice(lab).getByRole('listitem')).toHaveCount(0)
  expect((await slider.boundingBox()).y).toBe(y)

  await page.keyboard.press('ControlOrMeta+z')
  await expect(line).toContainText(`${mbps} Mbps`)
})

test('where nothing helps, the limit is named, and the ranking is a click away', async ({ lab, page }) => {
  await lab.openScenario(parallelPaths([{ bandwidthMbps: 1, delayMs: 5 }]))
  await expect(advice(lab)).toContainText('The limit is the links')
  await lab.press('Rank every option')
  await expect(lab.panel('Best for this network').getByRole('row', { name: /CMT yours/ })).toBeVisible()
  await page.goBack()
  await expect(advice(lab)).toContainText('The limit is the links')
})

test('a heavy scenario’s advice waits to be asked for, and can be cancelled @long', async ({ lab, page }) => {
  await lab.openScenario(parallelPaths([{ bandwidthMbps: 100, delayMs: 1 }], {}, { durationSeconds: 420 }))
  await advice(lab).getByRole('button', { name: 'Try' }).click({ timeout: 90_000 })
  await expect.poll(() => page.workers().length).toBe(2)
  await advice(lab).getByRole('button', { name: 'Cancel' }).click()
  await expect.poll(() => page.workers().length).toBe(1)
})
