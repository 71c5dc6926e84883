import { readFileSync } from 'node:fs'
import { csvFormat, csvParse } from 'd3-dsv'
import { parseLink } from '../src/engine/read-scenario.ts'
import { scripted, STUCK_LINE, withLine } from '../src/experiments/sandbox/testing/scripts.ts'
import { withoutAnswers } from '../src/lessons/authored.ts'
import { formatLesson } from '../src/lessons/file.ts'
import { lessonContents } from '../src/lessons/links.ts'
import { lesson, start, withRate } from '../src/lessons/testing/sample.ts'
import { updateLink } from '../src/scenario/edits/links.ts'
import { encodeLink } from '../src/scenario/link.ts'
import { SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { expect, test } from './fixtures.ts'

async function drop({ page }, name, text) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([file.text], file.name))
      return transfer
    },
    { name, text },
  )
  await page.locator('main').dispatchEvent('drop', { dataTransfer })
}

async function handIn(student, verdict) {
  await student.press('Hand in')
  await expect(student.page.getByRole('dialog')).toContainText(verdict)
  const link = await student.field('Link').inputValue()
  await student.press('Close')
  return link
}

test('an assignment is set, solved and marked @long', async ({ lab, page, elsewhere }) => {
  await lab.openScenario(start, { view: 'lessons', settings: { lessons: { isWriting: true } } })
  await lab.field('Lesson title').fill('Week 5')
  await lab.press('Save this moment')
  await lab.field('Caption').fill('What limits it?')
  await lab.press('Make it multiple choice')
  await lab.field('Choice 1').fill('The buffer')
  await lab.field('Choice 2').fill('The link')
  await lab.field('Choice 2 is right').check()
  await lab.field('Answer').fill('It is always busy.')
  await lab.press('Challenge')
  await lab.press('Set a challenge on this scenario')
  await lab.type('Bound', '0.5')
  await expect(lab.panel('Your lesson')).toContainText('Already solved at the start')
  await lab.type('Bound', '1.5')
  await expect(lab.panel('Your lesson')).not.toContainText('Already solved')
  await lab.field('Allow a setting').selectOption('links.p1.bandwidthMbps')
  await lab.type('Bandwidth of Path 1: at most', '4')
  await lab.type('Delay', '15')
  await lab.press('Add the network on the page')
  await lab.field('Name of network 2').fill('Farther')
  await lab.press('Show the start')
  await lab.type('Bandwidth', '3')
  await lab.press('Keep it as the solution')
  await lab.press('Share the lesson')
  await expect(page.getByRole('dialog')).toContainText('This link opens only on this computer')
  const link = await lab.field('Link').inputValue()
  const file = await lab.downloaded(() => lab.press('Save as a file'))
  for (const copy of [JSON.stringify(parseLink(link)), String(file).replaceAll(' ', '')])
    expect(copy).not.toMatch(/correct|busy|solution|"bandwidthMbps":3/)
  await lab.press('Close')

  const student = await elsewhere(link)
  await student.press('The buffer')
  await expect(student.panel('Lesson')).toContainText(/You chose: The buffer.*This copy holds no answers/)
  await student.press('Next')
  await student.type('Bandwidth of Path 1', '2')
  for (const name of ['Back', 'Show the run', 'Next']) await student.press(name)
  await expect(student.field('Bandwidth of Path 1')).toHaveValue(/^2 /)
  await expect(student.button('Finish')).toHaveCount(0)
  const honest = await handIn(student, 'Your run meets every goal')
  const cheating = `#${encodeLink({ scenario: updateLink(withRate(2), 'p1', { delayMs: 1 }) })}`

  const rows = [
    { Name: 'Zoë <b>A</b>', Text: `<p>Done: <a href="${honest}">${honest}</a></p>` },
    { Name: '=1+1', Text: cheating },
    { Name: 'Cy', Text: honest.slice(0, 255) },
    { Name: 'Di', Text: `#${encodeLink({ scenario: withRate(10) })}` },
    { Name: 'Ed', Text: honest },
  ]
  await drop(lab, 'class.csv', csvFormat(rows))
  await expect(lab.panel('Marks')).toContainText('5 hand-ins: 2 pass, 3 fail, of which 1 could not be read.')
  // A full link of 2 Mbps carries 1.94 Mbps of data.
  await expect(page.locator('tbody tr')).toHaveText([
    /^Zoë <b>A<\/b>✓ Pass1\.[89]\d*2 Mbps.*group 1, of 2/,
    /^=1\+1✗ Fail2 Mbps.*Changed delay of Path 1.*1\.[89]/,
    /^Cy\? Not readableThis link was cut short/,
    /^Di✗ Fail10 Mbps.*allowed: at most 4 Mbps/,
    /^Ed✓ Pass/,
  ])
  for (const name of ['Bandwidth of Path 1', 'Bandwidth of Path 1']) await lab.press(name)
  await expect(page.getByRole('rowheader')).toHaveText(['Di', /^Zoë/, '=1+1', 'Ed', 'Cy'])
  await lab.type('Points for a pass', '10')
  await expect(page.getByRole('row', { name: /^Ed/ })).toContainText('✓ Pass10')
  await lab.press('Open the run of =1+1')
  await expect(lab.panel('Hand-in')).toContainText('it changes delay of Path 1')
  await expect(lab.field('Delay')).toHaveValue('1 ms')
  await page.goBack()
  const marks = csvParse(String(await lab.downloaded(() => lab.press('Save as CSV'))).slice(1))
  expect([...marks]).toMatchObject([
    { ...rows[0], result: 'pass', grade: '10', 'links.p1.bandwidthMbps': '2' },
    { Name: "'=1+1", result: 'fail', forbidden_changes: 'delay of Path 1' },
    { Name: 'Cy', result: 'fail', goodput_mbps: '' },
    { Name: 'Di', grade: '0', feedback: expect.stringContaining('at most 4 Mbps') },
    { Name: 'Ed', equal_answers: '1' },
  ])
})

