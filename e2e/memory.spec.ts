import { parallelPaths } from '../src/scenario/presets/index.ts'
import { expect, test } from './fixtures.ts'

const HUGE_WINDOW = parallelPaths(
  [{ bandwidthMbps: 10_000, delayMs: 10, queuePackets: 1e6 }],
  { receiveBufferBytes: 2 ** 32 - 1 },
  { durationSeconds: 8 },
)

test('a huge window is asked about, declined with the reason, and not rerun @long', async ({ lab, page }) => {
  await lab.openScenario(HUGE_WINDOW)
  await expect(lab.alert).toContainText('more packets in flight than the page has memory for')
  await lab.press('Run it anyway')
  await expect(lab.alert).toContainText('needs more memory than the page can spare', { timeout: 60_000 })
  await page.reload()
  await expect(lab.alert).toContainText('did not finish the last time')
  await expect(lab.alert).toContainText('Smaller buffers, queues or bandwidths need less')
  await expect(lab.button('Play')).toBeDisabled()
  expect(await lab.scenario()).toEqual(HUGE_WINDOW)
})

test('a run that outgrew the memory can be shortened to the part that fits @long', async ({ lab, page }) => {
  await lab.openScenario(HUGE_WINDOW)
  await lab.press('Run it anyway')
  await page.getByRole('button', { name: /^Shorten it to/ }).click({ timeout: 60_000 })
  await expect(lab.panel('Controls')).toContainText('of the whole run', { timeout: 60_000 })
  await expect(lab.alert).toBeHidden()
})
