import { simulate } from '../src/experiments/simulate.ts'
import { parallelPaths, tcpFlow } from '../src/scenario/presets/parallel-paths.ts'
import { expect, test } from './fixtures.ts'

const network = parallelPaths(
  [{ bandwidthMbps: 2, delayMs: 20, queuePackets: 15 }],
  {},
  { durationSeconds: 10 },
)

test('a TCP rival is added and set up, travels in the link, and is compared against @long', async ({
  lab,
  page,
}) => {
  await lab.openScenario(network)
  await lab.unfold('Flows and events')
  await expect(page.getByRole('button', { name: 'Add this flow' })).toBeInViewport()
  await lab.field('New flow').selectOption('TCP')
  await lab.press('Add this flow')
  await lab.field('Congestion control').selectOption('Reno')
  await lab.type('Stop', '6')
  const scenario = await lab.scenario()
  expect(scenario.flows[1]).toMatchObject({ kind: 'tcp', congestionControl: 'reno', stopSeconds: 6 })
  const { goodputMbps } = simulate(scenario).summary.flows[1]
  await expect(lab.panel('Controls')).toContainText(`(TCP Reno): ${goodputMbps.toFixed(2)} Mbps`)
  await lab.press('Compare')
  await expect(page.getByRole('row', { name: /Mean goodput of the TCP flows/ })).toBeAttached()
})

test('TCP alone has its charts and explanations, and says what needs SCTP @long', async ({ lab, page }) => {
  await lab.openScenario({ ...network, flows: [tcpFlow()] }, { playheadSeconds: 5 })
  await expect(lab.panel('Charts')).toContainText('Congestion window')
  await lab.field('Kind of happening').selectOption('TCP')
  await expect(page.getByRole('list', { name: 'Happenings, newest first' })).toContainText(
    'CUBIC keeps about 70%',
  )
  await lab.press('Sweep')
  await expect(page.getByText('It takes TCP flows only as its rivals')).toBeVisible()
})
