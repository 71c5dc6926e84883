import { simulate } from '../src/experiments/simulate.ts'
import { updateFlow } from '../src/scenario/edits/flows.ts'
import { parallelPaths, PRESETS, SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { PALETTES } from '../src/ui/kit/styles/palette.ts'
import { expect, test } from './fixtures.ts'

const goodputOf = (scenario) => simulate(scenario).summary.flows[0].goodputMbps.toFixed(2)
const cmt = updateFlow(SLOW_AND_FAST.scenario, 'main', { scheme: 'cmt' })

test('a user watches, switches to CMT, tunes a path, steps back and shares the run', async ({
  lab,
  page,
  context,
  elsewhere,
}) => {
  await lab.openScenario(SLOW_AND_FAST.scenario, { playheadSeconds: 0 })
  await expect(lab.goodput).toHaveText(goodputOf(SLOW_AND_FAST.scenario))
  const chart = page.getByRole('figure', { name: 'Throughput' })
  const pipes = () => page.locator('.network-moving').evaluate((canvas) => canvas.toDataURL())
  const [packets, charted] = [await pipes(), await chart.screenshot()]
  await expect.poll(pipes).not.toBe(packets)
  await lab.field('Speed').selectOption('5')
  await expect.poll(() => lab.seconds()).toBeGreaterThan(10)
  await lab.press('Pause')
  expect(await chart.screenshot()).not.toEqual(charted)

  await lab.scrub(0.5)
  const seconds = await lab.seconds()
  await lab.field('Scheme').selectOption('cmt')
  await expect(lab.goodput).toHaveText(goodputOf(cmt))
  expect(Number(goodputOf(cmt))).toBeLessThan(0.6 * Number(goodputOf(SLOW_AND_FAST.scenario)))
  await expect(lab.panel('Receive buffer')).toContainText(/\d+ packets wait for number \d+, .* Path 1/)
  expect(await lab.seconds()).toBe(seconds)

  await lab.type('Bandwidth', '500 kbit/s')
  await expect(lab.button(/^Link p1.*0\.5 Mbps/)).toBeVisible()
  await expect(lab.goodput).not.toHaveText(goodputOf(cmt))
  for (let step = 0; step < 3; step++) await lab.press('Previous event')
  expect(await lab.seconds()).toBeLessThan(seconds)

  await context.grantPermissions(['clipboard-read', 'clipboard-write'])
  await lab.press('Share')
  await lab.press('Copy link')
  await expect(page.getByText('Copied.')).toBeVisible()
  const friend = await elsewhere(await page.evaluate(() => navigator.clipboard.readText()))
  await expect(friend.goodput).toHaveText(await lab.goodput.innerText())
  expect(await friend.seconds()).toBe(await lab.seconds())
  await expect(friend.panel('Receive buffer')).toHaveText(await lab.panel('Receive buffer').textContent())
  await expect(friend.panel('Explanations')).toHaveText(await lab.panel('Explanations').textContent())
})

test('space and the arrow keys drive the playhead, and a step back undoes a step on', async ({
  lab,
  page,
}) => {
  await lab.openScenario(cmt)
  await expect(lab.goodput).toBeVisible()
  await page.keyboard.press('ArrowRight')
  const first = await lab.seconds()
  await page.keyboard.press('ArrowRight')
  expect(await lab.seconds()).toBeGreaterThan(first)
  await page.keyboard.press('ArrowLeft')
  expect(await lab.seconds()).toBe(first)
  await page.keyboard.press('Space')
  await expect(lab.button('Pause')).toBeVisible()
  await page.keyboard.press('End')
  expect(await lab.seconds()).toBe(60)
})

test('a slider, a new path and a removed one survive a reload @long', async ({ lab, page }) => {
  await lab.openScenario(cmt)
  await lab.field('Receive buffer slider').press('End')
  await lab.press('Add a path')
  await lab.unfold('Name, cut, reroute or remove')
  await lab.press('Remove')
  const scenario = await lab.scenario()
  expect(scenario.flows[0]).toMatchObject({ receiveBufferBytes: 2 ** 21, paths: [['p2'], ['link1']] })
  await expect(page).toHaveURL(await lab.shareLink())
  await page.reload()
  await expect(lab.goodput).toHaveText(goodputOf(scenario))
})

test('typed values are read as people write them, and a bad or ambiguous one changes nothing', async ({
  lab,
}) => {
  await lab.openScenario(cmt)
  for (const [label, text, shown] of [
    ['Bandwidth', '0,3', '0.3 Mbps'],
    ['Delay', '20ms', '20 ms'],
    ['Loss', '1%', '1%'],
  ]) {
    await lab.type(label, text)
    await expect(lab.field(label)).toHaveValue(shown)
  }
  await lab.type('Delay', 'soon')
  await expect(lab.alert).toContainText('Found "soon"')
  await lab.type('Delay', '1,500')
  await expect(lab.alert).toContainText('could mean 1.5 ms or 1500 ms')
  expect((await lab.scenario()).links[0].delayMs).toBe(20)
  await lab.press('1500 ms')
  expect((await lab.scenario()).links[0].delayMs).toBe(1500)
})

test('every preset opens from the menu with the library’s result @long', async ({ lab }) => {
  await lab.open()
  for (const { title, scenario } of PRESETS.toReversed()) {
    await lab.openPreset(title)
    await expect(lab.goodput).toHaveText(goodputOf(scenario))
  }
})

test('the panels follow the chosen flow, beside the fairness index', async ({ lab }) => {
  const { scenario } = PRESETS.find(({ name }) => name === 'shared-bottleneck')
  const { flows, fairnessIndex } = simulate(scenario).summary
  await lab.openScenario(scenario)
  await lab.field('Panels follow').selectOption('rival')
  await expect(lab.goodput).toHaveText(flows[1].goodputMbps.toFixed(2))
  await expect(lab.panel('Controls')).toContainText(fairnessIndex.toFixed(3))
})

test('the feed jumps to a kind of decision and explains it, and a TSN shows its life', async ({
  lab,
  page,
}) => {
  await lab.openScenario(SLOW_AND_FAST.scenario)
  await lab.field('Kind of happening').selectOption('Timeouts')
  await lab.press('Next of this kind')
  await expect(lab.panel('Explanations')).toContainText(/Path 1 timed out.*RTO of [\d.]+ s/)
  await lab.field('Kind of happening').selectOption('Resends')
  await lab.press('Previous of this kind')
  await expect(lab.panel('Explanations')).toContainText(
    /Packet \d+ resent on Path 2.*reported missing \d times.*late, not lost/,
  )
  await lab.press(/^Follow \d+/)
  await expect(lab.field('Inspector')).toContainText(
    /Inter-path reports[3-5].*Sent on Path 1.*Sent again on Path 2.*Delivered/,
  )
  await expect(page.locator('.chart-highlight')).toHaveCount(2)
  await lab.show('Sequence diagram')
  await expect(lab.panel('Sequence diagram').getByRole('img')).toBeVisible()
})

test('dragging across a chart zooms to the interval, and each chart has a table', async ({ lab, page }) => {
  await lab.openScenario(cmt)
  await lab.press('Whole run')
  const { x, y, width } = await page.getByRole('slider', { name: /^Throughput:/ }).boundingBox()
  await lab.drag({ x: x + width / 4, y: y + 30 }, { x: x + width / 2, y: y + 30 })
  await expect(page.getByRole('slider', { name: 'Timeline' })).toHaveAttribute('aria-valuemin', /^1[45]/)
  await lab.press('Zoom out')
  await lab.press('Throughput as a table')
  await expect(page.getByRole('figure', { name: 'Throughput' }).getByRole('table')).toContainText('Goodput')
})

test('every measure can be added as a chart, and travels in the link @long', async ({
  lab,
  page,
  elsewhere,
}) => {
  const titles = [
    'TSN, sent and received',
    'Out-of-order offset',
    'Packet and delivery delay',
    'RTT and RTO',
    'Queue length',
    'Acks sent',
    'Utilisation',
    'Retransmissions',
    'Capacity blocked',
    'Advertised window',
  ]
  await lab.openScenario(cmt)
  await lab.show(...titles)
  await expect(page.getByRole('figure')).toHaveCount(12)
  await expect((await elsewhere(await lab.shareLink())).page.getByRole('figure')).toHaveCount(12)
  await lab.press('All results')
  await expect(page.getByRole('row', { name: /Time with the receive window closed/ })).toContainText('98.5')
})

test('CMT-Rev, schedulers, streams and a send buffer all show in the page @long', async ({ lab, page }) => {
  await lab.openScenario(cmt, { playheadSeconds: 20 })
  await lab.unfold('Advanced')
  for (const title of ['Transfer', 'Sharing the paths', 'Delivery and acks']) await lab.unfold(title)
  await lab.type('Streams', '3')
  await expect(lab.panel('Receive buffer')).toContainText(/\d of 3 streams/)
  await lab.type('Send buffer', '96K')
  await expect(lab.panel('Receive buffer')).toContainText(/Send buffer.*of 96 KiB/)
  await lab.field('Scheduler').selectOption('BAS-like')
  await lab.unfold('About BAS-like')
  await expect(lab.panel('Controls')).toContainText('A stand-in')
  await lab.field('Scheme').selectOption('cmt-rev')
  await expect(lab.panel('Receive buffer')).toContainText(/Path 1 may send [\d.]+ Mbps.*set aside/)
  await expect(lab.button(/^Link p1.*set aside/)).toBeVisible()
  await expect(page.getByRole('figure', { name: /Advertised rate/ })).toBeVisible()
})

test('an option that does not apply has no control, and a note if it is set', async ({ lab, page }) => {
  await lab.openScenario(cmt)
  for (const title of ['Advanced', 'Sharing the paths']) await lab.unfold(title)
  await lab.field('Retransmission policy').selectOption('same')
  await lab.field('Scheme').selectOption('sctp')
  await expect(lab.field('Scheduler')).toBeHidden()
  await expect(lab.field('Retransmission policy')).toBeHidden()
  await expect(page.getByRole('note')).toHaveText(
    /^Retransmission policy is set, but does not apply: under plain SCTP/,
  )
  await lab.press('Remove the setting of Retransmission policy')
  await expect(page.getByRole('note')).toBeHidden()
})

test('a typed value, accepted or refused, leaves no trace after undo', async ({ lab }) => {
  await lab.openScenario(cmt)
  await lab.type('Bandwidth', '3')
  await lab.type('Bandwidth', 'fast')
  await expect(lab.alert).toBeVisible()
  for (const [name, value] of [
    ['Undo', '0.2 Mbps'],
    ['Redo', '3 Mbps'],
  ]) {
    await lab.press(name)
    await expect(lab.field('Bandwidth')).toHaveValue(value)
    await expect(lab.alert).toBeHidden()
  }
})

test('a long run can be scrubbed anywhere @long', async ({ lab }) => {
  const path = { bandwidthMbps: 50, delayMs: 5 }
  await lab.openScenario(
    parallelPaths([path, path], { receiveBufferBytes: 2 ** 18 }, { durationSeconds: 120 }),
  )
  await expect(lab.panel('Controls')).toContainText('of the whole run')
  await lab.press('List the packets under way')
  for (const share of [0.9, 0.4]) {
    await lab.scrub(share)
    const lowestTsn = async () => Number(/TSN (\d+)/.exec(await lab.field('Inspector').innerText())?.[1])
    await expect.poll(async () => Math.abs((await lowestTsn()) / 1e6 - share)).toBeLessThan(0.08)
  }
})

test('the view waits unseen for its first run, which would move the panels', async ({ lab, page }) => {
  let letWorkerLoad
  const mayLoad = new Promise((resolve) => (letWorkerLoad = resolve))
  await page.route('**/run.worker*', (route) => mayLoad.then(() => route.continue()))
  await lab.open()
  const view = page.locator('.watch')
  await expect(view).toHaveAttribute('aria-busy', 'true')
  await expect(view).toHaveCSS('animation-name', 'unseen')
  // A slow worker does not keep the network from being drawn.
  await expect(view).toHaveCSS('opacity', '1')
  letWorkerLoad()
  await expect(view).toHaveAttribute('aria-busy', 'false')
  await expect(lab.goodput).toBeVisible()
})

test('thousands of packets are painted, each path’s in its colour', async ({ lab, page }) => {
  const path = { bandwidthMbps: 100, delayMs: 100, queuePackets: 5000 }
  const scenario = parallelPaths([path, path], { receiveBufferBytes: 2 ** 22 }, { durationSeconds: 6 })
  await lab.openScenario(scenario, { playheadSeconds: 5 })
  const pixelsOf = (canvas, colours) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height)
    const pixels = [...new Uint32Array(data.buffer)].map((pixel) => pixel.toString(16))
    const asPixel = (colour) => `ff${colour.slice(1).match(/../g).reverse().join('')}`
    return Math.min(
      ...colours.map(asPixel).map((wanted) => pixels.filter((pixel) => pixel === wanted).length),
    )
  }
  const colours = PALETTES.light.pathTexts.slice(0, 2)
  await expect.poll(() => page.locator('.network-moving').evaluate(pixelsOf, colours)).toBeGreaterThan(2000)
})
