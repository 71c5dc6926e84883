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
      status: document.querySelector('.buffer-status').textContent,
      hosts: wordsOn('.network-panel canvas').join('|'),
      row: wordsOn('.buffer canvas'),
      latest: parseFloat(document.querySelector('.feed .latest').textContent),
    })
  }
  return frames
}

test('in every playing frame the status, the hosts and the slots tell of the same moment', async ({
  lab,
  page,
}) => {
  await page.addInitScript(keepCanvasWords)
  await lab.openScenario(uneven('cmt'), { playheadSeconds: 8 })
  await expect(lab.panel('Receive buffer')).toContainText('TSN')
  await lab.field('Speed').selectOption('0.2×')
  await lab.press('Play')
  const frames = await page.evaluate(sampleFrames, 120)
  const holes = new Set()
  for (const { seconds, status, hosts, row, latest } of frames) {
    const slots = row.filter((word) => /^\d+$/.test(word)).map(Number)
    const [, words, tsn] = /(waits for|has all to) (\d+)/.exec(hosts)
    const missing = Number(tsn) + Number(words === 'has all to')
    expect([slots[0], slots.at(-1) + 1]).toEqual([missing, Number(/next TSN (\d+)/.exec(hosts)[1])])
    const [, waiting = '0', hole = missing] = /(\d+) packets? waits? for TSN (\d+)/.exec(status) ?? []
    expect(Number(hole)).toBe(missing)
    expect(words === 'waits for').toBe(/Blocked:.* for TSN/.test(status))
    if (!status.includes('Blocked:') || words === 'waits for')
      expect(/(\d+) (arrived and )?waiting/.exec(row.join('|'))[1]).toBe(waiting)
    expect(latest).toBeLessThanOrEqual(seconds)
    holes.add(missing)
  }
  expect(holes.size).toBeGreaterThan(3)

  await lab.field('Speed').selectOption('1×')
  await expect(lab.panel('Receive buffer')).toContainText(
    /In the last 2 s the window has left \d+% of the capacity idle, on Path 2/,
  )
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
  await expect(page.getByText(/waits for missing packets.*\. A \d+ KiB buffer should do/)).toBeVisible()
  await expect.poll(redOfStrips).toBeGreaterThan(0.2)
  await lab.field('Scheme').selectOption('SMT-AMFR')
  await expect(bar).toHaveAccessibleName(/held by the receive window: \d%/)
  await expect.poll(redOfStrips).toBeLessThan(0.04)

  await lab.openScenario(parallelPaths(pathsOf(1, 1)), { playheadSeconds: 10 })
  await expect(bar).not.toHaveAccessibleName(/receive window/)
  await expect(lab.panel('Receive buffer')).toContainText('Not blocked')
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
