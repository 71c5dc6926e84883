import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import type { Browser, Page } from '@playwright/test'
import { max } from 'd3-array'
import { estimateBytes } from '../src/engine/simulation/workload.ts'
import { PAGE_BYTES } from '../src/experiments/memory-budget.ts'
import { encodeLink, type LinkContents } from '../src/scenario/link.ts'
import { FIRST_VISIT, parallelPaths } from '../src/scenario/presets/index.ts'
import { formatScenario } from '../src/scenario/text.ts'
import type { Scenario } from '../src/scenario/types.ts'
import { type Bench, inBrowser } from './browser.ts'
import { SERVICES, Simulation } from './built.ts'
import { NETWORKS } from './growth-cases.ts'
import { liveBytes } from './measure.ts'
import type { Figure } from './section.ts'
import { cmt, KIB } from './workloads.ts'

/** It comes to over a million packets in flight. */
const HUGE_WINDOW = parallelPaths(
  [45, 10].map((delayMs) => ({ bandwidthMbps: 10_000, delayMs, queuePackets: 1e6 })),
  { receiveBufferBytes: 2 ** 32 - 1 },
  { durationSeconds: 8 },
)
/** It comes to about 100,000, which the page has room for. */
const LARGE_WINDOW = NETWORKS.both(20, { options: { scheduler: 'bas' } })
const FAST_PATH = { bandwidthMbps: 100, delayMs: 10, queuePackets: 500 }
const LONG_RUN = cmt([FAST_PATH, FAST_PATH], 1024 * KIB, 40)
const REASON = 'needs more memory than'

function footprint(): Figure {
  const before = liveBytes()
  const simulation = new Simulation(LARGE_WINDOW, SERVICES)
  simulation.advance()
  const heapBytes = liveBytes() - before
  const value = simulation.footprint.bytes / heapBytes
  return {
    name: 'A run’s footprint, over what it adds to Node’s heap',
    value,
    unit: '×',
    atLeast: 0.85,
    atMost: 1.25,
  }
}

function* commands(): Iterable<Figure> {
  const under = (words: string, scenario: Scenario): { status: number | null; stderr: string } =>
    spawnSync(process.execPath, ['--max-old-space-size=128', 'dist/lib/cli/main.js', ...words.split(' ')], {
      input: formatScenario(scenario),
      stdio: ['pipe', 'ignore', 'pipe'],
      encoding: 'utf8',
    })
  const all = ['run -', 'export packets -', 'export series -', 'export pcap -', 'sweep - --seeds 2']
  const unexplained = all.filter((words) => !under(words, HUGE_WINDOW).stderr.includes(REASON))
  const failed = all.filter((words) => under(words, LARGE_WINDOW).status !== 0)
  yield {
    name: 'In a heap of 128 MiB, commands that end without the reason',
    value: unexplained.length,
    unit: '',
    atMost: 0,
  }
  yield { name: '  or that fail on a run of 70 MB', value: failed.length, unit: '', atMost: 0 }
}

/** The most that the process of the page and its workers has had resident, which Linux keeps. */
async function peakMb(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession()
  const { processInfo } = await session.send('SystemInfo.getProcessInfo')
  await session.detach()
  const peaksKib = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) => Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1]))
  return ((max(peaksKib) ?? NaN) * KIB) / 1e6
}

async function untilIdle(page: Page): Promise<void> {
  await page.waitForTimeout(1000)
  const isIdle = (): boolean =>
    !document.querySelector('progress') && !/simulating/i.test(document.body.innerText)
  await page.waitForFunction(isIdle, null, { polling: 500 })
}

const FOUR = { view: 'compare', settings: { compare: { variants: [[], [], [], []] } } }
const axes = [{ path: 'links.p1.delayMs', text: '20, 30, 40, 50' }]
const sweepOf = (seeds: number): Partial<LinkContents> => ({
  view: 'sweep',
  settings: { sweep: { axes, schemes: ['cmt'], seeds, started: true } },
})
const RANKING = { view: 'compare', settings: { compare: { ranking: 'goodput' } } }

const VISITS: Record<string, LinkContents> = {
  'Watch, a huge window, declined': { scenario: HUGE_WINDOW },
  'Watch, a large window, run and sought in': { scenario: LARGE_WINDOW },
  'Compare, four huge windows, declined': { scenario: HUGE_WINDOW, ...FOUR },
  'Compare, four long runs': { scenario: LONG_RUN, ...FOUR },
  'Sweep, 80 runs of 5 MB each': { scenario: NETWORKS.both(0.8, {}), ...sweepOf(20) },
  'Sweep, four huge windows, declined': { scenario: HUGE_WINDOW, ...sweepOf(1) },
  'Ranking of a huge window, declined': { scenario: { ...HUGE_WINDOW, durationSeconds: 1 }, ...RANKING },
}

async function* views({ browser, open }: Bench): AsyncIterable<Figure> {
  for (const [name, contents] of Object.entries(VISITS)) {
    const page = await open(FIRST_VISIT)
    page.setDefaultTimeout(600_000)
    await page.evaluate(
      (link) => {
        Object.defineProperty(navigator, 'hardwareConcurrency', { value: 16 })
        location.hash = link
      },
      encodeLink({ ...contents, playheadSeconds: 0.05 }),
    )
    const isDeclined = name.endsWith('declined')
    if (estimateBytes(contents.scenario) > PAGE_BYTES)
      await page.getByRole('button', { name: 'Run it anyway' }).click()
    await page.locator('progress, .differences, .trouble').first().waitFor()
    await untilIdle(page)
    if (name.endsWith('sought in')) {
      for (const key of ['End', 'Home', 'End', 'Home', 'End']) {
        await page.keyboard.press(key)
        await untilIdle(page)
      }
    }
    const hasReason = (await page.getByText(REASON).count()) > 0
    if (hasReason !== isDeclined) throw new Error(`This is not what happened: ${name}`)
    yield { name: `Peak memory: ${name}`, value: await peakMb(browser), unit: 'MB', atMost: 500 }
  }
}

export default async function* memory(): AsyncIterable<Figure> {
  yield footprint()
  yield* commands()
  yield* inBrowser(views)
}
