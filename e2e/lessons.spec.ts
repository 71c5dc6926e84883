import { readFileSync } from 'node:fs'
import { parseLink } from '../src/engine/read-scenario.ts'
import { applyChanges } from '../src/experiments/knobs.ts'
import { SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { formatScenario } from '../src/scenario/text.ts'
import { LESSONS } from '../src/ui/views/lessons/content/index.ts'
import { unlessFull } from '../src/ui/views/lessons/content/scheduler.ts'
import { EDITION } from '../src/ui/views/lessons/settings.ts'
import { expect, test } from './fixtures.ts'

const lessonOf = (id) => LESSONS.find((each) => each.id === id)

/** Without an edition, as a link of an earlier release. */
const openAt = (
  lab,
  id,
  step,
  scenario = SLOW_AND_FAST.scenario,
  authored = undefined,
  edition = undefined,
) => lab.openScenario(scenario, { view: 'lessons', settings: { lessons: { id, step, edition }, authored } })

function openChallenge(lab, id) {
  const { steps, challenge } = lessonOf(id)
  return openAt(lab, id, steps.length, challenge.scenario, undefined, EDITION)
}

/** Its corners are on the screen, with nothing over them. */
async function expectInSight(panel) {
  const isInSight = (element) => {
    const { left, top, right, bottom } = element.getBoundingClientRect()
    return [
      [left + 12, top + 12],
      [right - 12, bottom - 12],
    ].every(([x, y]) => element.contains(document.elementFromPoint(x, y)))
  }
  await expect.poll(() => panel.evaluate(isInSight)).toBe(true)
}

async function walkSteps(lab, { title, steps }) {
  const card = lab.panel('Lesson')
  await lab.press('Lessons')
  await lab.page.getByRole('button', { name: title }).click()
  for (const { text, prediction } of steps) {
    const [longest] = text.split(/\{.*?\}|\n/).toSorted((a, b) => b.length - a.length)
    await expect(card.locator('.caption').first()).toBeVisible()
    if (prediction) {
      await lab.press(prediction.choices[prediction.correct])
      await expect(card.getByRole('status')).toContainText(/^Right\./)
      await expect(card.getByText(prediction.question)).toBeInViewport()
    }
    await expect(card).toContainText(longest)
    await expect(card).not.toContainText('{')
    await expectInSight(lab.panel('Network'))
    // Of the charts, a phone has room for the first.
    await expectInSight(lab.page.locator('[data-pointed]:not(.charts-panel), [data-pointed] > .card').first())
    await lab.press('Next')
  }
}

async function replaceCode(lab, code) {
  await lab.page.getByRole('textbox', { name: 'The scheduler’s code' }).press('ControlOrMeta+a')
  await lab.page.keyboard.insertText(code)
}

/** How a student solves each challenge, with the controls in its card. */
const SOLUTIONS = {
  'one-path': (lab) => lab.type('Queue of Cellular', '25'),
  failover: (lab) => lab.type('Path.Max.Retrans', '2'),
  sfr: (lab) => lab.field('Scheme').selectOption('cmt-sfr'),
  'cuc-dac': (lab) => lab.field('Scheme').selectOption('cmt'),
  blocking: (lab) => lab.type('Queue of Cellular', '6'),
  mfr: (lab) => lab.type('Reports before a copy', '12'),
  zones: (lab) => lab.type('Border, % full', '30'),
  'cmt-rev': (lab) => lab.type('Receive buffer', '32 KiB'),
  'window-management': (lab) =>
    lab.type('Limit of Cellular', '17').then(() => lab.type('Limit of Wi-Fi', '27')),
  fairness: (lab) => lab.type('Receive buffer', '32 KiB'),
  'video-call': (lab) => lab.field('Cellular is a backup').check(),
  scheduler: (lab) => replaceCode(lab, unlessFull('p.flightBytes * (1 - p.minRttMs / p.srttMs) >= 6000')),
}

for (const lesson of LESSONS) {
  test(`the lesson "${lesson.title}" is walked to its end @matrix`, async ({ lab }) => {
    const card = lab.panel('Lesson')
    await lab.open()
    await walkSteps(lab, lesson)
    if (lesson.challenge) {
      await expect(card).toContainText(/✗.*\(now /)
      await SOLUTIONS[lesson.id](lab)
      await expect(card).toContainText('Solved')
      await lab.press('Next')
    }
    await expect(card).toContainText(lesson.learned[0])
    await lab.press('Leave the lesson')
    await expect(lab.page.getByRole('button', { name: lesson.title })).toContainText(/✓ (Solved|Done)/)
  })
}

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true })

  test('a student sees the network at every step, and solves the challenge in its card @long', async ({
    lab,
    page,
  }) => {
    await lab.open()
    await walkSteps(lab, lessonOf('one-path'))
    await SOLUTIONS['one-path'](lab)
    await expect(lab.panel('Lesson')).toContainText('Solved')
    for (const name of ['Back', 'Show answer', 'Next']) await lab.press(name)
    await expect(lab.panel('Lesson')).toContainText('Solved')
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390)
    for (const name of ['Next', 'Next lesson', 'Show answer', 'Leave the lesson']) await lab.press(name)
    await expect.poll(() => parseLink(page.url()).settings.lessons).toEqual({ step: 0 })
    await page.reload()
    await expect(page.locator('.lesson-list')).toContainText(/Lesson 2✓ Solved.*Lesson 3◔ Begun.*Lesson 4Two/)
  })
})