test('a contest is marked in order of score, and code that hangs fails alone @long', async ({
  lab,
  page,
}) => {
  const only = (index) =>
    scripted(`function pick(paths) { return paths[${index}].hasRoom ? paths[${index}] : null }`)
  const challenge = {
    ...lesson.challenge,
    scenario: only(0),
    mayChange: ['flows.main.options.schedulerCode'],
    solution: undefined,
  }
  await lab.openScenario(start, {
    view: 'lessons',
    settings: { lessons: { id: 'marks' }, authored: { title: 'Contest', challenge } },
  })
  const entries = { Slow: only(0), Stuck: scripted(withLine(STUCK_LINE)), Fast: only(1) }
  await lab.field('Hand-ins').fill(
    Object.entries(entries)
      .map(([name, scenario]) => `${name}: #${encodeLink({ scenario })}`)
      .join('\n'),
  )
  await lab.press('Mark these')
  await expect(page.locator('tbody tr')).toHaveText([
    /^Fast1✓ Pass/,
    /^Slow2✗ Fail/,
    /^Stuck✗ Fail.*stopped after 3 s/,
  ])
})

test('a lesson file opens by a drop, a bad one says why, and marking can be cancelled @long', async ({
  lab,
  page,
}) => {
  await lab.openScenario(start)
  await drop(lab, 'bad.json', formatLesson(lesson).replace('"goals"', '"gols"'))
  await expect(lab.alert).toContainText(/bad.json was not opened.*Did you mean "goals"/s)
  await lab.press('Dismiss')
  await drop(lab, 'week-5.json', formatLesson(lesson))
  await expect(lab.panel('Lesson')).toContainText(/Week 5.*Look\./)
  await lab.press('Leave the lesson')
  await lab.press('Mark hand-ins')
  const slow = encodeLink({ scenario: { ...withRate(100), durationSeconds: 3600 } })
  await lab.field('Hand-ins').fill(Array(20).fill(slow).join('\n'))
  await lab.press('Mark these')
  await lab.press('Cancel')
  await expect(lab.panel('Marks')).toContainText(/20 hand-ins: .* not marked/)
  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(1)
})

