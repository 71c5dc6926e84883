import { streamDetail } from '../src/experiments/simulate.ts'
import { ns2Script } from '../src/export/ns2/script.ts'
import { packetsCsv } from '../src/export/packets-csv.ts'
import { pcapPieces } from '../src/export/pcap/capture.ts'
import { updateFlow } from '../src/scenario/edits/flows.ts'
import { updateNode } from '../src/scenario/edits/nodes.ts'
import { SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { expect, test } from './fixtures.ts'

const HOSTILE = '<img src=x onerror=alert(1)>&"\u0001'
const scenario = updateNode({ ...SLOW_AND_FAST.scenario, title: HOSTILE, durationSeconds: 5 }, 'A', {
  label: '<b>&\u0001',
})
const take = (lab, what, kind) =>
  lab.downloaded(() =>
    lab.page
      .getByRole('dialog')
      .getByRole('group', { name: what })
      .getByRole('button', { name: kind })
      .click(),
  )

test('the page exports the same data as the library, and says what ns-2 cannot do', async ({ lab, page }) => {
  await lab.openScenario(scenario)
  await lab.press('Export')
  expect(String(await take(lab, 'Every packet', 'CSV'))).toBe(
    [...packetsCsv(scenario, streamDetail(scenario))].join(''),
  )
  expect(String(await take(lab, 'Windows, rates', 'CSV'))).toMatch(/^time_s,flow,path/)
  expect(
    (await take(lab, 'Wireshark', 'pcap')).equals(
      Buffer.concat([...pcapPieces(scenario, streamDetail(scenario))]),
    ),
  ).toBe(true)
  await expect(page.getByRole('dialog')).toContainText('cannot do the scheme smt-amfr')
  await lab.press('Close')
  await lab.field('Scheme').selectOption('cmt')
  await lab.press('Export')
  expect(String(await take(lab, 'ns-2', 'Tcl'))).toBe(
    ns2Script(updateFlow(scenario, 'main', { scheme: 'cmt' })).script,
  )
})

/** Runs in the page: an SVG's text, and the share of places at which it clearly differs from a PNG. */
async function inspect([svg, png]) {
  const { documentElement: root } = new DOMParser().parseFromString(svg, 'image/svg+xml')
  const pixelsOf = async (blob) => {
    const image = Object.assign(new Image(), { src: URL.createObjectURL(blob) })
    await image.decode()
    const context = new OffscreenCanvas(60, 30).getContext('2d')
    context.imageSmoothingQuality = 'high'
    context.drawImage(await createImageBitmap(image), 0, 0, 60, 30)
    return context.getImageData(0, 0, 60, 30).data
  }
  const ofSvg = await pixelsOf(new Blob([svg], { type: 'image/svg+xml' }))
  const ofPng = await pixelsOf(
    new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))], { type: 'image/png' }),
  )
  return {
    text: root.textContent,
    foreign: root.querySelectorAll('parsererror, img, b, image, foreignObject').length,
    differing: ofSvg.filter((value, index) => Math.abs(value - ofPng[index]) > 40).length / ofSvg.length,
  }
}

test('every panel leaves as the same picture in SVG and PNG, with users’ text as text', async ({
  lab,
  page,
}) => {
  await lab.openScenario(scenario)
  await expect(lab.goodput).toBeVisible()
  await lab.show('Sequence diagram')
  await expect(lab.panel('Sequence diagram').locator('canvas').first()).toBeVisible()
  await lab.press('Export')
  for (const [what, words] of [
    ['Network', /<img src=x.*SMT-AMFR.*at 1.000 s.*<b>&.*Receive buffer/],
    ['Sequence diagram', /Receiver/],
    ['Where the capacity went', /delivered/],
    ['Timeline', /Path 2/],
    ['Throughput', /SMT-AMFR.*Capacity.*Time \(s\)/],
  ]) {
    const [svg, png] = [await take(lab, what, 'SVG'), await take(lab, what, 'PNG')]
    const { text, foreign, differing } = await page.evaluate(inspect, [String(svg), png.toString('base64')])
    expect([text, foreign]).toEqual([expect.stringMatching(new RegExp(words, 's')), 0])
    expect(differing, what).toBeLessThan(0.01)
    expect(png.readUInt32BE(16)).toBe(3 * Number(/width="(\d+)"/.exec(String(svg))[1]))
  }
  await lab.press('Close')
  await lab.press('Compare')
  await expect(lab.panel('Variant B')).toContainText('Mbps')
  await lab.press('Save Variant B as a picture')
  expect(String(await lab.downloaded(() => lab.press('SVG')))).toMatch(/>SMT-AMFR<.*Mbps</s)
})

test('the content security policy stops an inline script', async ({ lab, page }) => {
  await lab.open()
  await page.evaluate(() =>
    document.head.append(Object.assign(document.createElement('script'), { text: 'document.title = "ran"' })),
  )
  await expect.poll(() => lab.problems.join()).toContain('Content Security Policy')
  await expect(page).not.toHaveTitle('ran')
  lab.problems.length = 0
})
