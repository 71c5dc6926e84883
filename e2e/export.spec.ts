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

test('the network and a chart leave as SVG and PNG, with users’ text as text', async ({ lab, page }) => {
  await lab.openScenario(scenario)
  await expect(lab.button(/^Scenario:/)).toContainText('<img src=x')
  await expect(lab.goodput).toBeVisible()
  await lab.press('Export')
  for (const [what, words] of [
    ['Network', /<b>&.*next TSN \d+/],
    ['Throughput', /Capacity.*Time \(s\)/],
  ]) {
    const read = (svg) => {
      const document = new DOMParser().parseFromString(svg, 'image/svg+xml')
      return {
        text: document.documentElement.textContent,
        foreign: document.querySelectorAll('parsererror, img, b').length,
      }
    }
    expect(await page.evaluate(read, String(await take(lab, what, 'SVG')))).toEqual({
      text: expect.stringMatching(new RegExp(words, 's')),
      foreign: 0,
    })
    const png = await take(lab, what, 'PNG')
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16) > 2000]).toEqual(['PNG', true])
  }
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
