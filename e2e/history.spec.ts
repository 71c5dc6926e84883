import { once } from 'node:events'
import { createServer } from 'node:http'
import { parseLink } from '../src/engine/read-scenario.ts'
import { encodeLink } from '../src/scenario/link.ts'
import { parallelPaths, PRESETS, SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { expect, test } from './fixtures.ts'

const scenario = { ...SLOW_AND_FAST.scenario, durationSeconds: 5 }
const authored = { title: 'Week 5', moments: [{ scenario, seconds: 1, caption: 'Why?', answer: 'Secret' }] }

const sweepOf = (text, started = true) => ({
  view: 'sweep',
  settings: { sweep: { axes: [{ path: 'links.p1.delayMs', text }], schemes: ['cmt'], started } },
})
const sweepStatus = (lab) => lab.panel('Sweep results').getByRole('status')

/** From now on, no new worker gets its code, so a result that shows was kept. */
const starveWorkers = (page) => page.route('**/*.worker*', () => undefined)

test('Back goes from a sweep’s run to its results, even past another link’s sweep @long', async ({
  lab,
  page,
}) => {
  await lab.openScenario(scenario, sweepOf('10, 20, 30'))
  await expect(sweepStatus(lab)).toContainText(/^3 runs in.*Click a point/)
  const finished = await sweepStatus(lab).textContent()
  await lab.panel('Sweep results').getByRole('slider').press('End')
  await page.keyboard.press('Enter')
  await expect(lab.field('Delay')).toHaveValue(/^30/)
  await lab.type('Delay', '31')
  await page.goBack()
  await expect(sweepStatus(lab)).toHaveText(finished)
  await page.goForward()
  await expect(lab.field('Delay')).toHaveValue(/^31/)
  await page.goBack()

  await lab.openScenario(scenario, sweepOf('40, 50'))
  await expect(sweepStatus(lab)).toContainText(/^2 runs in.*Click a point/)
  await lab.openScenario(scenario, sweepOf('60', false))
  await expect(lab.button('Start 1 run')).toBeVisible()
  await expect(sweepStatus(lab)).toHaveCount(0)
  await starveWorkers(page)
  await page.evaluate(() => history.go(-2))
  await expect(sweepStatus(lab)).toHaveText(finished)
})

test('Back brings a ranking and a comparison as they were, without running them again @long', async ({
  lab,
  page,
}) => {
  await lab.openScenario(scenario, { view: 'compare', settings: { compare: { best: true } } })
  const goodputs = page.getByRole('row', { name: /^Goodput/ }).getByRole('cell')
  await expect(goodputs).toHaveCount(3)
  const compared = await goodputs.allTextContents()
  await lab.press('Best for this network')
  const rows = lab.panel('Best for this network').getByRole('row')
  await expect(rows.nth(2)).toBeVisible()
  const ranked = await rows.allTextContents()
  await rows
    .getByRole('button', { name: /in Watch$/ })
    .first()
    .click()
  await expect(lab.goodput).toBeVisible()
  await starveWorkers(page)
  await page.goBack()
  await expect(rows).toHaveText(ranked)
  await page.goBack()
  await expect(goodputs).toHaveText(compared)
})

test('Back leaves a lesson in one step, and then a preset @long', async ({ lab, page }) => {
  await lab.openScenario(scenario)
  await lab.openPreset(PRESETS[1].title)
  await lab.press('Lessons')
  await page.getByRole('button', { name: 'One path and its window' }).click()
  for (const name of ['Show answer', 'Next']) await lab.press(name)
  await expect(lab.panel('Lesson')).toContainText('Step 2 of')
  await page.goBack()
  await expect(lab.button('Make a lesson')).toBeVisible()
  await page.goForward()
  await expect(lab.panel('Lesson')).toContainText('Step 2 of')
  await page.evaluate(() => history.go(-2))
  await expect(lab.goodput).toBeVisible()
  expect(await lab.scenario()).toEqual(PRESETS[1].scenario)
  await page.goBack()
  await expect.poll(() => lab.scenario()).toEqual(scenario)
})

test('a second link never shows the goodput of the first @long', async ({ lab, page }) => {
  await lab.openScenario(SLOW_AND_FAST.scenario)
  await expect(lab.goodput).toHaveText('0.99')
  const long = parallelPaths([{ bandwidthMbps: 100, delayMs: 10 }], {}, { durationSeconds: 3000 })
  await lab.openScenario(long, { playheadSeconds: 3000 })
  await expect(page.getByRole('progressbar', { name: 'Simulated so far' })).toBeVisible()
  expect(await page.locator('#root').textContent()).not.toContain('0.99')
})

test('a reload straight after a change opens that change @long', async ({ lab, page }) => {
  await lab.openScenario(scenario)
  await lab.field('Scheme').waitFor()
  const reloaded = page.waitForEvent('load')
  await lab.field('Scheme').evaluate((select) => {
    select.value = 'cmt'
    select.dispatchEvent(new Event('change', { bubbles: true }))
  })
  await page.reload()
  await reloaded
  await expect(lab.field('Scheme')).toHaveValue('cmt')
})

test('nothing shared from Watch has the lesson being written, which a reload keeps @long', async ({
  lab,
  page,
}) => {
  await lab.openScenario(scenario, { view: 'lessons', settings: { lessons: { isWriting: true }, authored } })
  await lab.field('Lesson title').fill('Week 6')
  await lab.press('Watch')
  await lab.press('Share')
  await lab.unfold('Embed')
  const embedded = /src="([^"]+)"/.exec(await lab.field('HTML').inputValue())[1]
  for (const link of [page.url(), await lab.field('Link').inputValue(), embedded])
    expect(parseLink(link)).toEqual({ scenario, playheadSeconds: 1 })
  await page.reload()
  await page.goBack()
  await expect(lab.field('Lesson title')).toHaveValue('Week 6')
  expect(parseLink(page.url()).settings).toBeUndefined()
})

