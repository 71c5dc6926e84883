import { createServer } from 'node:http'
import { once } from 'node:events'
import { SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { LESSONS } from '../src/ui/views/lessons/content/index.ts'
import { expect, test } from './fixtures.ts'

test('presenting is driven by keyboard, with large type and a choice of panels', async ({ lab, page }) => {
  await lab.openScenario(SLOW_AND_FAST.scenario)
  const fontPx = () => page.evaluate(() => parseFloat(getComputedStyle(document.body).fontSize))
  const usual = await fontPx()
  await lab.button('Present').press('Enter')
  await expect(lab.panel('Controls')).toBeHidden()
  expect(await fontPx()).toBeGreaterThan(1.25 * usual)
  await expect(lab.panel('Timeline')).toBeInViewport({ ratio: 1 })
  await page.keyboard.press('PageDown')
  const first = await lab.seconds()
  expect(first).toBeGreaterThan(1)
  await page.keyboard.press('PageDown')
  await page.keyboard.press('PageUp')
  expect(await lab.seconds()).toBe(first)
  await lab.show('Charts')
  await expect(page.getByRole('figure')).toHaveCount(0)
  await page.keyboard.press('Escape')
  await lab.press('Lessons')
  await page.getByRole('button', { name: LESSONS[0].title }).click()
  await lab.button('Present').press('Enter')
  for (const [key, words] of [
    ['PageDown', 'Answer: It grows'],
    ['PageDown', 'Step 2 of 4'],
    ['PageUp', 'Step 1 of 4'],
  ]) {
    await page.keyboard.press(key)
    await expect(lab.panel('Lesson')).toContainText(words)
  }
})

test('the embed code plays in another site’s iframe, with the chosen panels and no editing @long', async ({
  lab,
  page,
  context,
}) => {
  await lab.openScenario(SLOW_AND_FAST.scenario)
  await lab.press('Share')
  await lab.unfold('QR code')
  await expect(page.getByRole('img', { name: 'QR code of the link' })).toBeVisible()
  await lab.unfold('Embed')
  await page.getByRole('dialog').getByRole('button', { name: 'Charts' }).click()
  await page.getByRole('dialog').getByRole('button', { name: 'Controls' }).click()
  const html = await lab.field('HTML').inputValue()
  const site = createServer((_, response) =>
    response.writeHead(200, { 'Content-Type': 'text/html' }).end(html),
  )
  await once(site.listen(0, '127.0.0.1'), 'listening')
  const course = await context.newPage()
  await course.goto(`http://127.0.0.1:${site.address().port}/`)
  const frame = course.frameLocator('iframe')
  await expect(frame.getByRole('button', { name: 'Pause' })).toBeVisible()
  await expect(frame.getByRole('region', { name: 'Receive buffer' })).toBeVisible()
  await expect(frame.getByRole('figure')).toHaveCount(0)
  await expect(frame.getByLabel('Scheme')).toBeDisabled()
  await frame.getByRole('button', { name: 'Host Sender' }).press('Delete')
  await expect(frame.getByRole('button', { name: 'Host Sender' })).toBeVisible()
  site.close()
})

test('? lists the keys and the glossary, and a term explains itself on focus', async ({ lab, page }) => {
  await lab.openScenario(SLOW_AND_FAST.scenario)
  await page.locator('.term', { hasText: 'Goodput' }).focus()
  await expect(page.getByRole('tooltip')).toContainText('without headers and duplicates')
  await page.keyboard.press('?')
  await expect(page.getByRole('dialog')).toContainText(/PageUp.*ssthresh/)
})

test('with reduced motion the page opens paused', async ({ lab, page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' })
  await lab.open()
  await expect(lab.goodput).toBeVisible()
  await expect(lab.button('Play')).toBeVisible()
})
