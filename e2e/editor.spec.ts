import { formatScenario } from '../src/scenario/text.ts'
import { PRESETS, SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { expect, test } from './fixtures.ts'

const SENDER = 'Host Sender'
const RECEIVER = 'Host Receiver'
const throughputs = async (lab) => {
  await lab.press('All results')
  const rows = await lab.page.getByRole('row', { name: /^Path \d throughput/ }).all()
  const values = await Promise.all(
    rows.map(async (row) => Number(await row.getByRole('cell').first().innerText())),
  )
  await lab.press('Close')
  return values
}

test('a network is drawn with the pointer, run, broken, undone, shared and reopened @long', async ({
  lab,
  page,
  elsewhere,
}) => {
  await lab.open()
  await lab.menu('New, empty network')
  await expect(lab.panel('Network')).toContainText('Add two hosts')
  await expect(lab.panel('Receive buffer')).toBeHidden()
  const sheet = page.locator('.network-sheet')
  const place = async (x, y) => {
    const { width, height } = await sheet.boundingBox()
    await sheet.click({ position: { x: x * width, y: y * height } })
  }
  await lab.press('Add a host')
  await place(0.1, 0.5)
  await place(0.9, 0.5)
  await lab.press('Add a router')
  await place(0.5, 0.2)
  await place(0.5, 0.8)
  await expect(lab.panel('Network')).toContainText('Receiver cannot be reached from Sender')
  expect((await (await elsewhere(await lab.shareLink())).scenario()).nodes).toHaveLength(4)

  await lab.press('Add a link')
  for (const [from, to] of [
    [SENDER, RECEIVER],
    [SENDER, 'Router R1'],
    ['Router R1', RECEIVER],
    [SENDER, 'Router R2'],
    ['Router R2', RECEIVER],
  ])
    await lab.drag(lab.button(from), lab.button(to))
  await lab.press('Add a flow')
  await lab.press(SENDER)
  await lab.press(RECEIVER)
  await expect(lab.goodput).toBeVisible()
  await lab.press('Add a flow')
  await lab.drag(lab.button('Router R1'), lab.button(RECEIVER))
  await lab.type('Rate', '0.1')
  expect((await lab.scenario()).flows).toMatchObject([
    { paths: [['link1'], ['link2', 'link3'], ['link4', 'link5']] },
    { kind: 'cbr', rateMbps: 0.1 },
  ])

  await lab.press('Play')
  await expect.poll(() => lab.seconds()).toBeGreaterThan(0.02)
  await lab.press('Pause')
  await lab.scrub(0.2)
  const direct = await lab
    .button(/^Link link1/)
    .locator('path')
    .first()
    .boundingBox()
  for (
    let x = direct.x + 40;
    !(await page.getByRole('heading', { name: /^Packet: TSN/ }).isVisible());
    x += 12
  ) {
    expect(x).toBeLessThan(direct.x + direct.width)
    await page.mouse.click(x, direct.y + direct.height / 2)
  }
  const [tsn] = /\d+/.exec(await page.getByRole('heading', { name: /^Packet: TSN/ }).innerText())
  await lab.press('Drop it')
  await expect(lab.button('Will be dropped')).toBeVisible()
  await lab.press('Follow this TSN')
  await expect(lab.field('Inspector')).toContainText(
    new RegExp(`TSN ${tsn} lost on Path \\d.*TSN ${tsn} resent.*Delivered`),
  )

  await lab.press('Close the inspector')
  await lab.unfold('Advanced')
  await lab.unfold('Loss and failure')
  await lab.field('Potentially-failed state').check()
  await expect.poll(async () => (await throughputs(lab))[0]).toBeGreaterThan(0.8)
  const [whole, before] = [await lab.goodput.innerText(), await throughputs(lab)]
  await lab.button(/^Link link1/).press('Enter')
  await lab.press('Cut now')
  await expect(lab.button(/^Link link1.*cut$/)).toBeVisible()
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

test('a two-path network is built by keyboard alone @long', async ({ lab, page: { keyboard }, page }) => {
  const tabTo = async (target, key = 'Tab') => {
    for (
      let presses = 0;
      !(await target.evaluate((element) => element === document.activeElement));
      presses++
    ) {
      expect(presses).toBeLessThan(120)
      await keyboard.press(key)
    }
  }
  await lab.open()
  await tabTo(lab.button(/^Scenario:/))
  await keyboard.press('Enter')
  await expect(page.getByRole('menu')).toBeVisible()
  await keyboard.type('New')
  await expect(page.getByRole('menuitem', { name: 'New, empty network' })).toBeFocused()
  await keyboard.press('Enter')
  await tabTo(lab.button('Add a host'))
  await keyboard.press('Enter')
  await keyboard.press('h')
  for (const tool of ['l', 'l', 'f']) {
    await keyboard.press(tool)
    await tabTo(
      lab.button(SENDER),
      tool === 'l' && (await lab.button(/^Link/).count()) === 0 ? 'Tab' : 'Shift+Tab',
    )
    await keyboard.press('Enter')
    await tabTo(lab.button(RECEIVER))
    await keyboard.press('Enter')
  }
  await expect(lab.goodput).toHaveText(/^1\.[5-9]/)
  expect((await lab.scenario()).flows[0].paths).toEqual([['link1'], ['link2']])
})

test('nodes are moved, duplicated and deleted, the view zooms, and each edit can be undone and redone @long', async ({
  lab,
  page,
}) => {
  await lab.openScenario(PRESETS.find(({ name }) => name === 'leaving-wifi').scenario)
  const wifi = lab.button('Router Wi-Fi')
  const { x, y } = await lab.placeOf(wifi)
  await lab.drag(wifi, { x: x - 100, y: y + 40 })
  expect((await wifi.boundingBox()).x).toBeLessThan(x - 80)
  await wifi.click()
  await lab.press('Duplicate')
  await expect(lab.button(/^Link \w+ \(/)).toHaveCount(6)
  await wifi.press('Delete')
  expect((await lab.scenario()).flows[0].paths).toEqual([['backhaul', 'mobile']])
  for (const name of ['Undo', 'Undo', 'Undo']) await lab.press(name)
  expect((await lab.scenario()).nodes[2].x).toBeUndefined()
  await page.keyboard.press('Control+y')
  expect((await lab.scenario()).nodes[2].x).toBeDefined()

  await lab.press('Draw')
  await lab.press('Fit the network')
  const fitted = await lab.button('Host Server').boundingBox()
  await page.mouse.move(600, 150)
  await page.mouse.wheel(0, 200)
  await expect
    .poll(async () => (await lab.button('Host Server').boundingBox()).x)
    .toBeGreaterThan(fitted.x + 30)
  await lab.press('Fit the network')
  await lab.drag({ x: 800, y: 75 }, { x: 760, y: 75 })
  expect((await lab.button('Host Server').boundingBox()).x).toBeCloseTo(fitted.x - 40, 0)
})

test('a path is rerouted through a shared link by clicking it', async ({ lab }) => {
  const { scenario } = PRESETS.find(({ name }) => name === 'shared-bottleneck')
  await lab.openScenario(scenario)
  await lab.unfold('Name, cut, reroute or remove')
  await lab.press('Reroute')
  await lab.button(/^Link out2/).press('Enter')
  await lab.press('Done')
  expect((await lab.scenario()).flows[0].paths[0]).toEqual(['in1', 'bottleneck', 'out2'])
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

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 844 } })

  test('a link is made by two taps, and a node is moved with a finger', async ({ lab, page, context }) => {
    await lab.openScenario(SLOW_AND_FAST.scenario)
    await lab.placeOf(lab.button(SENDER))
    for (const name of ['Draw', 'Add a link', SENDER, RECEIVER]) await lab.button(name).tap()
    await lab.button('Use it as a path').tap()
    await lab.button('Select and move').tap()
    await page.evaluate(() => scrollTo(0, 0))
    const { x, y } = await lab.placeOf(lab.button(SENDER))
    const touch = await context.newCDPSession(page)
    for (const [type, dx] of [['touchStart', 30], ['touchMove', 50], ['touchMove', 80], ['touchEnd']])
      await touch.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: dx ? [{ x: x + dx, y: y + 30 }] : [],
      })
    expect((await lab.button(SENDER).boundingBox()).x).toBeCloseTo(x + 50, -1)
    expect((await lab.scenario()).flows[0].paths).toHaveLength(3)
  })
})
