import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { parseLink } from '../src/engine/read-scenario.ts'
import { formatLesson } from '../src/lessons/file.ts'
import { lesson } from '../src/lessons/testing/sample.ts'
import { encodeLink } from '../src/scenario/link.ts'
import { SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { test as base, expect, Lab } from './fixtures.ts'

const TITLE = '</title></script><script>alert(1)</script> $& é'
const SAVED = {
  scenario: { ...SLOW_AND_FAST.scenario, title: TITLE, durationSeconds: 5 },
  playheadSeconds: 2,
}

const cmtLab = (args, input?) =>
  execFileSync(process.execPath, ['dist/lib/cli/main.js', ...args], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 22,
    stdio: 'pipe',
  })
const fileOf = (contents, ...flags) => cmtLab(['export', 'html', encodeLink(contents), ...flags])
const goodputOf = (contents) =>
  JSON.parse(cmtLab(['run', encodeLink(contents), '--json'])).flows[0].goodputMbps.toFixed(2)

/** Opens files in one browser profile. Any request for something else fails the test. */
const test = base.extend({
  fromDisk: async ({ context }, use, { outputDir }) => {
    mkdirSync(outputDir, { recursive: true })
    const [labs, opened, requests] = [[], [], []]
    context.on('request', (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()))
    await use(async (name, html?) => {
      if (html) writeFileSync(`${outputDir}/${name}`, html)
      opened.push(pathToFileURL(`${outputDir}/${name}`).href)
      labs.push(new Lab(await context.newPage(), opened.at(-1)))
      await labs.at(-1).open()
      return labs.at(-1)
    })
    expect(labs.flatMap(({ problems }) => problems)).toEqual([])
    expect(requests.filter((url) => !url.includes('/course/lab/'))).toEqual(opened)
  },
})

const savePage = (lab) =>
  lab.downloaded(() =>
    lab.page.getByRole('group', { name: 'Page as one file' }).getByRole('button').first().click(),
  )

/** A course page with a frame that allows scripts and nothing else. */
async function inSandbox(page, home, attributes) {
  const errors = []
  page.on('pageerror', (error) => errors.push(String(error)))
  await page.route('**/course.html', (route) =>
    route.fulfill({
      contentType: 'text/html',
      body: `<iframe sandbox="allow-scripts" width="1250" height="690" ${attributes}></iframe>`,
    }),
  )
  await page.goto(`${home}course.html`)
  const frame = page.frameLocator('iframe')
  return { errors, lab: Object.create(Lab.prototype, { page: { value: frame } }) }
}

