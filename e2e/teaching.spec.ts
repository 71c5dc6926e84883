import { createServer } from 'node:http'
import { once } from 'node:events'
import { applyChanges } from '../src/experiments/knobs.ts'
import { OPENING_PRESET } from '../src/scenario/presets/index.ts'
import { formatScenario } from '../src/scenario/text.ts'
import { LESSONS } from '../src/ui/views/lessons/content/index.ts'
import { expect, test } from './fixtures.ts'

async function walkSteps(lab, { title, steps }) {
  await lab.press('Lessons')
  await lab.page.getByRole('button', { name: title }).click()
  for (const { prediction } of steps) {
    await expect(lab.panel('Lesson')).toContainText(prediction.question)
    await expect(lab.page.locator('[data-pointed]')).toBeInViewport()
    await lab.press(prediction.choices[prediction.correct])
    await expect(lab.panel('Lesson').getByRole('status')).toContainText(/^Right\..*\d/)
    await expect(lab.panel('Lesson')).not.toContainText('{')
    await lab.press('Next')
  }
  await expect(lab.panel('Lesson')).toContainText(/✗.*\(now /)
}

for (const lesson of LESSONS) {
  test(`the lesson "${lesson.title}" is walked to its end @matrix`, async ({ lab }) => {
    await lab.open()
    await walkSteps(lab, lesson)
    await lab.menu('Edit as JSON')
    await lab
      .field('Scenario text')
      .fill(formatScenario(applyChanges(lesson.challenge.scenario, lesson.challenge.solution)))
    await lab.press('Apply')
    await expect(lab.panel('Lesson')).toContainText('Solved')
    await lab.press('Finish')
    await expect(lab.button('Make a lesson')).toBeVisible()
  })
}

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true })

  test('a student follows a lesson, is caught cheating, and solves the challenge with the controls', async ({
    lab,
    page,
  }) => {
    await lab.open()
    await walkSteps(lab, LESSONS[0])
    await lab.type('Bandwidth', '100')
    await expect(lab.panel('Lesson')).toContainText('you changed bandwidth of Path 1')
    await lab.press('Start again')
    await page.getByRole('textbox', { name: 'Receive buffer' }).fill('128K')
    await page.keyboard.press('Enter')
    await expect(lab.panel('Lesson')).toContainText('Solved')
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390)
  })
})

test('a lecturer saves moments, orders them, and shares them as one link', async ({ lab, elsewhere }) => {
  await lab.openScenario(OPENING_PRESET.scenario, { playheadSeconds: 12 })
  await lab.press('Lessons')
  await lab.press('Make a lesson')
  await lab.field('Lesson title').fill('Week 5')
  await lab.press('Save this moment')
  await lab.field('Moment 1').getByLabel('Caption').fill('The cure {goodput} <b>works</b>')
  await lab.field('Scheme').selectOption('cmt')
  await lab.scrub(0.5)
  await lab.press('Save this moment')
  await lab.field('Moment 2').getByLabel('Caption').fill('Why is it so slow?')
  await lab.field('Moment 2').getByLabel('Answer').fill('The buffer blocks.')
  await lab.field('Moment 2').getByLabel('Point at').selectOption('buffer')
  await lab.field('Moment 2').getByLabel('Move up').click()
  await lab.press('Play and share')

  const student = await elsewhere(await lab.field('Link').inputValue())
  await expect(student.panel('Lesson')).toContainText(/Week 5.*Why is it so slow\?/)
  await expect(student.panel('Receive buffer')).toHaveAttribute('data-pointed')
  expect(await student.seconds()).toBeCloseTo(30, 0)
  await student.press('Show answer')
  await expect(student.panel('Lesson')).toContainText('The buffer blocks.')
  await student.press('Next')
  await expect(student.panel('Lesson')).toContainText('The cure {goodput} <b>works</b>')
  await expect.poll(() => student.seconds()).toBe(12)
  expect((await student.scenario()).flows[0].scheme).toBe('smt-amfr')
})

test('presenting is driven by keyboard, with large type and a choice of panels', async ({ lab, page }) => {
  await lab.openScenario(OPENING_PRESET.scenario)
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

test('the embed code plays in another site’s iframe, with the chosen panels and no editing', async ({
  lab,
  page,
  context,
}) => {
  await lab.openScenario(OPENING_PRESET.scenario)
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
  await lab.openScenario(OPENING_PRESET.scenario)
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
