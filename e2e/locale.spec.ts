import { SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { expect, test } from './fixtures.ts'

/** Replaces every text node as it appears, and marks each replacement with «. */
function translate(way) {
  const made = new WeakSet()
  const standIn = (text) => {
    const node = document.createTextNode(`«${text.data}`)
    made.add(node)
    if (way === 'plain text') return node
    const font = document.createElement('font')
    font.append(node)
    return font
  }
  const translateAll = () => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT)
    const texts = []
    while (walker.nextNode()) texts.push(walker.currentNode)
    for (const text of texts.filter((each) => !made.has(each) && each.data.trim())) {
      if (text.parentElement.closest('option, textarea')) continue
      if (way === 'plain text') text.replaceWith(standIn(text))
      else {
        text.parentNode.insertBefore(standIn(text), text)
        text.parentNode.removeChild(text)
      }
    }
  }
  translateAll()
  new MutationObserver(translateAll).observe(document.body, { childList: true, subtree: true })
}

for (const way of ['font elements', 'plain text']) {
  test(`with its text replaced by ${way}, the page says what an untranslated one says @long`, async ({
    lab,
    page,
    elsewhere,
  }) => {
    await lab.openScenario(SLOW_AND_FAST.scenario)
    await expect(lab.goodput).toBeVisible()
    const plain = await elsewhere(page.url())
    await page.evaluate(translate, way)
    const textOf = async (each) => (await each.page.locator('#root').textContent()).replaceAll('«', '')
    const press = (name) => (each) => each.page.locator('button', { hasText: name }).first().click()
    const scheme = (name) => (each) => each.page.locator('select:has([value=smt-amfr])').selectOption(name)
    for (const act of [
      scheme('cmt'),
      (each) => each.scrub(0.5),
      scheme('smt-mfr'),
      (each) => each.scrub(0.2),
      press('Compare'),
      press(/Add a variant/),
      press('Lessons'),
      press('One path'),
      press('Show answer'),
      press('Next'),
    ]) {
      await Promise.all([lab, plain].map(act))
      await expect(async () => expect(await textOf(lab)).toBe(await textOf(plain))).toPass({
        timeout: 30_000,
      })
    }
    await expect(lab.panel('Lesson')).toContainText(/^«One path/)
  })
}

test('keys work on a Russian layout, and brackets under AltGr @long', async ({ lab, page }) => {
  await lab.openScenario(SLOW_AND_FAST.scenario)
  const type = (target, press) => target.dispatchEvent('keydown', press)
  await lab.field('Scheme').selectOption('cmt')
  await type(page.locator('body'), { key: 'я', code: 'KeyZ', ctrlKey: true })
  await expect(lab.field('Scheme')).toHaveValue('smt-amfr')
  await type(page.locator('body'), { key: ']', code: 'Digit9', ctrlKey: true, altKey: true })
  await expect(lab.field('Speed').locator(':checked')).toHaveText(/^0\.1/)
  await lab.press('Draw')
  await type(lab.button('Tidy'), { key: 'к', code: 'KeyR' })
  await expect(lab.button('Router')).toHaveAttribute('aria-pressed', 'true')
})
