import { encodeLink } from '../src/scenario/link.ts'
import { FIRST_VISIT } from '../src/scenario/presets/index.ts'
import { LECTURE } from '../src/ui/views/lessons/content/index.ts'
import { expect, test } from './fixtures.ts'

const { scenario } = FIRST_VISIT
const [LEAST_PX, KEY_SENTENCE_PX] = [16, 24]

/** Runs in the page: notes on each canvas the texts that were written since it was cleared, with their sizes on screen. */
function watchCanvasText() {
  const { fillText, clearRect } = CanvasRenderingContext2D.prototype
  CanvasRenderingContext2D.prototype.clearRect = function (...area) {
    this.canvas.texts = []
    clearRect.apply(this, area)
  }
  CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
    const { a, b } = this.getTransform()
    const canvasPx = parseFloat(/[\d.]+px/.exec(this.font)[0]) * Math.hypot(a, b)
    ;(this.canvas.texts ??= []).push({ text, px: (canvasPx * this.canvas.clientWidth) / this.canvas.width })
    fillText.call(this, text, ...place)
  }
}

/** Runs in the page: every text that is on screen, with its size. */
function textsOnScreen() {
  const isShown = (element) => element.checkVisibility({ opacityProperty: true, visibilityProperty: true })
  const hasOwnText = (element) =>
    element.matches('select, input:not([type=range], [type=checkbox])') ||
    [...element.childNodes].some((node) => node instanceof Text && node.data.trim())
  return [...document.body.querySelectorAll('*')].filter(isShown).flatMap((element) => {
    if (element instanceof HTMLCanvasElement)
      return (element.texts ?? []).map((each) => ({ ...each, isPainted: true }))
    if (!hasOwnText(element) || element.getBoundingClientRect().width <= 1) return []
    const { a = 1, b = 0 } = element.getScreenCTM?.() ?? {}
    const px = parseFloat(getComputedStyle(element).fontSize) * Math.hypot(a, b)
    return { text: element.textContent, px, isKey: element.closest('.key-sentence') !== null }
  })
}

/** Runs in the page: the boxes that would have to be scrolled, which a clicker cannot do. */
function boxesThatScroll() {
  return [...document.querySelectorAll('html, main, main *')]
    .filter((box) => box.matches('html') || /auto|scroll/.test(getComputedStyle(box).overflowY))
    .filter((box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1)
    .map((box) => `${box.tagName} ${box.className}`)
}

async function expectReadable(page) {
  await expect(page.locator('.key-sentence').first()).toBeVisible()
  await expect(page.locator('[aria-busy=true], progress')).toHaveCount(0)
  const texts = await page.evaluate(textsOnScreen)
  expect.soft(texts.filter(({ px }) => px < LEAST_PX)).toEqual([])
  // Beside its answer, a question's own sentence is smaller.
  expect
    .soft(Math.max(...texts.map(({ px, isKey }) => (isKey ? px : 0))))
    .toBeGreaterThanOrEqual(KEY_SENTENCE_PX)
  expect.soft(await page.evaluate(boxesThatScroll)).toEqual([])
  return texts
}

const currentTab = (page) => page.locator('[aria-current=page]')

test.beforeEach(({ page }) => page.addInitScript(watchCanvasText))

test('a clicker goes round Watch, Compare and the ranking, all readable from the back of the hall', async ({
  lab,
  page,
}) => {
  await lab.open(`?present#${encodeLink({ scenario, playheadSeconds: 19.9 })}`)
  await expect(page.getByRole('figure').first()).toBeVisible()
  expect((await expectReadable(page)).some(({ isPainted }) => isPainted)).toBe(true)

  await page.keyboard.press('PageDown')
  await expect(lab.panel('Variant B')).toContainText('Mbps')
  await expectReadable(page)

  await page.keyboard.press('PageDown')
  await expect(lab.panel('Best for this network').getByText('yours', { exact: true })).toBeInViewport({
    ratio: 1,
  })
  await expectReadable(page)

  for (const [key, tab] of [
    ['PageUp', 'Compare'],
    ['PageUp', 'Watch'],
    ['PageDown', 'Compare'],
    ['PageDown', 'Best'],
    ['PageDown', 'Watch'],
  ]) {
    await page.keyboard.press(key)
    await expect(currentTab(page)).toHaveText(tab)
  }
  await expect(lab.button('Stop presenting')).toBeVisible()
})

test('any setting is pinned as a slider, names the run, and leaves the clicker its keys', async ({
  lab,
  page,
}) => {
  await lab.open(`?present#${encodeLink({ scenario, playheadSeconds: 19.9 })}`)
  const bar = page.getByRole('banner')
  await expect(bar).toContainText('Goodput 0.51 Mbps')
  await lab.press('Pin a setting as a large slider')
  const slider = bar.getByRole('slider')
  const { y } = await slider.boundingBox()
  await slider.press('End')
  await expect(bar).toContainText('receive buffer 2 MiB')
  const after = await slider.boundingBox()
  expect([after.y, after.width > 500]).toEqual([y, true])
  await expectReadable(page)
  await lab.type('Receive buffer', '64K')
  await lab.field('Pin another setting').selectOption('flows.main.options.scheduler')
  await slider.press('ArrowRight')
  await expect(bar).toContainText(/scheduler \w/)
  await slider.press('PageDown')
  await expect(currentTab(page)).toHaveText('Compare')
})

test('the lecture is given with PageDown and PageUp alone @long', async ({ lab, page }) => {
  const { id, steps } = LECTURE
  await lab.openScenario(scenario, { view: 'lessons', settings: { lessons: { id, step: 0 } } })
  await lab.press('Present')
  const card = lab.panel('Lesson')
  const seen = new Set()
  const presses = steps.flatMap((step, index) => (step.prediction ? [index, index] : [index]))
  for (const index of presses) {
    await expect(card).toContainText(`Step ${index + 1} of`)
    await expect(card).not.toContainText('Simulating')
    const { compare } = steps[index]
    const scene = compare ? (compare.ranking ? 'Best for this network' : 'Variant B') : 'Network'
    await expect(lab.panel(scene)).toContainText(compare ? 'Mbps' : '')
    await expectReadable(page)
    seen.add(scene)
    await page.keyboard.press('PageDown')
  }
  expect([...seen]).toEqual(['Network', 'Variant B', 'Best for this network'])
  await page.keyboard.press('PageUp')
  await expect(card).toContainText(`Step ${steps.length} of`)
  await expect(lab.button('Stop presenting')).toBeVisible()
})
