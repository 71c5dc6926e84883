import { formatScenario } from '../src/scenario/text.ts'
import { parallelPaths, SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { expect, test } from './fixtures.ts'

const throughputs = async (lab) => {
  await lab.press('All results')
  const rows = await lab.page.getByRole('row', { name: /^Path \d throughput/ }).all()
  const values = await Promise.all(
    rows.map(async (row) => Number(await row.getByRole('cell').first().innerText())),
  )
  await lab.press('Close')
  return values
}

test('a running network is broken by a click, mended by Undo, shared and reopened @long', async ({
  lab,
  page,
  elsewhere,
}) => {
  await lab.openScenario(parallelPaths(Array(3).fill({ bandwidthMbps: 1, delayMs: 20 })))
  await lab.press('Play')
  await expect.poll(() => lab.seconds()).toBeGreaterThan(0.02)
  await lab.press('Pause')
  await lab.scrub(0.2)
  // The first path's pipe lies under its label, and is full of packets.
  const label = await lab.button(/^Link p1/).boundingBox()
  await page.mouse.click(label.x + label.width / 2, label.y + label.height + 10)
  const [tsn] = /\d+/.exec(await page.getByRole('heading', { name: /^Packet: TSN/ }).innerText())
  await lab.press('Drop it')
  await expect(lab.button('Will be dropped')).toBeVisible()
  await lab.press('Follow this TSN')
  await expect(lab.field('Inspector')).toContainText(
    new RegExp(`Packet ${tsn} lost on Path \\d.*Packet ${tsn} resent.*Delivered`),
  )

  await lab.press('Close the inspector')
  await lab.unfold('Advanced')
  await lab.unfold('Loss and failure')
  await lab.field('Potentially-failed state').check()
  await expect.poll(async () => (await throughputs(lab))[0]).toBeGreaterThan(0.8)
  const [whole, before] = [await lab.goodput.innerText(), await throughputs(lab)]
  await lab.button(/^Link p1/).press('Enter')
  await lab.press('Cut now')
  await expect(lab.button(/^Link p1.*cut$/)).toBeVisible()
  await expect(lab.goodput).not.toHaveText(whole)
  const after = await throughputs(lab)
  expect(after[0]).toBeLessThan(0.3 * before[0])
  expect(after[1] + after[2]).toBeGreaterThan(1.5)
  await lab.press('Undo')
  await expect(lab.goodput).toHaveText(whole)

  const friend = await elsewhere(await lab.shareLink())
  await expect(friend.goodput).toHaveText(whole)
  expect(await friend.scenario()).toEqual(await lab.scenario())
})

test('the running picture is zoomed, moved and fitted again @long', async ({ lab, page }) => {
  await lab.openScenario(SLOW_AND_FAST.scenario)
  const sender = lab.button('Host Sender')
  const fitted = await lab.placeOf(sender)
  await page.mouse.move(600, fitted.y + 20)
  await page.mouse.wheel(0, 200)
  await expect.poll(async () => (await sender.boundingBox()).x).toBeGreaterThan(fitted.x + 30)
  await lab.press('Fit the network')
  await lab.drag({ x: 600, y: fitted.y }, { x: 640, y: fitted.y })
  expect((await sender.boundingBox()).x).toBeCloseTo(fitted.x + 40, 0)
})

test('changes from now on are events, which can be dragged along the timeline @long', async ({ lab }) => {
  await lab.openScenario(SLOW_AND_FAST.scenario, { playheadSeconds: 15 })
  await lab.unfold('Name, cut, reroute or remove')
  await lab.press('Take out now')
  await expect(lab.button(/^Link p1.*taken out/)).toBeVisible()
  await lab.scrub(0.5)
  await lab.button(/^Link p2/).press('Enter')
  await lab.field('Change from now on').check()
  await lab.type('Bandwidth', '3')
  await lab.type('Delay', '5')
  const marker = lab.button(/^Path 2 changes to 3 Mbps, 5 ms/)
  const { x, y } = await marker.boundingBox()
  await lab.drag(marker, { x: x + 160, y })
  const { links, events } = await lab.scenario()
  expect(links).toEqual(SLOW_AND_FAST.scenario.links)
  expect(events).toEqual([
    { atSeconds: 15, flow: 'main', set: { activePaths: [1] } },
    { atSeconds: expect.closeTo(40, -0.5), link: 'p2', set: { bandwidthMbps: 3, delayMs: 5 } },
  ])
})

test('the scenario is edited as a table and as JSON, and a bad text leaves it untouched @long', async ({
  lab,
}) => {
  await lab.openScenario(SLOW_AND_FAST.scenario)
  await lab.menu('Edit as a table')
  await lab.type('Queue of p2', '12')
  await lab.press('Close')
  await lab.menu('Edit as JSON')
  const text = await lab.field('Scenario text').inputValue()
  expect(text).toContain('"queuePackets": 12')
  await lab
    .field('Scenario text')
    .fill(text.replace('"delayMs"', '"delayMS_"').replace('"seed": 1', '"sead": 1'))
  await lab.press('Apply')
  await expect(lab.alert).toContainText(/Line \d+.*sead.*seed/)
  await lab.press('Close')
  expect(formatScenario(await lab.scenario())).toBe(text)
  await lab.menu('Edit as JSON')
  await expect(lab.field('Scenario text')).toHaveValue(/sead/)
  await lab.field('Scenario text').fill(text.replace('"seed": 1', '"seed": 7'))
  await lab.press('Apply')
  expect((await lab.scenario()).seed).toBe(7)
})
