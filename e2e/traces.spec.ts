import { SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { expect, test } from './fixtures.ts'

async function drop(target, name, text) {
  const dataTransfer = await target.page().evaluateHandle(
    ([fileName, contents]) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([contents], fileName))
      return transfer
    },
    [name, text],
  )
  await target.dispatchEvent('drop', { dataTransfer })
}

const secondLink = (page) => page.locator('[role=button][data-kind=link][data-id=p2]')

test('a table dropped on a link asks for its unit, travels in the link, and is undone @long', async ({
  lab,
  page,
}) => {
  await lab.openScenario(SLOW_AND_FAST.scenario)
  await drop(secondLink(page), 'bus.csv', '0;500\n1;0\n2;2500\n')
  await expect(page.getByRole('dialog')).toContainText('In which unit is the rate')
  await expect(lab.button('Use this trace')).toBeDisabled()
  await lab.field('Unit of rate').selectOption('kbit/s')
  await expect(page.getByRole('dialog')).toContainText('Mean 1 Mbps over 3 s')
  await lab.press('Use this trace')
  expect((await lab.scenario()).links[1].trace).toEqual({ stepMs: 1000, mbps: [0.5, 0, 2.5] })
  await page.keyboard.press('Control+z')
  expect(await lab.scenario()).toEqual(SLOW_AND_FAST.scenario)
})

test('iperf’s JSON is dropped, and asks for its direction; bytes are read as amounts @long', async ({
  lab,
  page,
}) => {
  await lab.openScenario(SLOW_AND_FAST.scenario)
  const intervals = [0, 1].map((start) => ({
    streams: [1, 4].map((socket) => ({
      socket,
      start,
      end: start + 1,
      bits_per_second: socket * 1e6,
      sender: socket === 1,
    })),
  }))
  await drop(secondLink(page), 'bidir.json', JSON.stringify({ start: {}, intervals }))
  await lab.field('Test or direction').selectOption('received')
  await expect(page.getByRole('dialog')).toContainText('Mean 4 Mbps over 2 s')
  await lab.press('Close')
  await drop(secondLink(page), 'graph.csv', 'Interval start,Bytes\n0,12500\n0.1,37500\n')
  await lab.field('Unit of rate').selectOption('B')
  await expect(page.getByRole('dialog')).toContainText('Mean 2 Mbps over 200 ms')
})

test('a long trace dropped elsewhere asks for its link, and can be made to fit mail @long', async ({
  lab,
}) => {
  await lab.openScenario(SLOW_AND_FAST.scenario)
  const rows = Array.from({ length: 1200 }, (_, row) => `${50 * row},${row ** 3 % 1999}`)
  await drop(lab.panel('Timeline'), 'fine.csv', `time_ms,kbps\n${rows.join('\n')}`)
  await lab.field('On link').selectOption('p1')
  await lab.press('Use this trace')
  await lab.press('Share')
  expect((await lab.field('Link').inputValue()).length).toBeGreaterThan(2000)
  await lab.press(/^Use steps of/)
  await expect.poll(async () => (await lab.field('Link').inputValue()).length).toBeLessThanOrEqual(2000)
})

test('a rate is sketched with the pointer and the keys, and removed again @long', async ({ lab, page }) => {
  await lab.openScenario(SLOW_AND_FAST.scenario)
  await secondLink(page).press('Enter')
  await lab.press('Sketch a rate…')
  const pad = page.getByRole('slider', { name: 'Rate over time' })
  await expect(pad).toContainText('mean')
  const { x, y, width, height } = await pad.boundingBox()
  await page.mouse.move(x + 2, y + 2)
  await page.mouse.down()
  await page.mouse.move(x + width / 2, y + height - 2)
  await page.mouse.up()
  for (const key of ['End', '0', 'ArrowUp', 'Shift+ArrowLeft']) await pad.press(key)
  await lab.press('Use this trace')
  const { mbps } = (await lab.scenario()).links[1].trace
  const fall = mbps.slice(0, mbps.indexOf(0) + 1)
  expect([fall[0], fall.length > 20, ...mbps.slice(-3)]).toEqual([2, true, 1, 0.1, 0.1])
  expect(fall).toEqual(fall.toSorted((a, b) => b - a))
  await lab.press('Remove trace')
  expect(await lab.scenario()).toEqual(SLOW_AND_FAST.scenario)
})
