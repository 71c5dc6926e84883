// Writes docs/watch.gif with the built page's own export.
import { once } from 'node:events'
import { statSync } from 'node:fs'
import type { AddressInfo } from 'node:net'
import { chromium } from '@playwright/test'
import { createPageServer } from '../src/cli/page-server.ts'
import { launchOptions } from './find-chromium.js'

const FILE = 'docs/watch.gif'
/** In the opening scenario, data piles up behind a chunk on the slow path, and then the fast path stalls. */
const STRETCH = { From: '9.3 s', To: '9.7 s' }

const server = createPageServer('dist/page')
await once(server.listen(0, '127.0.0.1'), 'listening')
const browser = await chromium.launch(launchOptions())
try {
  const page = await browser.newPage({
    colorScheme: 'light',
    reducedMotion: 'reduce',
    serviceWorkers: 'block',
  })
  const press = (name: string): Promise<void> => page.getByRole('button', { name, exact: true }).click()
  await page.goto(
    `http://127.0.0.1:${(server.address() as AddressInfo).port}/?panels=network,buffer&speed=0.05`,
  )
  await press('Export')
  await press('GIF or MP4…')
  const form = page.getByRole('dialog')
  for (const [label, text] of Object.entries(STRETCH)) {
    await form.getByLabel(label, { exact: true }).fill(text)
    await page.keyboard.press('Enter')
  }
  await form.getByLabel('Width').selectOption('960')
  const [download] = await Promise.all([
    page.waitForEvent('download', { timeout: 120_000 }),
    press('Save as GIF'),
  ])
  await download.saveAs(FILE)
  console.log(`${FILE}: ${Math.round(statSync(FILE).size / 1000)} kB`)
} finally {
  await browser.close()
  server.close()
}
