import { createServer } from 'node:http'
import { once } from 'node:events'
import { SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { expect, test } from './fixtures.ts'

test('Present is entered and left by keyboard, with a choice of panels', async ({ lab, page }) => {
  await lab.openScenario(SLOW_AND_FAST.scenario, { playheadSeconds: 0 })
  await lab.button('Present').press('Enter')
  await expect(lab.panel('Controls')).toBeHidden()
  await expect(page.getByRole('figure').first()).toBeVisible()
  await page.keyboard.press('PageDown')
  const first = await lab.seconds()
  expect(first).toBeGreaterThan(0)
  await page.keyboard.press('PageDown')
  await page.keyboard.press('PageUp')
  await expect.poll(() => lab.seconds()).toBe(first)
  await lab.show('Charts')
  await expect(page.getByRole('figure')).toHaveCount(0)
  await page.keyboard.press('Escape')
  await expect(lab.panel('Controls')).toBeVisible()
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
