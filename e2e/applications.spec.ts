import { parallelPaths } from '../src/scenario/presets/index.ts'
import { expect, test } from './fixtures.ts'

const scenario = parallelPaths(
  [10, 50].map((delayMs) => ({ bandwidthMbps: 8, delayMs })),
  {},
  { durationSeconds: 3 },
)

test('messages, a stop and a backup are set in the page, and travel in its link @long', async ({
  lab,
  page,
}) => {
  await lab.openScenario(scenario)
  await expect(page.getByText('Message delay')).toHaveCount(0)
  for (const title of ['Advanced', 'Transfer', 'Messages', 'Backup paths']) await lab.unfold(title)
  await lab.type('Message size', '952')
  await lab.type('Message interval', '20')
  await lab.type('Stop', '2')
  await lab.field('Path 2 is a backup').check()

  // 1 ms to send 1000 bytes, and 10 ms to travel.
  await expect(page.getByText('11 ms on average, 95% within 11 ms')).toBeVisible()
  await expect(page.getByText('Complete at 2.000 s')).toBeVisible()
  await expect(lab.panel('Charts')).toContainText('Message delay')
  await expect(lab.button(/^Link p2.*standing by/)).toBeVisible()

  await lab.type('Message size', '1 MB')
  await expect(lab.alert).toContainText('must fit the receive buffer')
  expect((await lab.scenario()).flows[0]).toMatchObject({
    messageBytes: 952,
    messageIntervalMs: 20,
    stopSeconds: 2,
    backupPaths: [1],
  })
})

test('a link offers its path’s backup switch, and Escape closes a dialog that has lost the focus @long', async ({
  lab,
  page,
}) => {
  await lab.openScenario(scenario)
  await page.getByRole('button', { name: /^Link p2/ }).press('Enter')
  await lab.field('Path 2 is a backup').check()
  await expect(lab.button(/^Link p2.*standing by/)).toBeVisible()

  await lab.press('Share')
  await expect(page.getByRole('dialog')).toBeVisible()
  await page.locator(':focus').blur()
  await page.keyboard.press('Escape')
  await expect(page.getByRole('dialog')).toBeHidden()
  await expect(lab.field('Path 2 is a backup')).toBeChecked()
})
