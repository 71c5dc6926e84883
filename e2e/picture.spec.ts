import { parallelPaths } from '../src/scenario/presets/parallel-paths.ts'
import { expect, test } from './fixtures.ts'

const pathsOf = (...rates) => rates.map((bandwidthMbps) => ({ bandwidthMbps, delayMs: 45 }))
const uneven = (scheme) =>
  parallelPaths(pathsOf(0.2, 1), { scheme, profile: 'ns-2' }, { durationSeconds: 60 })

/** Runs in the page: each canvas keeps the words that were written on it since it was last cleared. */
function keepCanvasWords() {
  const pen = CanvasRenderingContext2D.prototype
  const { fillText, clearRect } = pen
  pen.clearRect = function (...area) {
    this.canvas.words = []
    clearRect.apply(this, area)
  }
  pen.fillText = function (text, ...place) {
    this.canvas.words?.push(text)
    fillText.call(this, text, ...place)
  }
}

/** Runs in the page: what the screen says after each of so many frames. */
async function sampleFrames(count) {
  const frames = []
  const wordsOn = (selector) => [...document.querySelectorAll(selector)].flatMap(({ words = [] }) => words)
  while (frames.length < count) {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))
    frames.push({
      seconds: parseFloat(document.querySelector('[role=timer]').textContent),
      sentence: document.querySelector('.key-sentence').textContent,
      hosts: wordsOn('.network-panel canvas').join('|'),
      row: wordsOn('.buffer canvas'),
      latest: parseFloat(document.querySelector('.feed .latest').textContent),
    })
  }
  return frames
}

test('in every playing frame the hosts and the slots tell of the same moment, under one sentence', async ({
  lab,
  page,
}) => {
  await page.addInitScript(keepCanvasWords)
  await lab.openScenario(uneven('cmt'), { playheadSeconds: 8 })
  await expect(lab.panel('Receive buffer')).toContainText('packets wait for number')
  await expect(page.locator('.feed .latest')).toBeVisible()
  const paused = await page.locator('.key-sentence').textContent()
  expect(paused).toMatch(/wait for the slower Path 1, so Path 2 goes unused \d+% of the time/)
  await lab.field('Speed').selectOption('0.2×')
  await lab.press('Play')
  const frames = await page.evaluate(sampleFrames, 120)
  const holes = new Set()
  for (const { seconds, sentence, hosts, row, latest } of frames) {
    const slots = row.filter((word) => /^\d+$/.test(word)).map(Number)
    const [needed, sent] = [/needs (\d+) next/, /sent up to (\d+)/].map((words) =>
      Number(words.exec(hosts)[1]),
    )
    expect([slots[0], slots.at(-1)]).toEqual([needed, sent])
    expect(sentence).toBe(paused)
    expect(latest).toBeLessThanOrEqual(seconds)
    holes.add(needed)
  }
  expect(holes.size).toBeGreaterThan(3)

  await lab.field('Speed').selectOption('1×')
  await expect
    .poll(async () => (await page.evaluate(sampleFrames, 1))[0].hosts)
    .toMatch(/100% full.*\|[1-4]\d% full/)
  await expect(page.locator('.key-sentence')).toHaveText(paused)
})

test('a packet in a pipe can be clicked and dropped, and the speed suits each network', async ({
  lab,
  page,
}) => {
  await lab.openScenario(parallelPaths([{ bandwidthMbps: 0.5, delayMs: 300 }]), { playheadSeconds: 12 })
  await expect(lab.field('Speed')).toHaveValue('0.2')
  await expect(page.locator('.key-sentence')).toContainText('full')
  const label = await lab.button(/^Link p1/).boundingBox()
  await page.mouse.click(label.x + label.width / 2, label.y + label.height + 20)
  await expect(lab.field('Inspector')).toContainText(/TSN \d+/)
  await lab.press(/^Drop/)
  await expect
    .poll(async () => (await lab.scenario()).events)
    .toMatchObject([{ link: 'p1', drop: { chunk: 'DATA' } }])
})

test('Watch fits 1280×720 without scrolling, with one path or eight', async ({ lab, page }) => {
  await page.setViewportSize({ width: 1280, height: 720 })
  for (const count of [1, 8]) {
    await lab.openScenario(
      parallelPaths(pathsOf(...Array(count).fill(1)), { scheme: 'smt-amfr' }, { durationSeconds: 3 }),
    )
    await expect(page.locator('.strip-names > *')).toHaveCount(count)
    await expect(lab.panel('Charts').locator('canvas').first()).toBeVisible()
    expect(await page.locator('main').evaluate((main) => main.scrollHeight - main.clientHeight)).toBe(0)
  }
})

test('red is for capacity that the window costs: much under CMT, little under SMT-AMFR, none on equal paths', async ({
  lab,
  page,
}) => {
  const bar = page.getByRole('img', { name: /^Where the capacity went/ })
  const redOfStrips = () =>
    page
      .locator('.scrubber canvas')
      .first()
      .evaluate((canvas) => {
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height)
        return data.filter((red, at) => at % 4 === 0 && red > data[at + 1] + 80).length / (data.length / 4)
      })
  await lab.openScenario(uneven('cmt'))
  await expect(bar).toHaveAccessibleName(/held by the receive window: 5\d%/)
  await expect.poll(redOfStrips).toBeGreaterThan(0.2)
  await lab.field('Scheme').selectOption('SMT-AMFR')
  await expect(bar).toHaveAccessibleName(/held by the receive window: \d%/)
  await expect.poll(redOfStrips).toBeLessThan(0.04)

  await lab.openScenario(parallelPaths(pathsOf(1, 1)), { playheadSeconds: 10 })
  await expect(bar).not.toHaveAccessibleName(/receive window/)
  await expect(page.locator('.key-sentence')).toContainText('Both paths are full')
  await expect.poll(redOfStrips).toBe(0)
})

test('late in a long run, the feed does not claim that nothing has happened yet @long', async ({
  lab,
  page,
}) => {
  const scenario = parallelPaths(
    [{ bandwidthMbps: 6, delayMs: 20 }],
    { scheme: 'sctp' },
    { durationSeconds: 600 },
  )
  await lab.openScenario(scenario, { playheadSeconds: 480 })
  await expect(page.locator('.feed')).toContainText(/Nothing since 4\d\d\.\d+ s/, { timeout: 30_000 })
})
