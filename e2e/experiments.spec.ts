import { applyChanges } from '../src/experiments/knobs.ts'
import { simulate } from '../src/experiments/simulate.ts'
import { SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { expect, test } from './fixtures.ts'

const { scenario } = SLOW_AND_FAST

test('CMT is compared with SMT-AMFR, with baselines and a third variant, and reopened from its link @long', async ({
  lab,
  page,
  elsewhere,
}) => {
  await lab.openScenario(scenario)
  await lab.press('Compare')
  await lab.field('Best single path').check()
  await lab.field('Sum of single paths').check()
  const goodputs = (each) => each.page.getByRole('row', { name: /^Goodput/ }).getByRole('cell')
  await expect(goodputs(lab)).toHaveText([/^0\.48/, /^0\.99.*\+1\d\d%/, /^0\.96/, /^1\.15/])
  const packets = () =>
    lab
      .panel('Variant B')
      .locator('.network-moving')
      .evaluate((canvas) => canvas.toDataURL())
  const before = await packets()
  await lab.press('Next event')
  await lab.scrub(0.5)
  await expect.poll(packets).not.toBe(before)

  await lab.press('Add a variant')
  await lab.field('Change something else in C').selectOption('links.p1.bandwidthMbps')
  await lab.type('Bandwidth of Path 1', '1')
  await expect(goodputs(lab).nth(2)).toHaveText(/^1\.[5-9]/)
  await lab.field('Charts').selectOption('cwnd')
  await expect(page.getByRole('figure', { name: /Congestion window$/ })).toHaveCount(3)
  const friend = await elsewhere(await lab.shareLink())
  await expect(goodputs(friend)).toHaveText(await goodputs(lab).allInnerTexts())
  expect(await friend.seconds()).toBe(await lab.seconds())
})

test('the bandwidth grid is cancelled, run again, reopened from its link, and a point opens in Watch @long', async ({
  lab,
  page,
  elsewhere,
}) => {
  await lab.openScenario(scenario)
  const status = (each) => each.panel('Sweep results').getByRole('status')
  // Workers that cannot load yet keep the sweep going for as long as the test needs to cancel it.
  const held = []
  await page.route('**/study.worker*', (route) => held.push(route))
  await lab.press('Sweep')
  await expect(page.getByRole('progressbar', { name: 'Runs done' })).toBeVisible()
  await lab.press('Cancel')
  await expect(status(lab)).toContainText(/Cancelled after \d+ of 150 runs/)
  await page.unrouteAll({ behavior: 'ignoreErrors' })
  await lab.press('Start 150 runs')
  await expect(status(lab)).toContainText(/^150 runs in/)
  await expect(lab.panel('Sweep results')).toContainText(
    /CMT falls behind in goodput, mainly when the bandwidth of Path 1 is low.*below the best single path/,
  )
  const csv = await lab.downloaded(() => lab.press('Download CSV'))
  expect(String(csv).trim().split('\n')).toHaveLength(151)

  const friend = await elsewhere(await lab.shareLink())
  await expect(status(friend)).toContainText(/^150 runs in/)
  expect(await friend.downloaded(() => friend.press('Download CSV'))).toEqual(csv)

  const chart = page.getByRole('slider', { name: /^Receive buffer 128 KiB/ })
  const { width, height } = await chart.boundingBox()
  await chart.hover({ position: { x: 0.25 * width, y: 0.75 * height } })
  const shown = parseFloat(
    /([\d.]+)( Mbps)?$/.exec(await page.locator('.chart-readout .chosen').innerText())[1],
  )
  await chart.click({ position: { x: 0.25 * width, y: 0.75 * height } })
  await expect(lab.goodput).toHaveText(shown.toFixed(2))
  const changes = [
    ['links.p1.bandwidthMbps', 0.3],
    ['flows.main.receiveBufferBytes', 131_072],
    ['flows.main.scheme', 'cmt'],
  ]
  const expected = applyChanges(
    scenario,
    changes.map(([path, value]) => ({ path, value })),
  )
  expect(await lab.scenario()).toEqual(expected)
  expect(shown).toBeCloseTo(simulate(expected).summary.flows[0].goodputMbps, 2)
})

test('a sweep has a heat map, reports a failed run beside the rest, and refuses one that is too large @long', async ({
  lab,
  page,
}) => {
  await lab.openScenario(scenario, { view: 'sweep' })
  await lab.field('First parameter').selectOption('flows.main.options.rtoMinSeconds')
  await lab.press('List the values instead')
  await lab.type('First parameter’s values', '0.5, 100')
  await lab.field('Second parameter').selectOption('Nothing')
  await lab.field('Heat map').check()
  await lab.press('Start 6 runs')
  await expect(lab.alert).toContainText(/3 runs failed.*rtoMaxSeconds/)
  await expect(page.getByRole('table').getByRole('button')).toHaveCount(3)
  await lab.type('First parameter’s values', '0.1:10:0.1')
  await lab.type('First parameter: step', '100 ms')
  await expect(lab.field('First parameter: to')).toHaveValue('10 s')
  await lab.type('Seeds', '1000')
  await expect(lab.alert.first()).toContainText('300,000 runs')
})

test('a published claim is run, judged, and opened to be altered @long', async ({ lab, page }) => {
  await lab.openScenario(scenario)
  await lab.press('Published claims')
  await expect(lab.panel('Iyengar et al. 2004')).toContainText(/We too find.*5 hold and 1 does not hold/)
  await expect(page.getByRole('figure')).toHaveCount(5)
  await lab.press('The full table')
  await expect(page.getByRole('row', { name: /^Iyengar/ })).toContainText('reproduced')
  await lab.press('SMT-AMFR is best under unequal delay')
  await expect(page.getByRole('row', { name: /^SMT-AMFR over SMT-MFR/ })).toContainText(
    /\+16.9%.*depends on the reading/,
  )
  await expect(page.getByRole('row', { name: /^Late chunks resent even/ }).first()).toContainText('goodput')
  await expect(page.getByRole('figure')).toHaveCount(4)
  await lab.press('Alter this experiment')
  await expect(lab.field('First parameter’s values')).toHaveValue('20, 30, 40, 50')
  await expect(lab.panel('Sweep results')).toContainText(/60 runs in/)
})

test('a link to a claim within the Sweep view opens it, and it can be stopped half-way', async ({ lab }) => {
  await lab.openScenario(scenario, { view: 'sweep', settings: { sweep: { claim: 'afr' } } })
  await expect(lab.panel('Experiment')).toContainText(/SMT-AFR makes.*[1-9]\d* of \d+ · /s)
  await lab.press('Cancel')
  await expect(lab.panel('Experiment')).toContainText('Stopped at')
  await lab.press('← All claims')
  await expect(lab.panel('Cao et al. 2015')).toBeVisible()
})

test('the models follow a parameter, travel in the link, and their optimum is applied @long', async ({
  lab,
  page,
  elsewhere,
}) => {
  await lab.openScenario(scenario, { view: 'models' })
  const now = (each) => each.panel('Throughput').getByRole('status')
  await lab.press('Take it away')
  await expect(now(lab)).toContainText('Markov 1 Mbps')
  await lab.unfold('How your scenario differs')
  await expect(lab.panel('Inputs')).toContainText('Delivery is in order')
  const curves = await lab.picture('Throughput')
  await lab.field('Bandwidth slider').press('End')
  await lab.type('Loss', '0.1%')
  await expect(now(lab)).toContainText(/Markov [3-5]\.\d+ Mbps/)
  expect(await lab.picture('Throughput')).not.toBe(curves)
  await expect(page.getByRole('row', { name: /Markov’s error/ }).getByRole('cell')).toHaveCount(5)
  await expect(now(await elsewhere(await lab.shareLink()))).toHaveText(await now(lab).innerText())

  await lab.unfold('How should the paths share')
  await expect(lab.button('Apply the optimum')).toBeEnabled()
  const limits = /Optimum: (\d+) \+ (\d+)/
    .exec(await lab.panel('Window limits').innerText())
    .slice(1)
    .map(Number)
  await lab.press('Apply the optimum')
  await lab.press('Watch it')
  expect((await lab.scenario()).flows[0].options).toEqual({
    windowManagement: 'static',
    windowLimitsPackets: limits,
  })
  await lab.press('Congestion window as a table')
  await expect(page.getByRole('figure', { name: 'Congestion window' })).toContainText('Path 2 limit')
})

test('beyond its size the Markov model declines, and the renewal model answers', async ({ lab }) => {
  await lab.openScenario(scenario, { view: 'models' })
  await lab.press('Take it away')
  await lab.type('Receive buffer', '64 MB')
  await lab.unfold('How large is the congestion window')
  await expect(lab.panel('The window’s distribution')).toContainText('Use the renewal model')
  await expect(lab.panel('Throughput')).toContainText('renewal 1 Mbps, and no Markov figure')
})
