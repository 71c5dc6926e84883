import { once } from 'node:events'
import { appendFileSync, cpSync } from 'node:fs'
import { createPageServer } from '../src/cli/page-server.ts'
import { SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { expect, Lab, test } from './fixtures.ts'

test.use({ serviceWorkers: 'allow' })

test('after one visit the page works offline, and an update keeps the work @long', async ({ page }, {
  outputDir,
}) => {
  cpSync('dist/page', outputDir, { recursive: true })
  const server = createPageServer(outputDir)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const lab = new Lab(page, `http://127.0.0.1:${server.address().port}/`)
  await lab.openScenario(SLOW_AND_FAST.scenario)
  await page.waitForFunction(() => navigator.serviceWorker.controller)
  await page.reload()

  await lab.field('Scheme').selectOption('cmt')
  appendFileSync(`${outputDir}/sw.js`, '\n// another version')
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()))
  await Promise.all([page.waitForEvent('load'), lab.press('Update now')])
  await expect(lab.goodput).toHaveText('0.48')

  server.closeAllConnections()
  await once(server.close(), 'close')
  await page.reload()
  await expect(lab.goodput).toHaveText('0.48')
  await lab.press('Models')
  await expect(lab.panel('Throughput')).toContainText(/Markov 0\.9\d* Mbps/)
})