test('a lesson outlasts the copy and the file that take its place @long', async ({ lab, page }) => {
  const unfold = (number) => lab.field(`Moment ${number}`).getByRole('button').first().click()
  await lab.openScenario(start, {
    view: 'lessons',
    settings: { lessons: { isWriting: true }, authored: lesson },
  })
  await lab.field('Lesson title').fill('Mine')
  await lab.open(`#${encodeLink(lessonContents(withoutAnswers({ ...lesson, title: 'Mine' })))}`)
  await lab.press('Leave the lesson')
  await expect(lab.panel('Your own lesson')).toContainText('a copy without the answers')
  await lab.press('Edit')
  await expect(lab.panel('Your lesson')).toContainText('a copy without the answers')
  await unfold(1)
  await lab.field('Caption').fill('Changed.')
  await drop(lab, 'other.json', formatLesson(withoutAnswers(lesson)))
  await expect(lab.field('Lesson title')).toHaveValue('Week 5')

  await page.goto('about:blank')
  await lab.open()
  await lab.press('Go back to a lesson of yours')
  const earlier = lab.panel('Earlier lessons').locator('.link-button')
  await expect(earlier).toHaveText(['Mine (without the answers)', 'Mine'])
  await earlier.last().click()
  await unfold(3)
  await expect(lab.field('Choice 2 is right')).toBeChecked()
  await expect(lab.field('Answer')).toHaveValue('The queue overflows.')
})

test('on a phone, the card plays the run, and leaving comes out at the lesson @long', async ({
  lab,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 844 })
  await lab.open(`#${encodeLink(lessonContents(lesson))}`)
  await expect(lab.button('Play the run')).toBeInViewport()
  await lab.press('Play the run')
  await expect.poll(() => lab.seconds()).toBeGreaterThan(1)
  for (const name of ['Next', 'Show answer', 'Next', 'Show answer', 'Next']) await lab.press(name)
  await expect(lab.panel('Lesson').locator('> .row').last().getByRole('button')).toHaveText([
    '',
    'Back',
    'Hand in',
  ])
  await lab.press('Leave the lesson')
  await expect(lab.panel('Your own lesson')).toBeInViewport({ ratio: 1 })
})

test('a moment from Compare hides its results until the prediction is made @long', async ({ lab, page }) => {
  await lab.openScenario(SLOW_AND_FAST.scenario, {
    view: 'lessons',
    settings: { lessons: { isWriting: true } },
  })
  await lab.field('From Compare').check()
  await lab.field('Scheme of B').selectOption('cmt-rev')
  await lab.press('Save this moment')
  await lab.field('Caption').fill('Which wins?')
  await lab.field('Answer').fill('B does.')
  await lab.field('Scheme of B').selectOption('sctp')
  await lab.press('Play the lesson')
  await expect(lab.panel('Lesson')).toContainText('Which wins?')
  await expect(lab.field('Scheme of B')).toHaveValue('cmt-rev')
  await expect(lab.panel('Variant B').locator('canvas').first()).toBeVisible()
  await expect(page.locator('.variant .goodput')).toHaveText(['', ''])
  await expect(page.locator('.capacity-rows, .differences')).toHaveCount(0)
  await lab.press('Show answer')
  await expect(page.locator('.variant .goodput')).toHaveText([/Mbps/, /Mbps/])
})

test('a link into a challenge that has changed keeps its scenario, and offers the new start @long', async ({
  lab,
}) => {
  const links = JSON.parse(readFileSync('src/ui/views/lessons/fixtures/first-release-links.json', 'utf8'))
  const link = links.solvedChallenges['one-path']
  await lab.open(`#${link}`)
  await expect(lab.panel('Lesson')).toContainText(/has changed since.*✓ Goodput: above 8 Mbps/)
  expect(await lab.scenario()).toEqual(parseLink(link).scenario)
  await lab.press('Start the new challenge')
  await expect(lab.panel('Lesson')).toContainText('✗ Goodput: above 2.7 Mbps')
  await lab.press('Put my scenario back')
  await expect(lab.panel('Lesson')).toContainText('has changed since')
})
