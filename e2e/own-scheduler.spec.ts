import { writeFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { resultOf } from '../src/engine/testing/runs.ts'
import { STARTING_POINTS } from '../src/experiments/sandbox/starting-points.ts'
import { RUNAWAYS, scripted, STUCK_LINE, withLine } from '../src/experiments/sandbox/testing/scripts.ts'
import { prepareSchedulers } from '../src/experiments/simulate.ts'
import { cmtLab } from '../src/cli/testing/cli.ts'
import { expect, Lab, test } from './fixtures.ts'

test.beforeAll(() => prepareSchedulers(scripted('')))

const editorOf = (lab) => lab.page.getByRole('textbox', { name: 'The scheduler’s code' })
const goodputOf = (scenario) => resultOf(scenario).goodputMbps.toFixed(2)

async function replaceCode(lab, code) {
  await editorOf(lab).press('ControlOrMeta+a')
  await lab.page.keyboard.insertText(code)
}

test('a scheduler is written in the page, followed by the run, and sent as a link', async ({
  lab,
  elsewhere,
}) => {
  const requests = []
  lab.page.context().on('request', (request) => request.serviceWorker() || requests.push(request.url()))
  const builtIn = scripted('')
  builtIn.flows[0].options = {}
  await lab.openScenario(builtIn)
  await expect(lab.goodput).toHaveText(goodputOf(builtIn))
  await lab.unfold('Advanced')
  await lab.unfold('Sharing the paths')
  expect(requests.filter((url) => /wasm|CodeEditor|scripted-run/.test(url))).toEqual([])

  await lab.field('Scheduler').selectOption('Write your own')
  await expect(lab.goodput).toHaveText(goodputOf(scripted(STARTING_POINTS.lowestRtt.code)))
  await lab.press('Start from')
  await lab.page.getByText('Weighted', { exact: true }).click()
  await expect(lab.goodput).toHaveText(goodputOf(scripted(STARTING_POINTS.weighted.code)))

  // Keys that play, step or open the help elsewhere are text in here.
  const seconds = await lab.seconds()
  await replaceCode(lab, withLine('plot("window", open.cwndBytes); console.log("hello")'))
  await lab.page.keyboard.type('\nconst rtt = (p) => p ? p.srt')
  await expect(lab.page.getByText('The smoothed round-trip time.')).toBeVisible()
  await lab.page.getByRole('option', { name: 'srttMs' }).click()
  await lab.page.keyboard.type(' : [0]')
  await expect(lab.panel('Charts')).toContainText('Your plots')
  await expect(lab.page.getByText(/ s · hello$/).first()).toBeVisible()
  expect(await lab.seconds()).toBe(seconds)

  const other = await elsewhere(await lab.shareLink())
  await expect(editorOf(other)).toContainText('const rtt = (p) => p ? p.srttMs : [0]')
  await expect(other.goodput).toHaveText(goodputOf(scripted(withLine(''))))
})

test('a fault shows at its line, and the last good picture stays', async ({ lab }) => {
  const good = scripted(withLine(''))
  await lab.openScenario(good)
  await expect(lab.goodput).toHaveText(goodputOf(good))
  for (const [, line, cause] of [...RUNAWAYS, ['', STUCK_LINE, 'stopped after 3 s']]) {
    await replaceCode(lab, withLine(line))
    await expect(lab.alert).toContainText(cause)
    await expect(lab.goodput).toHaveText(goodputOf(good))
    if (line !== STUCK_LINE) await expect(lab.page.locator('.cm-fault')).toHaveText(line)
  }
  await replaceCode(lab, withLine('if (flow.nowMs > 1000) nope(open.cwndBytes)'))
  await expect(lab.alert).toContainText(/^Line 4 of the code, at 1\.\d+ s: .*'nope' is not defined/)
  await expect(lab.page.getByRole('row', { name: /^flow.nowMs 1\d{3}/ })).toBeVisible()

  await lab.press('Close the code, and show the settings')
  await expect(lab.alert).toContainText('Line 4 of the scheduler')
  await lab.press('Show the code')
  await replaceCode(lab, STARTING_POINTS.weighted.code)
  await expect(lab.alert).toBeHidden()
  await expect(lab.goodput).toHaveText(goodputOf(scripted(STARTING_POINTS.weighted.code)))
})

test('a link whose code fails opens on the code and its fault', async ({ lab }) => {
  await lab.openScenario(scripted(withLine('return null')))
  await expect(lab.alert).toContainText('nothing is in flight')
  await replaceCode(lab, withLine(''))
  await expect(lab.goodput).toHaveText(goodputOf(scripted(withLine(''))))
})

test('a packet tells what pick saw', async ({ lab }) => {
  await lab.openScenario(scripted(STARTING_POINTS.lowestRtt.code), { playheadSeconds: 0.19 })
  await expect(lab.goodput).toBeVisible()
  await lab.button('List the packets under way').press('Enter')
  await lab.page.getByRole('button', { name: /\b4,/ }).click()
  // The first three chunks have filled the first path's window, and no round trip has been measured.
  await expect(lab.page.getByRole('row', { name: 'hasRoom false true' })).toBeVisible()
  await expect(lab.page.getByRole('row', { name: 'srttMs 1000 1000' })).toBeVisible()
})

test('the page as one file runs code from disk, and asks for nothing', async ({ page }, testInfo) => {
  const scenario = scripted(STARTING_POINTS.weighted.code)
  const [source, file] = ['scenario.json', 'page.html'].map((name) => testInfo.outputPath(name))
  writeFileSync(source, JSON.stringify(scenario))
  expect(cmtLab(['export', 'html', source, '--out', file]).status).toBe(0)
  const lab = new Lab(page, pathToFileURL(file).href)
  await lab.open()
  await expect(lab.goodput).toHaveText(goodputOf(scenario))
  await replaceCode(lab, withLine(''))
  await expect(lab.goodput).toHaveText(goodputOf(scripted(withLine(''))))
  expect(lab.problems).toEqual([])
})