test('the exported page runs from disk, and shares without a path @long', async ({ lab, fromDisk }) => {
  await lab.open(`#${encodeLink({ ...SAVED, settings: { authored: lesson } })}`)
  await lab.press('Export')
  const html = await savePage(lab)
  expect(html.length).toBeLessThan(2_000_000)
  expect(parseLink(/data-link="(.*?)"/.exec(html)[1])).toEqual(SAVED)
  const [, policy] = /Content-Security-Policy" content="(.*?)"/.exec(html)
  expect(policy).toMatch(
    /^default-src 'none'; script-src 'wasm-unsafe-eval'( 'sha256-[\w+/=]+')+; style-src( 'sha256-[\w+/=]+')+;/,
  )

  const file = await fromDisk('first.html', html)
  await expect(file.goodput).toHaveText(goodputOf(SAVED))
  await expect(file.page).toHaveTitle(`Watch · ${TITLE} · CMT Lab`)
  await expect.poll(() => file.page.workers().length).toBe(1)
  await file.field('Scheme').selectOption('cmt')
  const link = await file.shareLink()
  expect(link).toMatch(/^#cmt1\./)

  await lab.press('Close')
  await lab.menu('Open a link…')
  await lab.type('Link', link)
  await expect(lab.field('Scheme')).toHaveValue('cmt')

  await file.press('Export')
  const second = await fromDisk('second.html', await savePage(file))
  await expect(second.field('Scheme')).toHaveValue('cmt')
})

test('the file has every view, and links to the page that it was told of @long', async ({ fromDisk }) => {
  const file = await fromDisk('page.html', fileOf(SAVED, '--base', 'https://example.org/lab/'))
  expect(await file.shareLink()).toMatch(/^https:\/\/example\.org\/lab\/#cmt1\./)
  for (const [view, words] of [
    ['Models', /Markov \d\.\d+ Mbps/],
    ['Compare', /Best for this network/],
    ['Published claims', /experiment/i],
    ['Lessons', /Make a lesson/],
    ['Sweep', /seeds/i],
  ]) {
    await file.press(view)
    await expect(file.page.getByRole('main')).toContainText(words)
  }
})

test('the file saves a GIF, an MP4 and a PNG @long', async ({ fromDisk }) => {
  const file = await fromDisk('page.html', fileOf(SAVED))
  await file.press('Export')
  expect((await file.downloaded(() => file.press('PNG'))).toString('latin1', 1, 4)).toBe('PNG')
  await file.press('GIF or MP4…')
  await file.field('Width').selectOption('960')
  await file.type('To', '2.02 s')
  expect((await file.downloaded(() => file.press('Save as GIF'))).toString('latin1', 0, 6)).toBe('GIF89a')
  const config = { codec: 'avc1.42e028', width: 960, height: 540 }
  const { supported } = await file.page.evaluate((config) => VideoEncoder.isConfigSupported(config), config)
  test.skip(!supported, 'This Chromium has no H.264 encoder')
  expect((await file.downloaded(() => file.press('Save as MP4'))).toString('latin1', 4, 8)).toBe('ftyp')
})

test("a file opens as it was saved, and never with another file's work @long", async ({ fromDisk }) => {
  const first = await fromDisk('first.html', fileOf(SAVED))
  await first.field('Scheme').selectOption('cmt')
  await first.menu('Kept in this browser…')
  await expect(first.panel('Latest work, saved automatically')).toContainText(TITLE)

  const second = await fromDisk(
    'second.html',
    fileOf({ ...SAVED, scenario: { ...SAVED.scenario, title: 'Other' } }),
  )
  await second.menu('Kept in this browser…')
  await expect(second.panel('Latest work, saved automatically')).toContainText('Nothing yet')
  await expect(second.button('Go on from there')).toBeHidden()

  const again = await fromDisk('first.html')
  await expect(again.field('Scheme')).toHaveValue('smt-amfr')
  await again.press('Go on from there')
  await expect(again.field('Scheme')).toHaveValue('cmt')
  await again.menu('Back to what this file holds')
  await expect(again.field('Scheme')).toHaveValue('smt-amfr')
})

for (const way of ['src', 'srcdoc'])
  test(`the file runs in a strict sandbox by ${way}, and says what that forbids @long`, async ({
    page,
    home,
  }) => {
    const html = fileOf(SAVED)
    const requests = []
    page.on('request', (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()))
    // A platform may declare any encoding.
    await page.route('**/page.html', (route) =>
      route.fulfill({ contentType: 'text/html; charset=iso-8859-1', body: html }),
    )
    const escaped = html.replaceAll('&', '&amp;').replaceAll('"', '&quot;')
    const { lab, errors } = await inSandbox(
      page,
      home,
      way === 'src' ? 'src="page.html"' : `srcdoc="${escaped}"`,
    )
    await expect(lab.goodput).toHaveText(goodputOf(SAVED))
    await expect.poll(() => page.workers().length).toBe(1)

    await lab.field('Scheme').selectOption('cmt')
    await expect(lab.panel('Messages')).toContainText('nothing is kept')
    await lab.menu('Save as a file')
    await expect(lab.panel('Messages')).toContainText('forbids downloads')
    await lab.menu('Kept in this browser…')
    await lab.press('Save this scenario')
    await expect(lab.alert).toContainText('this frame has no storage')
    await lab.press('Close')
    await lab.press('Export')
    await lab.press('Print…')
    await expect(lab.panel('Messages')).toContainText('forbids printing')
    await lab.press('Close')
    await lab.press('Share')
    expect(parseLink(await lab.field('Link').inputValue()).scenario.flows[0].scheme).toBe('cmt')
    await lab.press('Copy link')
    await expect(lab.page.getByRole('dialog')).toContainText('Copied.')
    expect(requests).toEqual([`${home}course.html`, ...(way === 'src' ? [`${home}page.html`] : [])])
    expect(errors).toEqual([])
  })

test('the hosted embed runs in a strict sandbox @long', async ({ page, home }) => {
  const { lab, errors } = await inSandbox(page, home, `src="./?embed&amp;locked#${encodeLink(SAVED)}"`)
  await expect(lab.page.getByRole('banner')).toContainText(`Goodput ${goodputOf(SAVED)} Mbps`)
  await expect(lab.page.getByRole('heading', { level: 1 })).toHaveText(TITLE)
  await lab.page.getByRole('link', { name: 'Open in CMT Lab' }).click()
  await expect(lab.panel('Messages')).toContainText('forbids new tabs')
  expect(errors).toEqual([])
})

test('the writer saves a lesson without its answers @long', async ({ lab, fromDisk }) => {
  await lab.openScenario(SAVED.scenario, {
    view: 'lessons',
    settings: { lessons: { isWriting: true }, authored: lesson },
  })
  await lab.press('Export')
  const html = await lab.downloaded(() => lab.press('Without answers'))
  expect(JSON.stringify(parseLink(/data-link="(.*?)"/.exec(html)[1]))).not.toMatch(/overflows|correct|2\.125/)
  await expect((await fromDisk('lesson.html', html)).page.getByRole('main')).toContainText('Look.')
})

test('a damaged file says so @long', async ({ page }) => {
  const html = readFileSync('dist/page/one-file.html', 'utf8')
  await page.setContent(html.replace(/(id="payload">.{1000}).{4}/, '$1'))
  await expect(page.getByRole('alert')).toHaveText(/cannot start.*ask for a new copy/)
})

test('a student hands in from a lesson file, and the link is marked @long', async ({ fromDisk }, {
  outputDir,
}) => {
  const homework = formatLesson({ ...lesson, moments: [] })
  const file = await fromDisk('homework.html', cmtLab(['export', 'html', '-', '--without-answers'], homework))
  await file.type('Bandwidth of Path 1', '2 Mbps')
  await expect(file.page.getByRole('main')).toContainText('Solved.')
  await expect(file.page.getByText('The solution')).toBeHidden()
  await file.press(/^Hand in/)
  writeFileSync(`${outputDir}/class.csv`, `name,answer\nA,${await file.field('Link').inputValue()}\n`)
  expect(cmtLab(['mark', '-', `${outputDir}/class.csv`], homework)).toMatch(/^A,#cmt1\..*,pass,/m)
})

test.describe(() => {
  test.use({ serviceWorkers: 'allow' })

  test('after one visit the page can be saved offline @long', async ({ lab, page, context }) => {
    await lab.open(`#${encodeLink(SAVED)}`)
    await page.waitForFunction(() => navigator.serviceWorker.controller)
    await context.setOffline(true)
    await lab.press('Export')
    expect(parseLink(/data-link="(.*?)"/.exec(await savePage(lab))[1])).toEqual(SAVED)
  })
})
