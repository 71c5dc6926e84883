import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from './fixtures.ts'

test('the page says what it is before its scripts come, and why if they never do', async ({ page, home }) => {
  let release
  const held = new Promise((done) => (release = done))
  await page.route(/mount-.*\.js$/, (route) => held.then(() => route.abort()))
  await page.goto(home, { waitUntil: 'commit' })
  await expect(page.getByRole('img', { name: /^Packets queue for a slow path/ })).toBeVisible()
  // The worker does not wait for the page.
  await expect.poll(() => page.workers().length).toBe(1)
  release()
  await expect(page.getByRole('alert')).toHaveText(/cannot start.*did not load.*reload/)
})

test('index.html from disk says why it cannot start, and what to do', async ({ page }) => {
  await page.goto(pathToFileURL(resolve('dist/page/index.html')).href)
  await expect(page.getByRole('alert')).toHaveText(/file from disk.*npm start.*Page as one file/)
})

test('an old browser is told which ones work', async ({ page, home }) => {
  await page.addInitScript(() => (CSS.supports = () => false))
  await page.goto(home)
  await expect(page.getByRole('alert').first()).toHaveText(/too old.*Firefox 121/)
})
