import { FIRST_VISIT } from '../src/scenario/presets/index.ts'
import { expect, test } from './fixtures.ts'

const { scenario } = FIRST_VISIT
const rangeOf = (slider) =>
  slider.evaluate(({ ariaValueMin, ariaValueMax }) => `${ariaValueMin} to ${ariaValueMax}`)

for (const [view, title] of [
  ['watch', /^Throughput:/],
  ['compare', /^Goodput:/],
]) {
  test(`${view}: the charts follow the playhead and the speed, and the timeline keeps the whole run @long`, async ({
    lab,
    page,
  }) => {
    await lab.openScenario(scenario, { view })
    await lab.field('Speed').selectOption('0.05')
    const charted = expect.poll(() => rangeOf(page.getByRole('slider', { name: title })))
    await charted.toBe('0 to 5')
    await lab.scrub(0.65)
    await charted.toBe('10 to 15')
    // The jump has moved the window, and the mark must be placed on the new one.
    const markedShare = await page.getByRole('slider', { name: title }).evaluate((plot) => {
      const { left, width } = plot.getBoundingClientRect()
      return (plot.querySelector('.chart-future').getBoundingClientRect().left - left) / width
    })
    expect(10 + 5 * markedShare).toBeCloseTo(await lab.seconds(), 1)
    const [chart, bar] = await Promise.all(
      [page.getByRole('figure').first(), lab.panel('Timeline')].map((each) => each.boundingBox()),
    )
    expect(chart.y + chart.height).toBeLessThan(bar.y)
    await lab.field('Speed').selectOption('0.1')
    await charted.toBe('5 to 15')
    expect(await rangeOf(page.getByRole('slider', { name: 'Timeline' }))).toBe('0 to 20')
    await lab.press('Whole run')
    await charted.toBe('0 to 20')
    await lab.press('Whole run')
    await lab.press('Play')
    await charted.toBe('10 to 20')
  })
}

test('each panel and chart fills the view from the keyboard, and Escape brings the rest back @long', async ({
  lab,
  page,
}) => {
  await lab.openScenario(scenario)
  const boxes = {
    Throughput: page.getByRole('figure', { name: 'Throughput' }),
    Network: page.locator('.picture-card'),
    ...Object.fromEntries(['Timeline', 'Controls', 'Explanations'].map((name) => [name, lab.panel(name)])),
  }
  await expect(boxes.Throughput).toBeVisible()
  for (const [name, box] of Object.entries(boxes)) {
    await lab.button(`Enlarge ${name}`).press('Enter')
    await expect(page.getByRole('figure', { name: 'Congestion window' })).toBeHidden()
    await expect(lab.button('Play')).toBeInViewport()
    const { width, height } = await box.boundingBox()
    expect(width * height).toBeGreaterThan(0.6 * 1280 * 720)
    await page.keyboard.press('Escape')
    await expect(lab.button(`Enlarge ${name}`)).toBeFocused()
    for (const other of Object.values(boxes)) await expect(other).toBeInViewport()
  }
  await lab.press('Enlarge Throughput')
  await lab.press('Compare')
  await expect(lab.panel('Variant B')).toBeVisible()
  await lab.press('Enlarge Variant A')
  await expect(lab.panel('Variant B')).toBeHidden()
})
