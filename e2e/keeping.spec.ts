import { readFileSync } from 'node:fs'
import { encodeLink } from '../src/scenario/link.ts'
import { parallelPaths, PRESETS, SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { formatScenario } from '../src/scenario/text.ts'
import { expect, Lab, test } from './fixtures.ts'

const other = PRESETS[1].scenario
const delayOf = async (lab) => (await lab.scenario()).links[0].delayMs
const edit = async (lab, delayMs) => {
  await lab.type('Delay', String(delayMs))
  await expect(lab.page).toHaveURL(await lab.shareLink())
}
const openKept = async (lab, shelf, index = 0) => {
  await lab.menu('Kept in this browser')
  await lab.panel(shelf).getByRole('button', { name: SLOW_AND_FAST.title, exact: true }).nth(index).click()
}

test('a file is saved, opened and dragged in, and a bad one changes nothing', async ({ lab, page }) => {
  await lab.openScenario(other)
  const saved = await lab.downloaded(() => lab.menu('Save as a file'))
  await lab.openPreset(SLOW_AND_FAST.title)
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), lab.menu('Open a file')])
  await chooser.setFiles({
    name: 'mine.json',
    mimeType: 'application/json',
    buffer: Buffer.from(`\ufeff${saved}`, 'utf16le'),
  })
  await expect.poll(() => lab.scenario()).toEqual(other)

  const drop = async (text) => {
    const dataTransfer = await page.evaluateHandle((contents) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([contents], 'dropped.json'))
      return transfer
    }, text)
    await lab.panel('Network').dispatchEvent('drop', { dataTransfer })
  }
  await drop(formatScenario(other).replace('"delayMs": 45', '"delayMs": -1'))
  await expect(lab.alert).toContainText(/dropped.json was not opened.*links.p1.delayMs: found -1; allowed/)
  expect(await lab.scenario()).toEqual(other)
  await drop(formatScenario(SLOW_AND_FAST.scenario))
  await expect.poll(() => lab.scenario()).toEqual(SLOW_AND_FAST.scenario)
})

test('the latest work comes back, a named scenario is kept, and an opened link overwrites neither @long', async ({
  lab,
  page,
}) => {
  await lab.openScenario(SLOW_AND_FAST.scenario)
  await edit(lab, 11)
  await lab.menu('Kept in this browser')
  await lab.press('Save this scenario')
  await lab.press('Close')
  await edit(lab, 12)
  await lab.openScenario(other)
  await expect.poll(() => lab.scenario()).toEqual(other)
  await lab.press('Undo')
  expect(await delayOf(lab)).toBe(12)

  await page.goto('about:blank')
  await lab.open()
  await expect(page.getByText('Your latest work is back')).toBeVisible()
  expect(await delayOf(lab)).toBe(12)
  await openKept(lab, 'Named')
  expect(await delayOf(lab)).toBe(11)
})

test('two tabs each keep their work @long', async ({ lab, context, home }) => {
  const second = new Lab(await context.newPage(), home)
  for (const [tab, delayMs] of [
    [lab, 21],
    [second, 22],
  ]) {
    await tab.openScenario(SLOW_AND_FAST.scenario)
    await edit(tab, delayMs)
  }
  await edit(lab, 23)
  await openKept(lab, 'Latest work, saved automatically', 1)
  expect(await delayOf(lab)).toBe(22)
  await openKept(second, 'Latest work, saved automatically', 0)
  expect(await delayOf(second)).toBe(23)
})

for (const [fault, sabotage] of Object.entries({
  full: () => (Storage.prototype.setItem = () => atob('*')),
  disabled: () => Object.defineProperty(window, 'localStorage', { get: () => atob('*') }),
})) {
  test(`with ${fault} storage the page says so, and the work survives a reload`, async ({ lab, page }) => {
    await page.addInitScript(sabotage)
    await lab.openScenario(SLOW_AND_FAST.scenario)
    await edit(lab, 33)
    await expect(lab.alert).toContainText('storage is full or turned off')
    await page.reload()
    expect(await delayOf(lab)).toBe(33)
  })
}

test('corrupt entries are passed over, and a version 1 entry beside them opens', async ({ lab, page }) => {
  const link = readFileSync('src/scenario/fixtures/version-1-link.txt', 'utf8').trim().split('#').at(-1)
  await page.addInitScript((fragment) => {
    localStorage.setItem('cmt-lab:work:1', JSON.stringify({ name: 'Old', savedAtMs: 1, link: fragment }))
    localStorage.setItem(
      'cmt-lab:work:2',
      JSON.stringify({ name: 'Cut', savedAtMs: 2, link: fragment.slice(0, 50) }),
    )
    localStorage.setItem('cmt-lab:work:3', '{"name":')
    localStorage.setItem('cmt-lab:saved:4', 'null')
  }, link)
  await lab.open()
  expect((await lab.scenario()).title).toBe(
    JSON.parse(readFileSync('src/scenario/fixtures/version-1.json', 'utf8')).title,
  )
  await lab.menu('Kept in this browser')
  await lab.press('Cut')
  await expect(lab.alert).toContainText('cut short')
})

test('a link that mail has mangled opens, and one that was cut short says so', async ({ lab }) => {
  const fragment = encodeLink({ scenario: other, playheadSeconds: 3 })
  await lab.open(`#${fragment.slice(0, 70)}%0A%3E%20${fragment.slice(70)}.`)
  expect(await lab.scenario()).toEqual(other)
  await lab.open(`#${fragment.slice(0, -30)}`)
  await expect(lab.alert).toContainText('cut short')
  expect(await lab.scenario()).toEqual(other)
})

test('an enormous run asks before it starts, and can be cancelled', async ({ lab, page }) => {
  await lab.openScenario(
    parallelPaths(
      [{ bandwidthMbps: 10_000, delayMs: 1 }],
      { receiveBufferBytes: 2 ** 23 },
      { durationSeconds: 3600 },
    ),
  )
  await expect(lab.alert).toContainText(/enormous: up to [\d,]+ million packets/)
  await expect(page.getByRole('progressbar')).toHaveCount(0)
  await expect(lab.goodput).toHaveCount(0)
  await lab.press('Run it anyway')
  await expect(page.getByRole('progressbar', { name: 'Simulated so far' })).toBeVisible()
  await lab.press('Cancel')
  await expect(page.getByText('Stopped after')).toBeVisible()
  await expect.poll(() => page.workers().length).toBe(0)
})

test('a crashed worker is restarted with a message', async ({ lab, page }) => {
  await lab.openScenario(SLOW_AND_FAST.scenario)
  await expect(lab.goodput).toBeVisible()
  await page.workers()[0].evaluate(() => void setTimeout(() => atob('*')))
  await expect(lab.alert).toContainText(/The simulator crashed.*restarted/)
  await lab.field('Scheme').selectOption('cmt')
  await expect(lab.goodput).toHaveText('0.48')
  lab.problems.length = 0
})

test('one broken panel leaves the rest usable', async ({ lab, page }) => {
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype
    CanvasRenderingContext2D.prototype.fillText = function (...words) {
      return this.canvas.closest?.('.buffer-panel') ? atob('*') : fillText.apply(this, words)
    }
  })
  await lab.openScenario(SLOW_AND_FAST.scenario)
  await expect(lab.panel('Receive buffer')).toContainText('could not be shown')
  await lab.field('Scheme').selectOption('cmt')
  await expect(lab.goodput).toHaveText('0.48')
  await expect(page.getByRole('figure')).toHaveCount(2)
  lab.problems.length = 0
})