test('a locked embed adds nothing to its host’s history, and has no way to the writer @long', async ({
  lab,
  context,
}) => {
  const link = encodeLink({ scenario, view: 'lessons', settings: { lessons: { id: 'own' }, authored } })
  const html = `<iframe src="${lab.home}?embed&locked#${link}" width="960" height="620"></iframe>`
  const site = createServer((_, response) =>
    response.writeHead(200, { 'Content-Type': 'text/html' }).end(html),
  )
  await once(site.listen(0, '127.0.0.1'), 'listening')
  const course = await context.newPage()
  await course.goto(`http://127.0.0.1:${site.address().port}/`)
  const entries = await course.evaluate(() => history.length)
  const frame = course.frameLocator('iframe')
  await expect(frame.getByText('Why?')).toBeVisible()
  const opened = context.waitForEvent('page')
  await frame.getByRole('link', { name: 'Open in CMT Lab' }).click()
  const whole = await opened
  await whole.waitForURL(/#cmt/)
  expect(parseLink(whole.url())).toEqual({ scenario, playheadSeconds: 1 })
  await frame.getByRole('button', { name: 'Leave the lesson' }).click()
  const own = frame.getByRole('region', { name: 'Your own lesson' })
  await expect(own.getByRole('button')).toHaveText(['Play'])
  expect(await course.evaluate(() => history.length)).toBe(entries)
  site.close()
})

test('the Sweep tab knows a point that was only opened from one that was edited @long', async ({
  lab,
  page,
}) => {
  await lab.openScenario(scenario, sweepOf('10, 20, 30'))
  await expect(sweepStatus(lab)).toContainText('Click a point')
  const finished = await sweepStatus(lab).textContent()
  await lab.panel('Sweep results').getByRole('slider').press('End')
  await page.keyboard.press('Enter')
  await expect(page).toHaveTitle(/^Watch · /)
  await lab.press('Sweep')
  await expect(page).toHaveTitle(/^Sweep · /)
  await expect(sweepStatus(lab)).toContainText('the point that you opened. Click a point')
  await lab.press('Watch')
  await lab.type('Delay', '31')
  await lab.press('Sweep')
  await expect(sweepStatus(lab)).toContainText('The scenario has changed since')
  await lab.press('Put the swept scenario back')
  await expect(sweepStatus(lab)).toHaveText(finished)
})
