import { GifReader } from 'omggif'
import { updateFlow } from '../src/scenario/edits/flows.ts'
import { updateLink } from '../src/scenario/edits/links.ts'
import { SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { PALETTES } from '../src/ui/kit/styles/palette.ts'
import { expect, Lab, test } from './fixtures.ts'

const scenario = { ...updateFlow(SLOW_AND_FAST.scenario, 'main', { scheme: 'cmt' }), durationSeconds: 5 }
/** The packets of paths 1 and 2 in the light theme. */
const PATH_COLOURS = PALETTES.light.pathTexts.slice(0, 2).map((hex) => parseInt(hex.slice(1), 16))

async function openForm(lab, shown = scenario) {
  await lab.openScenario(shown)
  await lab.field('Speed').selectOption('0.1')
  await lab.press('Export')
  await lab.press('GIF or MP4…')
  await lab.field('Width').selectOption('960')
}

async function choose(lab, from, to) {
  await lab.type('From', from)
  await lab.type('To', to)
}

/** Each frame as it is seen, laid over those before it, in 0xRRGGBB. */
function framesOf(gif) {
  const bytes = Buffer.alloc(4 * gif.width * gif.height)
  return Array.from({ length: gif.numFrames() }, (_, frame) => {
    gif.decodeAndBlitFrameRGBA(frame, bytes)
    return Uint32Array.from({ length: bytes.length / 4 }, (_, at) => bytes.readUIntBE(4 * at, 3))
  })
}

/** Where a colour lies in the middle of the network, which is clear of the clock and the hosts. */
function placesOf(colour, pixels) {
  const places = []
  for (let y = 60; y < 230; y++)
    for (let x = 250; x < 750; x++) if (pixels[960 * y + x] === colour) places.push(x)
  return places.join()
}

test('a GIF loops for as long as stated, its packets move, and a phone makes the same file @long', async ({
  lab,
  page,
  browser,
  home,
}) => {
  await openForm(lab)
  await expect(lab.field('From')).toHaveValue('1 s')
  await expect(lab.field('To')).toHaveValue('1.6 s')
  await choose(lab, '1 s', '1.08 s')
  await expect(page.getByRole('dialog')).toContainText('Plays for 0.8 s, in 20 frames')
  const file = await lab.downloaded(() => lab.press('Save as GIF'))
  const gif = new GifReader(file)
  expect([gif.width, gif.height, gif.loopCount()]).toEqual([960, 540, 0])
  const frames = framesOf(gif)
  const infos = frames.map((_, frame) => gif.frameInfo(frame))
  expect(infos.reduce((sum, { delay }) => sum + delay, 0)).toBe(80)
  for (const colour of PATH_COLOURS)
    expect(new Set(frames.map((pixels) => placesOf(colour, pixels))).size).toBeGreaterThan(15)
  // Later frames hold differences only.
  expect(file.length).toBeLessThan((frames.length * infos[0].data_length) / 3)

  const context = await browser.newContext({ viewport: { width: 390, height: 844 }, deviceScaleFactor: 3 })
  const phone = new Lab(await context.newPage(), home)
  await openForm(phone)
  await choose(phone, '1 s', '1.08 s')
  expect((await phone.downloaded(() => phone.press('Save as GIF'))).equals(file)).toBe(true)
  await context.close()
})

test('an animation has a bound, can be cancelled, and says when there is no MP4 @long', async ({
  lab,
  page,
}) => {
  await page.addInitScript(() => delete window.VideoEncoder)
  const saved = []
  page.on('download', (download) => saved.push(download))
  await openForm(lab)
  await expect(page.getByRole('dialog')).toContainText('This browser cannot encode MP4')
  await expect(lab.button('Save as MP4')).toBeDisabled()
  await choose(lab, '1 s', '5 s')
  await expect(lab.alert).toContainText('would play for 40 s, and the most is 30 s. End by 4 s')
  await expect(lab.button('Save as GIF')).toBeDisabled()

  await lab.type('To', '4 s')
  await lab.press('Save as GIF')
  await expect.poll(() => lab.field('Frames done').evaluate(({ value }) => value)).toBeGreaterThan(0)
  await lab.press('Cancel')
  await expect(page.getByRole('dialog')).toContainText('Cancelled. Nothing was saved.')
  // Work that went on would show its progress again, and keep the button from the next animation.
  await lab.type('To', '1.02 s')
  expect(new GifReader(await lab.downloaded(() => lab.press('Save as GIF'))).numFrames()).toBe(5)
  await expect(lab.field('Frames done')).toBeHidden()
  expect(saved).toHaveLength(1)
})

test('an MP4 plays for as long as stated, in limited range, and moves @long', async ({
  lab,
  page,
  context,
}) => {
  await openForm(lab)
  const config = { codec: 'avc1.42e028', width: 960, height: 540 }
  const { supported } = await page.evaluate((config) => VideoEncoder.isConfigSupported(config), config)
  test.skip(!supported, 'This Chromium has no H.264 encoder')
  await choose(lab, '1 s', '1.1 s')
  const file = await lab.downloaded(() => lab.press('Save as MP4'))
  const play = async (base64) => {
    const video = Object.assign(document.createElement('video'), { src: `data:video/mp4;base64,${base64}` })
    await new Promise((onloadeddata, onerror) => Object.assign(video, { onloadeddata, onerror }))
    const pen = new OffscreenCanvas(500, 170).getContext('2d')
    const pictures = []
    for (const currentTime of [0.1, 0.9]) {
      await new Promise((onseeked) => Object.assign(video, { onseeked, currentTime }))
      pen.drawImage(video, -250, -60)
      pictures.push(pen.getImageData(0, 0, 500, 170).data)
    }
    const changed = pictures[0].filter((value, at) => Math.abs(value - pictures[1][at]) > 100).length
    return {
      size: [video.videoWidth, video.videoHeight],
      seconds: video.duration,
      changed,
      isFullRange: new VideoFrame(video).colorSpace.fullRange,
    }
  }
  const { size, seconds, changed, isFullRange } = await (
    await context.newPage()
  ).evaluate(play, file.toString('base64'))
  expect([size, seconds, isFullRange]).toEqual([[960, 540], 1, false])
  expect(changed).toBeGreaterThan(1000)
})

test('a stretch of a long run far from the playhead has its packets @long', async ({ lab, page }) => {
  const fast = scenario.links.reduce(
    (now, { id }) => updateLink(now, id, { bandwidthMbps: 50, delayMs: 2 }),
    scenario,
  )
  await openForm(lab, { ...fast, durationSeconds: 40 })
  await page.getByRole('dialog').getByLabel('Speed').selectOption('20')
  await choose(lab, '31 s', '39 s')
  await expect(lab.button('Save as GIF')).toBeEnabled()
  const frames = framesOf(new GifReader(await lab.downloaded(() => lab.press('Save as GIF'))))
  // Without packets only a path's label would be in its colour, the same in every frame.
  expect(new Set(frames.map((pixels) => placesOf(PATH_COLOURS[1], pixels))).size).toBe(10)
})

test('the first frame says what the paused page says, under the title as it is now', async ({
  lab,
  page,
}) => {
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype
    window.filmWords = new Set()
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      if (!this.canvas.isConnected) window.filmWords.add(text)
      fillText.call(this, text, ...place)
    }
  })
  await lab.openScenario({ ...scenario, durationSeconds: 20 }, { playheadSeconds: 9.615 })
  const sentence = page.locator('.key-sentence')
  await expect(sentence).toContainText('goes unused')
  await lab.menu('Edit as JSON')
  const text = await lab.field('Scenario text').inputValue()
  await lab.field('Scenario text').fill(text.replace(scenario.title, 'Renamed'))
  await lab.press('Apply')
  await lab.press('Export')
  await lab.press('GIF or MP4…')
  const said = async () => (await page.evaluate(() => [...window.filmWords])).join(' ')
  await expect.poll(said).toContain(await sentence.textContent())
  expect(await said()).toContain('Renamed')
})
