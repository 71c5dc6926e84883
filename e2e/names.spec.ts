import { parallelPaths } from '../src/scenario/presets/parallel-paths.ts'
import { routedPaths } from '../src/scenario/presets/routed-paths.ts'
import { encodeLink } from '../src/scenario/link.ts'
import { textWidth } from '../src/text/fit.ts'
import { expect, test } from './fixtures.ts'

const LINK = { bandwidthMbps: 1, delayMs: 20 }
const BRIEF = { durationSeconds: 3 }
const NAMES = [
  'Wi-Fi',
  'WWW MMM',
  'Спутник',
  '0.48 GHz',
  '<b>&amp;',
  'Ångström',
  'a long name '.repeat(9),
  '',
]
const EIGHT = parallelPaths(Array(8).fill(LINK), { pathLabels: NAMES }, BRIEF)
const ROUTED = routedPaths(
  Array(2).fill({ entry: { ...LINK, bandwidthMbps: 5 }, core: LINK, exit: LINK }),
  {},
  BRIEF,
)

/** Runs in the page: how far each text on the network's canvases reaches, in the font that the browser really has. */
function keepCanvasTexts() {
  const pen = CanvasRenderingContext2D.prototype
  const { fillText, clearRect } = pen
  pen.clearRect = function (...area) {
    this.canvas.texts = []
    clearRect.apply(this, area)
  }
  pen.fillText = function (text, ...place) {
    this.canvas.texts?.push({ text, font: this.font, width: this.measureText(text).width })
    fillText.call(this, text, ...place)
  }
}

test('real text stays within the room that the layout reckons for it', async ({ lab, page }) => {
  await page.addInitScript(keepCanvasTexts)
  const written = () =>
    page.locator('.network-panel canvas').evaluateAll((all) => all.flatMap(({ texts = [] }) => texts))
  const isSpilling = ({ text, font, width }) =>
    width > textWidth(text, { px: parseFloat(/[\d.]+px/.exec(font)), bold: font.startsWith('600') }) + 0.5
  for (const [width, height, flag] of [
    [390, 844, ''],
    [1920, 1080, '?present'],
  ]) {
    await page.setViewportSize({ width, height })
    for (const scenario of [EIGHT, ROUTED]) {
      await page.goto('about:blank')
      await lab.open(`${flag}#${encodeLink({ scenario, playheadSeconds: 1 })}`)
      const lastName = scenario === EIGHT ? 'Path 8' : 'Path 2'
      await expect
        .poll(async () => (await written()).some(({ text }) => text.startsWith(lastName)))
        .toBe(true)
      // The canvases are painted again once the font has come.
      await expect.poll(async () => (await written()).filter(isSpilling)).toEqual([])
    }
  }
  await expect(page.getByRole('banner')).toContainText(/CMT.*Goodput \d\.\d\d Mbps/)
})

test('a path has the name that it is given everywhere, and exports say whose run they show', async ({
  lab,
  page,
}) => {
  const name = '<i>Wi-Fi'
  await lab.openScenario(parallelPaths([LINK, LINK], {}, BRIEF))
  await lab.unfold('Name, cut')
  await lab.type('Label', name)
  await expect(lab.button(/^Link p1.*<i>Wi-Fi/)).toBeVisible()
  for (const panel of ['Timeline', 'Controls']) await expect(lab.panel(panel)).toContainText(name)
  expect((await lab.scenario()).flows[0].pathLabels).toEqual([name, ''])

  await lab.press('Export')
  const offer = page.getByRole('group', { name: 'Congestion window' }).getByRole('button', { name: 'SVG' })
  const svg = String(await lab.downloaded(() => offer.click()))
  expect(svg).toContain('&#60;i&#62;Wi-Fi')
  expect(svg).toMatch(/CMT · goodput [\d.]+ Mbps over 3 s · Flow main/)
  await lab.press('Close')

  await lab.unfold('Flows and events')
  await lab.press('Add this flow')
  await expect(lab.panel('Controls')).toContainText(/CMT · Flow flow1.*All 2 transfers together/)
  await lab.press('Sweep')
  await expect(page.getByRole('option', { name: `Bandwidth of ${name}` }).first()).toBeAttached()
})

test('at 150% zoom on a laptop no panel covers another, and canvases follow the pixel ratio', async ({
  lab,
  page,
}) => {
  await lab.openScenario(ROUTED)
  await expect(lab.panel('Charts').locator('canvas').first()).toBeVisible()
  const browser = await page.context().newCDPSession(page)
  const zoom = (deviceScaleFactor) =>
    browser.send('Emulation.setDeviceMetricsOverride', {
      width: 911,
      height: 440,
      deviceScaleFactor,
      mobile: false,
    })
  const ratios = () =>
    page
      .locator('canvas')
      .evaluateAll((all) => [
        ...new Set(all.map(({ width, clientWidth }) => Math.round((2 * width) / clientWidth) / 2)),
      ])
  // The second step changes no size.
  for (const ratio of [1.5, 2]) {
    await zoom(ratio)
    // A real change of ratio makes Chromium look at its media queries again, but an emulated one does not.
    await page.emulateMedia({ contrast: ratio === 2 ? 'more' : 'no-preference' })
    await expect.poll(ratios).toEqual([ratio])
  }
  const names = ['Network', 'Receive buffer', 'Timeline', 'Charts']
  const boxes = await Promise.all(names.map((name) => lab.panel(name).boundingBox()))
  boxes
    .slice(1)
    .forEach(({ y }, above) => expect(y).toBeGreaterThanOrEqual(boxes[above].y + boxes[above].height))
})
