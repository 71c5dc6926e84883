import { SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { expect, test } from './fixtures.ts'

const shows = (lab, text) => expect(lab.page.getByText(text).first()).toBeVisible()

/** Each view is reached from the one before it. */
const VIEWS = {
  watch: (lab) => shows(lab, 'Best single path'),
  compare: (lab) => lab.press('Compare').then(() => shows(lab, 'Differences from A')),
  sweep: (lab) => lab.press('Sweep').then(() => shows(lab, 'runs in')),
  models: (lab) => lab.press('Models').then(() => shows(lab, 'Both models come')),
  claims: (lab) => lab.press('Published claims').then(() => shows(lab, 'Cao et al. 2015')),
  lessons: (lab) => lab.press('Lessons').then(() => shows(lab, 'Lesson 9')),
  lesson: (lab) => lab.press(/Receive-buffer blocking/).then(() => shows(lab, 'About 1.4 Mbps')),
}

/** Runs in the page, after its own listener, and so sees what goes to the printer. */
function noteWhatIsPrinted() {
  const seen = (selector) => [...document.querySelectorAll(selector)].filter((each) => each.checkVisibility())
  addEventListener('beforeprint', () => {
    const paper = document.getElementById('root').getBoundingClientRect()
    const isOff = (box) => box.right > paper.right + 1 || box.bottom > paper.bottom + 1
    window.printed = {
      heading: document.querySelector('.handout-heading').textContent,
      ink: getComputedStyle(document.body).color,
      controls: seen('nav, dialog, [type=range], .button:not(.choices > *)').length,
      cutOff: seen('.card, canvas, svg text').filter((each) => isOff(each.getBoundingClientRect())).length,
      stale: seen('canvas').filter(({ width, clientWidth }) => Math.abs(width - 3 * clientWidth) > 3).length,
    }
  })
}

async function open(lab) {
  await lab.openScenario({ ...SLOW_AND_FAST.scenario, durationSeconds: 3 })
  await expect(lab.page.locator('html[data-handout]')).toBeAttached()
  await lab.page.evaluate(noteWhatIsPrinted)
}

async function print(page, format) {
  const pdf = (await page.pdf({ format })).toString('latin1')
  return { pages: pdf.match(/\/Type \/Page\b/g).length, ...(await page.evaluate(() => window.printed)) }
}

const CLEAN = { pages: 1, ink: 'rgb(27, 34, 48)', controls: 0, cutOff: 0, stale: 0 }

test.use({ colorScheme: 'dark' })

test('every view prints as one light page, whole and without controls @long', async ({ lab, page }) => {
  await open(lab)
  for (const [index, [name, reach]] of Object.entries(VIEWS).entries()) {
    await reach(lab)
    // The handout has one size, so the papers can take turns.
    expect(await print(page, index % 2 ? 'Letter' : 'A4'), name).toMatchObject(CLEAN)
  }
})

test('a phone prints the same handout, with the settings, and is as before afterwards @long', async ({
  lab,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 844 })
  await open(lab)
  await expect(lab.panel('Charts').locator('canvas').first()).toBeVisible()
  const look = () =>
    page.evaluate(() => [
      getComputedStyle(document.body).color,
      ...[...document.querySelectorAll('canvas')].map(({ width }) => width),
    ])
  const before = await look()
  await lab.press('Export')
  const { heading, ...printed } = await print(page, 'Letter')
  expect(printed).toEqual(CLEAN)
  expect(heading).toMatch(/A slow path beside.*SMT-AMFR.*Receive buffer 64 KiB.*Path 1 Bandwidth 0.2 Mbps/)
  await expect.poll(look).toEqual(before)
})
