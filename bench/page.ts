import { execFileSync } from 'node:child_process'
import type { Browser, Page } from '@playwright/test'
import { max, median, quantile, range } from 'd3-array'
import { encodeLink } from '../src/scenario/link.ts'
import { SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { type Bench, inBrowser } from './browser.ts'
import { traceMainThread } from './main-thread.ts'
import type { Figure } from './section.ts'
import { cmt, KIB } from './workloads.ts'

const PAUSED = { scenario: SLOW_AND_FAST.scenario, playheadSeconds: 10 }
const SETTLE_MS = 2000
const FRAME_MS = 16.7
const FAST_PATH = { bandwidthMbps: 100, delayMs: 10, queuePackets: 500 }
const LONG_RUN = cmt([FAST_PATH, FAST_PATH], 1024 * KIB, 600, { initialSsthreshBytes: 1024 * KIB })

/** From the slider's input event to the end of the frame that shows the new run's charts. */
function moveSlider(slider: HTMLInputElement, stop: number): Promise<number> {
  return new Promise((resolve) => {
    const startMs = performance.now()
    window.onPaint = (canvas) => {
      if (!canvas.closest('.charts-panel')) return
      window.onPaint = undefined
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - startMs)))
    }
    // React ignores an input event unless the value was set past its own setter.
    Reflect.set(HTMLInputElement.prototype, 'value', String(stop), slider)
    slider.dispatchEvent(new Event('input', { bubbles: true }))
  })
}

async function clickTimeline(page: Page, share: number): Promise<void> {
  await page.mouse.click(80 + 870 * share, 690)
}

async function* response({ browser, open }: Bench): AsyncIterable<Figure> {
  const page = await open(PAUSED)
  await page.waitForTimeout(SETTLE_MS)
  const slider = page.getByRole('slider', { name: 'Bandwidth slider' }).first()
  const stop = Number(await slider.inputValue())
  const times: number[] = []
  for (const move of range(40)) {
    times.push(await slider.evaluate(moveSlider, stop - 4 + (move % 10)))
    await page.waitForTimeout(100)
  }
  yield { name: 'Slider to redrawn run, median', value: median(times) ?? NaN, unit: 'ms', atMost: 50 }
  yield {
    name: 'Slider to redrawn run, 95th percentile',
    value: quantile(times, 0.95) ?? NaN,
    unit: 'ms',
    atMost: 50,
  }
  await page.waitForTimeout(SETTLE_MS)
  const { frameMs } = await traceMainThread(browser, page, async () => {
    for (const seek of range(40)) {
      await clickTimeline(page, (seek * 0.618) % 1)
      await page.waitForTimeout(50)
    }
  })
  yield {
    name: 'Work for a seek, 95th percentile',
    value: quantile(frameMs, 0.95) ?? NaN,
    unit: 'ms',
    atMost: FRAME_MS,
  }
}

async function* sweep({ browser, open }: Bench): AsyncIterable<Figure> {
  const page = await open(PAUSED)
  await page.getByRole('button', { name: 'Sweep' }).click()
  // The view runs the grid as it opens. It is timed again alone, in new workers.
  await page.getByText('150 runs in').waitFor()
  await page.waitForTimeout(SETTLE_MS)
  let seconds = NaN
  const { taskMs } = await traceMainThread(browser, page, async () => {
    const start = await page.getByRole('button', { name: 'Start 150 runs' }).elementHandle()
    const startMs = performance.now()
    await start?.dispatchEvent('click')
    await page.waitForFunction(() => document.body.textContent?.includes('150 runs in'), null, {
      polling: 20,
    })
    seconds = (performance.now() - startMs) / 1000
  })
  yield { name: 'The thesis’s grid of 150 runs', value: seconds, unit: 's', atMost: 3 }
  yield { name: '  longest task meanwhile', value: max(taskMs) ?? NaN, unit: 'ms', atMost: 100 }
}

/** Of the process that holds the page and its worker. */
async function residentMb(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession()
  const { processInfo } = await session.send('SystemInfo.getProcessInfo')
  await session.detach()
  const pids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id)
  const sizes = execFileSync('ps', ['-o', 'rss=', '-p', pids.join()], { encoding: 'utf8' })
  return (Math.max(...sizes.split('\n').map(Number)) * KIB) / 1e6
}

async function* longRun({ browser, open }: Bench): AsyncIterable<Figure> {
  const page = await open(PAUSED)
  await page.waitForTimeout(SETTLE_MS)
  const openLink = (link: string): Promise<number> =>
    new Promise((resolve) => {
      const startMs = performance.now()
      window.onPaint = () => {
        if (document.querySelector('.run-progress progress'))
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - startMs)))
      }
      location.hash = link
    })
  const startMs = performance.now()
  const firstMs = await page.evaluate(openLink, encodeLink({ scenario: LONG_RUN, playheadSeconds: 0 }))
  yield { name: '2 × 100 Mbps for 600 s: first picture', value: firstMs, unit: 'ms', atMost: 300 }
  const sizes: number[] = []
  while (await page.getByLabel('Simulated so far').isVisible()) {
    sizes.push(await residentMb(browser))
    await page.waitForTimeout(300)
  }
  yield { name: '  the whole run', value: (performance.now() - startMs) / 1000, unit: 's' }
  const seeks: number[] = []
  for (const seek of range(1, 13)) {
    const seekMs = performance.now()
    await clickTimeline(page, (seek * 0.618) % 1)
    await page.waitForFunction(
      () => !document.querySelector('.buffer-status')?.textContent?.includes('simulating'),
    )
    seeks.push(performance.now() - seekMs)
    sizes.push(await residentMb(browser))
  }
  yield { name: '  a far seek, until its packets show, median', value: median(seeks) ?? NaN, unit: 'ms' }
  yield { name: '  peak memory of page and worker', value: max(sizes) ?? NaN, unit: 'MB', atMost: 500 }
}

export default (): AsyncIterable<Figure> =>
  inBrowser(async function* (bench) {
    for (const part of [response, sweep, longRun]) yield* part(bench)
  })
