import { parseLink } from '../src/engine/read-scenario.ts'
import { applyChanges } from '../src/experiments/knobs.ts'
import { SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { formatScenario } from '../src/scenario/text.ts'
import { LESSONS } from '../src/ui/views/lessons/content/index.ts'
import { expect, test } from './fixtures.ts'

const openAt = (lab, id, step, scenario = SLOW_AND_FAST.scenario, authored = undefined) =>
  lab.openScenario(scenario, { view: 'lessons', settings: { lessons: { id, step }, authored } })

/** Its corners are on the screen, with nothing over them. */
async function expectPointedInSight(lab) {
  const isInSight = (panel) => {
    const { left, top, right, bottom } = panel.getBoundingClientRect()
    return [
      [left + 12, top + 12],
      [right - 12, bottom - 12],
    ].every(([x, y]) => panel.contains(document.elementFromPoint(x, y)))
  }
  await expect.poll(() => lab.page.locator('[data-pointed]').evaluate(isInSight)).toBe(true)
}

async function walkSteps(lab, { title, steps }) {
  await lab.press('Lessons')
  await lab.page.getByRole('button', { name: title }).click()
  for (const { prediction } of steps) {
    await expect(lab.panel('Lesson')).toContainText(prediction.question)
    await expectPointedInSight(lab)
    await lab.press(prediction.choices[prediction.correct])
    await expect(lab.panel('Lesson').getByRole('status')).toContainText(/^Right\./)
    await expect(lab.panel('Lesson')).not.toContainText('{')
    await expectPointedInSight(lab)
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
      .fill(formatScenario(applyChanges(lesson.challenge.scenario, lesson.challenge.solutions.slice(0, 1))))
    await lab.press('Apply')
    await expect(lab.panel('Lesson')).toContainText('Solved')
    await lab.press('Leave the lesson')
    await expect(lab.page.getByRole('button', { name: lesson.title })).toContainText('Solved')
  })
}

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true })

  test('a step that keeps the scenario of the one before still scrolls to its panel', async ({ lab }) => {
    await lab.open()
    await walkSteps(lab, LESSONS[4])
    await lab.press('Show the settings of Path 1')
    await expect(lab.field('Queue')).toBeInViewport()
  })

  test('a student follows a lesson, is caught cheating, and solves the challenge with the controls @long', async ({
    lab,
    page,
  }) => {
    await lab.open()
    await walkSteps(lab, LESSONS[0])
    await lab.press('Show the settings of Path 1')
    await expect(lab.field('Bandwidth')).toBeInViewport()
    await lab.type('Bandwidth', '100')
    await expect(lab.panel('Lesson')).toContainText('you changed bandwidth of Path 1')
    await lab.press('Start again')
    await lab.press('Show the settings of Path 1')
    await lab.type('Queue', '25')
    await expect(lab.panel('Lesson')).toContainText('Solved')
    for (const name of ['Back', 'Show answer', 'Next']) await lab.press(name)
    await expect(lab.panel('Lesson')).toContainText('Solved')
    await expect(lab.button('Start again')).toBeVisible()
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390)
    await lab.press('Next lesson')
    await expect(lab.panel('Lesson')).toContainText(LESSONS[1].steps[0].prediction.question)
    await lab.press('Show answer')
    await lab.press('Leave the lesson')
    await expect.poll(() => parseLink(page.url()).settings.lessons).toEqual({ step: 0 })
    await page.reload()
    await expect(page.locator('.lesson-list')).toContainText(
      /Lesson 1✓ Solved.*Lesson 2◔ Begun.*Lesson 3Naive/,
    )
  })
})

test('a lecturer saves moments, orders them, and shares them as one link @long', async ({
  lab,
  elsewhere,
}) => {
  await lab.openScenario(SLOW_AND_FAST.scenario, { playheadSeconds: 12 })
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
  await lab.press('Share the lesson')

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

test('the playhead takes each step’s time scale, and undo stays within the step @long', async ({
  lab,
  page,
}) => {
  await openAt(lab, 'one-path', 1)
  for (const name of ['It only resends the packet', 'Next']) await lab.press(name)
  await expect(lab.panel('Lesson')).toContainText('the sawtooth')
  await page.keyboard.press('Control+z')
  expect((await lab.scenario()).title).toBe('One path')
  await lab.press('Back')
  await expect.poll(() => lab.seconds()).toBe(0.85)
  const [track, head] = await Promise.all(
    ['.scrubber', '.playhead'].map((part) => page.locator(part).boundingBox()),
  )
  expect((head.x - track.x) / track.width).toBeCloseTo(0.85 / 2, 1)

  await lab.press('Leave the lesson')
  await lab.press('Watch')
  await page.keyboard.press('Control+z')
  expect((await lab.scenario()).title).toBe(SLOW_AND_FAST.scenario.title)
})

test('a damaged lesson plays, and shows nothing beyond the playhead until its question is answered', async ({
  lab,
  page,
}) => {
  const { scenario } = LESSONS[0].steps[0]
  const moments = [
    {
      scenario,
      seconds: 0.22,
      point: 'controls',
      charts: ['cwnd'],
      caption: 'And now?',
      answer: 'It grows.',
    },
    { scenario, seconds: 1e9, caption: 7 },
  ]
  await openAt(lab, 'own', 0, scenario, { title: 'Week 1', moments })
  await expect(lab.panel('Lesson')).toContainText(/Moment 2: its caption is not text.*And now\?/)
  await lab.press('Congestion window as a table')
  const lastSeconds = async () => parseFloat(await page.getByRole('row').last().innerText())
  await expect.poll(lastSeconds).toBeLessThanOrEqual(0.22)
  for (const hidden of [lab.goodput, page.locator('.capacity-bar'), lab.panel('Explanations')])
    await expect(hidden).toHaveCount(0)

  await lab.press('Show answer')
  await expect.poll(lastSeconds).toBeGreaterThan(0.3)
  await expect(lab.goodput).toHaveText('0.95')
  await lab.press('Next')
  await expect.poll(() => lab.seconds()).toBe(20)
})

test('a link to a challenge keeps its attempt, even one that does not count', async ({ lab }) => {
  await openAt(lab, 'zones', 2)
  await expect(lab.panel('Lesson')).toContainText('That does not count')
  expect((await lab.scenario()).title).toBe(SLOW_AND_FAST.scenario.title)
  await lab.press('Start again')
  await expect(lab.panel('Lesson')).toContainText('(now ')
})
