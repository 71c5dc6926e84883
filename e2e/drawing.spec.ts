import { pathNames } from '../src/scenario/names.ts'
import { scenarioOf } from '../src/scenario/presets/parallel-paths.ts'
import { leavingWifi, phoneToday, sharedBottleneck } from '../src/scenario/presets/situations.ts'
import { expect, test } from './fixtures.ts'
import { Hand } from './hands.ts'

const EMPTY = scenarioOf({ nodes: [], links: [], flows: [] })
const DEVICES = {
  mouse: {
    viewport: { width: 1280, height: 720 },
    places: {
      phone: [200, 380],
      upper: [520, 260],
      lower: [560, 520],
      server: [900, 420],
      laptop: [200, 620],
    },
  },
  touch: {
    viewport: { width: 390, height: 844 },
    hasTouch: true,
    isMobile: true,
    places: { phone: [70, 360], upper: [300, 340], lower: [190, 480], server: [320, 580], laptop: [70, 580] },
  },
}

const tool = (lab, name) => lab.page.getByLabel('Drawing tools').getByRole('button', { name, exact: true })
const linkLabel = (lab, id) => lab.page.locator(`.draw-label[data-id=${id}] > div`)
const menuItem = (lab, name) => lab.page.getByRole('menuitem', { name, exact: true })
const nodeCount = (lab) => lab.button(/^(Host|Router) ./)

async function draw(lab, scenario) {
  await lab.openScenario(scenario)
  await lab.press('Draw')
  await expect(nodeCount(lab).first()).toBeVisible()
}

for (const [name, { places, ...device }] of Object.entries(DEVICES)) {
  test.describe(`by ${name}`, () => {
    test.use(device)
    const at = Object.fromEntries(Object.entries(places).map(([key, [x, y]]) => [key, { x, y }]))

    test('a phone on Wi-Fi and 4G takes at most 15 gestures, and 22 with a TCP rival and a cut', async ({
      lab,
      page,
    }) => {
      const hand = new Hand(page, name === 'touch')
      const [phone, server, laptop, r1, r2] = [
        'Host Pixel',
        'Host Server',
        'Host Laptop',
        'Router R1',
        'Router R2',
      ].map((each) => lab.button(each))
      await lab.openScenario(EMPTY)
      await hand.drag(tool(lab, 'Phone'), at.phone)
      await hand.drag(tool(lab, 'Server'), at.server)
      await hand.click(lab.button('Host Phone'), 2)
      await hand.type('Pixel')
      await hand.pull(phone, at.upper)
      await hand.click(lab.button('Wi-Fi'))
      await hand.pull(phone, at.lower)
      await hand.click(lab.button('4G'))
      await hand.pull(r1, r2)
      await hand.pull(r2, server)
      const before = await phone.boundingBox()
      await hand.click(tool(lab, 'Flow'))
      await hand.drag(phone, server)
      await expect(lab.panel('Result')).toContainText(/main \(Multipath\)\d+(\.\d)? Mbps/)
      expect(await phone.boundingBox()).toEqual(before)
      const gesturesToFlow = hand.gestures

      await hand.drag(tool(lab, 'Laptop'), at.laptop)
      await hand.pull(laptop, r2)
      await hand.click(tool(lab, 'Flow'))
      await hand.click(lab.button('TCP'))
      await hand.drag(laptop, server)
      await hand.click(linkLabel(lab, 'link1'))
      await hand.click(lab.button('Cut at 10 s'))
      await expect(linkLabel(lab, 'link1')).toContainText('Cut at 10 s')

      const scenario = await lab.scenario()
      expect(scenario.nodes.map(({ label, id, icon }) => [label ?? id, icon])).toEqual([
        ['Pixel', 'phone'],
        ['Server', 'server'],
        ['R1', undefined],
        ['R2', undefined],
        ['Laptop', 'laptop'],
      ])
      expect(scenario.flows).toMatchObject([
        {
          kind: 'sctp',
          paths: [
            ['link1', 'link3', 'link4'],
            ['link2', 'link4'],
          ],
        },
        { kind: 'tcp', from: 'laptop1', to: 'server1' },
      ])
      expect(pathNames(scenario, scenario.flows[0])).toEqual(['Wi-Fi', '4G'])
      expect(scenario.events).toEqual([{ atSeconds: 10, link: 'link1', set: { up: false } }])
      expect(gesturesToFlow).toBeLessThanOrEqual(15)
      expect(hand.gestures).toBeLessThanOrEqual(22)
    })

    test('a marquee selects, a drag moves, the menu duplicates and deletes, and each is one Undo @long', async ({
      lab,
      page,
    }) => {
      const hand = new Hand(page, name === 'touch')
      await draw(lab, leavingWifi())
      const [wifi, mast] = ['Router Wi-Fi', 'Router Mobile mast'].map((each) => lab.button(each))
      const [upper, lower] = [await hand.placeOf(wifi), await hand.placeOf(mast)]
      await hand.drag({ x: upper.x - 25, y: upper.y - 70 }, { x: lower.x + 25, y: lower.y + 20 })
      await expect(lab.panel('Selection')).toContainText('2 nodes')
      await hand.drag(wifi, { x: upper.x + 50, y: upper.y })
      expect((await hand.placeOf(mast)).x).toBeGreaterThan(lower.x + 30)
      await hand.openMenu(wifi)
      await hand.click(menuItem(lab, 'Duplicate'))
      await expect(nodeCount(lab)).toHaveCount(6)
      await hand.openMenu(mast)
      await hand.click(menuItem(lab, 'Delete'))
      await expect(nodeCount(lab)).toHaveCount(5)
      await hand.click(lab.button('Tidy'))
      await expect.poll(async () => (await hand.placeOf(wifi)).y).not.toBe(upper.y)
      for (let step = 0; step < 4; step++) await lab.press('Undo')
      await expect(lab.button('Undo')).toBeDisabled()
      expect(await lab.scenario()).toEqual(leavingWifi())
    })
  })
}