test('a lesson takes the focus, so that its first answer is one Tab away', async ({ lab, page }) => {
  await lab.open()
  await lab.press('Lessons')
  await page.getByRole('button', { name: lessonOf('blocking').title }).press('Enter')
  await expect(lab.button('About 1.4 Mbps')).toBeVisible()
  await page.keyboard.press('Tab')
  await expect(lab.button('About 1.4 Mbps')).toBeFocused()
})

test('a challenge gives no answer away, locks all else, and names a change that came another way', async ({
  lab,
  page,
}) => {
  await openChallenge(lab, 'blocking')
  await expect(lab.panel('Lesson')).toContainText(/✗.*\(now /)
  await expect(page.getByRole('main')).not.toContainText(/goes unused|would help|Bandwidth/)
  await expect(page.getByRole('main').getByRole('button', { name: 'Draw' })).toHaveCount(0)
  await lab.menu('Edit as JSON')
  const larger = { path: 'flows.main.receiveBufferBytes', value: 2 ** 22 }
  await lab
    .field('Scenario text')
    .fill(formatScenario(applyChanges(lessonOf('blocking').challenge.scenario, [larger])))
  await lab.press('Apply')
  await expect(lab.panel('Lesson')).toContainText('That does not count: you changed receive buffer')
  await expect(lab.panel('Lesson')).not.toContainText('Solved')
})

test('a zone’s border is dragged on the gauge, towards a fuller buffer on the right', async ({
  lab,
  page,
}) => {
  await openChallenge(lab, 'zones')
  const handle = lab.panel('Receive buffer').getByRole('slider', { name: 'Zone border 1' })
  await expect(handle).toHaveAttribute('aria-valuenow', '90')
  await handle.hover()
  const band = await handle.locator('..').boundingBox()
  await page.mouse.down()
  await page.mouse.move(band.x + 0.3 * band.width, band.y, { steps: 4 })
  await page.mouse.up()
  await handle.press('ArrowRight')
  await expect(lab.field('Border, % full')).toHaveValue('31')
  await expect(lab.panel('Lesson')).toContainText('Solved')
  expect((await lab.scenario()).flows[0].options.zonePivots).toEqual([0.69])
})

test('the contest ranks the student’s code among the built-in schedulers, and survives its faults @long', async ({
  lab,
  page,
}) => {
  await openChallenge(lab, 'scheduler')
  const rows = page.locator('.contest tbody tr')
  await expect(page.locator('.contest')).not.toContainText('…')
  const place = async () => (await rows.allInnerTexts()).findIndex((row) => row.startsWith('Yours'))
  const before = await place()
  await replaceCode(lab, 'function pick(paths) { return paths.none.such }')
  await expect(lab.panel('Lesson').getByRole('status')).toContainText('Line 1')
  await SOLUTIONS.scheduler(lab)
  await expect(lab.panel('Lesson')).toContainText('Solved')
  expect(await place()).toBeLessThan(before)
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
  const { scenario } = lessonOf('one-path').steps[0]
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

test('a link to a challenge of an earlier release keeps its attempt, and offers the new start', async ({
  lab,
}) => {
  const links = JSON.parse(readFileSync('src/ui/views/lessons/fixtures/second-release.json', 'utf8'))
  await lab.open(`#${links.solvedChallenges.zones}`)
  await expect(lab.panel('Lesson')).toContainText(/This challenge has changed.*✓.*✓/)
  expect((await lab.scenario()).flows[0].options.zoneThresholds).toEqual([3, 6, 8])
  await lab.press('Start the new challenge')
  await expect(lab.field('Border, % full')).toHaveValue('90')
  await lab.press('Put my scenario back')
  await expect(lab.panel('Lesson')).toContainText('This challenge has changed')
})
