import { quantile, range } from 'd3-array'
import { hopsAt } from '../src/run/queries/on-links.ts'
import { recordRun } from '../src/experiments/simulate.ts'
import { PRESETS } from '../src/scenario/presets/index.ts'
import { link, scenarioOf, sctpFlow } from '../src/scenario/presets/parallel-paths.ts'
import type { Scenario } from '../src/scenario/types.ts'
import { type Bench, inBrowser } from './browser.ts'
import { traceMainThread } from './main-thread.ts'
import type { Figure } from './section.ts'

const SETTLE_MS = 2000
const WATCH_MS = 4000
const PLAYHEAD_SECONDS = 3

/** Two hosts, and eight paths of six routers each. */
function crowd(): Scenario {
  const routes = range(8).map((path) => ['A', ...range(6).map((hop) => `R${path}${hop}`), 'B'])
  const links = routes.map((ids) =>
    ids
      .slice(1)
      .map((to, hop) =>
        link(`${ids[hop]}-${to}`, ids[hop], to, { bandwidthMbps: 15, delayMs: 20, queuePackets: 1000 }),
      ),
  )
  const nodes = [...new Set(routes.flat())].map(
    (id) => ({ id, kind: id.startsWith('R') ? 'router' : 'host' }) as const,
  )
  const flow = sctpFlow(
    links.map((path) => path.map(({ id }) => id)),
    { receiveBufferBytes: 2 ** 22, options: { delayedAcks: false } },
  )
  return scenarioOf({ nodes, links: links.flat(), flows: [flow] }, { durationSeconds: 5 })
}

async function* measure({ browser, open }: Bench): AsyncIterable<Figure> {
  const crowded = crowd()
  const { hops } = recordRun(crowded).detail
  const moving = hopsAt(hops, PLAYHEAD_SECONDS).filter((row) => hops.departSeconds[row] <= PLAYHEAD_SECONDS)
  yield { name: 'Packets moving among the 50 nodes', value: moving.length, unit: '', atLeast: 2000 }
  const cases = [
    ...PRESETS.map(({ name, scenario }) => ({ name, scenario, speed: 1 })),
    { name: `${crowded.nodes.length} nodes`, scenario: crowded, speed: 0.05 },
  ]
  for (const { name, scenario, speed } of cases) {
    const page = await open({ scenario, playheadSeconds: PLAYHEAD_SECONDS }, `?autoplay&speed=${speed}`)
    await page.waitForTimeout(SETTLE_MS)
    const { frameMs } = await traceMainThread(browser, page, () => page.waitForTimeout(WATCH_MS))
    yield {
      name: `Work in a frame, 95th percentile: ${name}`,
      value: quantile(frameMs, 0.95) ?? NaN,
      unit: 'ms',
      atMost: 12,
    }
  }
  const page = await open()
  await page.keyboard.press('Space')
  await page.waitForTimeout(2 * SETTLE_MS)
  const { activities } = await traceMainThread(browser, page, () => page.waitForTimeout(WATCH_MS))
  yield { name: 'Scripts run and paints made while paused', value: activities, unit: '', atMost: 0 }
}

export default (): AsyncIterable<Figure> => inBrowser(measure)
