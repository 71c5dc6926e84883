import { once } from 'node:events'
import { cpSync, existsSync, readdirSync } from 'node:fs'
import { build } from 'vite'
import { createPageServer } from '../src/cli/page-server.ts'
import { encodeLink } from '../src/scenario/link.ts'
import { PRESETS, SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { expect, Lab, test } from './fixtures.ts'

/** Builds a next version over the first. It has another link format, and none of the first one's scripts. */
async function deployNextVersion(outDir) {
  const next = () => ({
    name: 'next-version',
    transform: (code) => code.replace('LINK_VERSION = 1', 'LINK_VERSION = 2'),
    augmentChunkHash: () => 'next',
  })
  await build({
    logLevel: 'error',
    plugins: [next()],
    worker: { plugins: () => [next()] },
    build: { outDir, emptyOutDir: true },
  })
}

test.describe(() => {
  test.use({ serviceWorkers: 'allow' })

  test('an update reloads only the tab that asks, and opens a link that waited for it @long', async ({
    context,
  }, { outputDir }) => {
    const site = `${outputDir}/site`
    cpSync('dist/page', site, { recursive: true })
    const server = createPageServer(site)
    await once(server.listen(0, '127.0.0.1'), 'listening')
    const tab = async () => new Lab(await context.newPage(), `http://127.0.0.1:${server.address().port}/`)
    const update = (lab) => Promise.all([lab.page.waitForEvent('load'), lab.press('Update now')])
    const firstVisit = await tab()
    await firstVisit.openScenario(SLOW_AND_FAST.scenario)
    await firstVisit.page.waitForFunction(() => navigator.serviceWorker.controller)
    const hall = await tab()
    await hall.open(`?present#${encodeLink({ scenario: SLOW_AND_FAST.scenario, playheadSeconds: 1 })}`)
    await hall.page.evaluate(() => (window.isFirstLoad = true))

    const oldScripts = readdirSync(`${site}/assets`).filter((name) => name.endsWith('.js'))
    await deployNextVersion(site)
    expect(oldScripts.filter((name) => existsSync(`${site}/assets/${name}`))).toEqual([])
    const newer = encodeLink({ scenario: PRESETS[1].scenario, playheadSeconds: 1 }).replace('cmt1', 'cmt2')
    await firstVisit.open(`#${newer}`)
    await expect(firstVisit.alert.first()).toContainText('from a newer version')
    await firstVisit.field('Scheme').selectOption('cmt')
    await update(firstVisit)
    await expect(firstVisit.button(`Scenario: ${PRESETS[1].scenario.title}`)).toBeVisible()
    await firstVisit.page.goBack()
    await expect(firstVisit.goodput).toHaveText('0.48')

    await expect(hall.button('Stop presenting')).toBeVisible()
    await expect(hall.button('Update now')).toHaveCount(0)
    await hall.press('Stop presenting')
    await hall.press('Models')
    await expect(hall.panel('Throughput')).toContainText(/Markov 0\.9\d* Mbps/)
    expect(await hall.page.evaluate(() => window.isFirstLoad)).toBe(true)
    // The offer fades, and comes again after each presentation.
    for (const name of ['Present', 'Stop presenting']) await hall.press(name)
    await update(hall)
    await expect(hall.panel('Throughput')).toBeVisible()
    await hall.press('Stop presenting')
    expect(await hall.shareLink()).toContain('#cmt2.')
    expect([...firstVisit.problems, ...hall.problems]).toEqual([])
    server.closeAllConnections()
    server.close()
  })
})

test('a part whose file is gone can be closed, and a reload brings it with the work @long', async ({
  lab,
  page,
}) => {
  await lab.openScenario(SLOW_AND_FAST.scenario)
  await lab.field('Scheme').selectOption('cmt')
  await expect(lab.goodput).toHaveText('0.48')
  // Advice starts a worker of its own, which would be missed too.
  await expect(page.locator('.advice li').first()).toBeVisible()
  await expect.poll(() => page.workers().length).toBe(1)
  await page.route('**/assets/*', (route) => route.fulfill({ status: 404 }))
  for (const [button, name, close] of [
    [/^Scenario:/, 'The menu', 'Dismiss'],
    ['Export', 'The dialog', 'Dismiss'],
    ['Host Sender', 'The inspector', 'Dismiss'],
    ['Compare', 'The Compare view', 'Close'],
  ]) {
    await lab.press(button)
    await expect(lab.alert).toContainText(`${name} could not be loaded`)
    await lab.press(close)
    await expect(lab.alert).toHaveCount(0)
    await expect(lab.field('Scheme')).toHaveValue('cmt')
  }

  await lab.press('Compare')
  await page.context().setOffline(true)
  await lab.press('Reload the page')
  await expect(lab.alert.last()).toContainText('The server does not answer')
  await page.context().setOffline(false)
  await page.unrouteAll()
  await lab.press('Reload the page')
  await expect(lab.panel('Variant A')).toBeVisible()
  expect((await lab.scenario()).flows[0].scheme).toBe('cmt')
  lab.problems.length = 0
})