test.describe('with two fingers', () => {
  test.use({ hasTouch: true })

  test('the view zooms, and nothing is moved or selected @long', async ({ lab, page }) => {
    const hand = new Hand(page, true)
    await draw(lab, leavingWifi())
    const span = async () =>
      (await hand.placeOf(lab.button('Host Phone'))).x - (await hand.placeOf(lab.button('Host Server'))).x
    const fitted = await span()
    const fingers = (apart) => [-1, 1].map((side, id) => ({ id, x: 500 + (side * apart) / 2, y: 220 }))
    await hand.touch('touchStart', ...fingers(400))
    for (const apart of [300, 200]) await hand.touch('touchMove', ...fingers(apart))
    await hand.touch('touchEnd')
    await expect.poll(span).toBeCloseTo(fitted / 2, 0)
    await expect(lab.panel('Selection')).toBeHidden()
    await expect(lab.button('Undo')).toBeDisabled()
  })
})

test('after Wi-Fi is cut, the corner suggests the potentially-failed state @long', async ({ lab, page }) => {
  await draw(lab, { ...phoneToday(), durationSeconds: 6 })
  await new Hand(page).click(linkLabel(lab, 'wifi'))
  await lab.press('Cut at 2 s')
  await lab
    .panel('Result')
    .getByRole('button', { name: /^Apply/ })
    .click()
  expect((await lab.scenario()).flows[0].options.potentiallyFailed).toBe(true)
})

test('links are tuned together, copied and pasted, and a spare one offers itself as a path @long', async ({
  lab,
  page,
}) => {
  const hand = new Hand(page)
  await draw(lab, leavingWifi())
  await hand.click(linkLabel(lab, 'broadband'))
  await page.keyboard.down('Shift')
  await hand.click(linkLabel(lab, 'backhaul'))
  await page.keyboard.up('Shift')
  await expect(lab.field('Bandwidth')).toHaveValue('20 Mbps')
  await expect(lab.field('Delay')).toHaveValue('')
  await lab.type('Delay', '7')

  await hand.pull(lab.button('Host Server'), { x: 400, y: 600 })
  await expect(linkLabel(lab, 'link1')).toContainText('Unused: a dead end')
  await page.keyboard.press('Delete')
  await lab.button('Router R1').press('Delete')
  await hand.click(lab.button('Router Mobile mast'))
  await page.keyboard.press('Control+c')
  await page.keyboard.press('Escape')
  await page.mouse.move(520, 620)
  await page.keyboard.press('Control+v')
  await lab.press('Use as a path')
  await expect(lab.button('Use as a path')).toHaveCount(0)
  const { links, nodes, flows } = await lab.scenario()
  expect(links.map(({ delayMs }) => delayMs)).toEqual([7, 2, 7, 25, 7, 25])
  expect(nodes.at(-1).label).toBe('Mobile mast 2')
  expect(flows[0].paths[2]).toEqual(['link1', 'link2'])
})

test('a flow changes its kind, and a path is rerouted from Watch by picking a link @long', async ({
  lab,
}) => {
  await lab.openScenario(sharedBottleneck())
  await lab.unfold('Name, cut, reroute or remove')
  await lab.press('Reroute')
  await lab.button(/^Link R2–Receiver \(out2\)/).press('Enter')
  await lab.press('Done')
  await lab.press(/^Flow rival/)
  await lab.field('Kind').selectOption('TCP')
  await lab.field('Congestion control').selectOption('Reno')
  expect((await lab.scenario()).flows).toMatchObject([
    { paths: [['in1', 'bottleneck', 'out2'], expect.anything()] },
    { kind: 'tcp', from: 'C', congestionControl: 'reno' },
  ])
})

test('a network is drawn, named, tuned and watched by keyboard alone @long', async ({
  lab,
  page: { keyboard },
}) => {
  const tabTo = async (target) => {
    await expect(target).toBeAttached()
    for (let presses = 0; !(await target.evaluate((each) => each === document.activeElement)); presses++) {
      expect(presses).toBeLessThan(80)
      await keyboard.press('Tab')
    }
  }
  const press = async (...keys) => {
    for (const key of keys) await keyboard.press(key)
  }
  await lab.openScenario(EMPTY)
  await expect(tool(lab, 'Phone')).toBeVisible()
  await press('p', 'Enter', 's', 'Enter', 'F2')
  await keyboard.type('Shop\n')
  await press('ArrowDown', 'l', 'Shift+Tab', 'Enter', 'Tab', 'Enter', 'Shift+Tab', 'Enter', 'Tab', 'Enter')
  await tabTo(lab.button('4G'))
  await press('Enter', 'Escape')
  await expect(lab.button(/^Link 4G/)).toBeFocused()
  await press('Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'Shift+F10')
  await expect(menuItem(lab, 'Settings')).toBeVisible()
  await keyboard.type('Send')
  await expect(menuItem(lab, 'Send a flow to…')).toBeFocused()
  await press('Enter')
  await tabTo(lab.button('Host Shop'))
  await press('Enter')
  await tabTo(lab.button('Watch it run'))
  await press('Enter')
  await expect(lab.button('Pause')).toBeVisible()
  const { nodes, links, flows } = await lab.scenario()
  expect(nodes).toMatchObject([
    { label: 'Phone', y: 0 },
    { label: 'Shop', y: 20 },
  ])
  expect(links.map(({ bandwidthMbps }) => bandwidthMbps)).toEqual([100, 20])
  expect(flows[0]).toMatchObject({ from: 'phone1', paths: [['link1'], ['link2']] })
})

test('Escape and Enter are left to an input method while it composes @long', async ({ lab, page }) => {
  await draw(lab, leavingWifi())
  await lab.press('Host Phone')
  await lab.field('Name').fill('携帯')
  for (const key of ['Escape', 'Enter'])
    await lab.field('Name').dispatchEvent('keydown', { key, isComposing: true })
  await expect(lab.field('Name')).toHaveValue('携帯')
  await expect(lab.button('Host Phone')).toBeVisible()
  await page.keyboard.press('Enter')
  await expect(lab.button('Host 携帯')).toBeVisible()
})

test('a preset from the gallery opens playing, shortly before its point, with a thing to try', async ({
  lab,
}) => {
  await lab.open()
  await lab.press('Gallery')
  await lab.press(/^A path fails and comes back/)
  await expect(lab.panel('About this preset')).toContainText('cut at 10 s')
  await expect(lab.button('Pause')).toBeVisible()
  expect(await lab.seconds()).toBeGreaterThanOrEqual(9)
  await expect.poll(() => lab.seconds()).toBeGreaterThan(10)
  const before = Number(await lab.goodput.innerText())
  await lab.press(/^Try:/)
  await expect.poll(async () => Number(await lab.goodput.innerText())).toBeGreaterThan(before)
  await lab.press('Back to the preset')
  await expect(lab.goodput).toHaveText(before.toFixed(2))
})
