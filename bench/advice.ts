import type { Page } from '@playwright/test'
import { FIRST_VISIT, parallelPaths } from '../src/scenario/presets/index.ts'
import type { Scenario } from '../src/scenario/types.ts'
import { type Bench, inBrowser } from './browser.ts'
import type { Figure } from './section.ts'
import { KIB } from './workloads.ts'

const SETTLE_MS = 2000
const POLLING = { polling: 20, timeout: 120_000 }

function wifiAndCellular(rate: number, receiveBufferBytes: number): Scenario {
  const loss = { model: 'uniform', rate } as const
  const paths = [
    { bandwidthMbps: 50, delayMs: 10, loss },
    { bandwidthMbps: 20, delayMs: 40, loss },
  ]
  return parallelPaths(paths, { receiveBufferBytes }, { durationSeconds: 30 })
}

/** With light loss the runs are long. With an ample buffer, most rows are too close to call. */
const REAL_RATES = {
  '1% loss, 64 KiB': wifiAndCellular(0.01, 64 * KIB),
  '0.01% loss, 512 KiB': wifiAndCellular(0.0001, 512 * KIB),
  '0.1% loss, 1 MiB': wifiAndCellular(0.001, 1024 * KIB),
}

async function* advice({ open }: Bench): AsyncIterable<Figure> {
  const page = await open()
  const shown = await page.waitForFunction(
    () => document.querySelector('.advice li') && performance.now() - (window.firstPacketMs ?? NaN),
    null,
    POLLING,
  )
  const value = Number(await shown.jsonValue()) / 1000
  yield { name: 'Advice for the opening preset, from its first picture', value, unit: 's', atMost: 1 }
}

/** Clicks, and gives a clock that reads the seconds until a selector matches. */
async function startRanking(page: Page): Promise<(selector: string) => Promise<number>> {
  const start = await page.getByRole('button', { name: 'Best for this network' }).elementHandle()
  await page.waitForTimeout(SETTLE_MS)
  const startMs = performance.now()
  await start?.dispatchEvent('click')
  return async (selector) => {
    await page.waitForFunction((wanted) => document.querySelector(wanted), selector, POLLING)
    return (performance.now() - startMs) / 1000
  }
}

const FINISHED = '.ranking:has(tbody tr):not(:has(progress))'

async function* rankings({ open }: Bench): AsyncIterable<Figure> {
  const openInCompare = async (scenario: Scenario): Promise<Page> => {
    const page = await open({ scenario, playheadSeconds: 1 })
    await page.getByRole('button', { name: 'Compare' }).click()
    return page
  }
  const value = await (await startRanking(await openInCompare(FIRST_VISIT.scenario)))(FINISHED)
  yield { name: 'The whole ranking of the opening preset', value, unit: 's', atMost: 1 }
  for (const [name, scenario] of Object.entries(REAL_RATES)) {
    const secondsUntil = await startRanking(await openInCompare(scenario))
    const first = await secondsUntil('.ranking tbody tr:nth-child(5)')
    yield { name: `50 + 20 Mbps, ${name}: a first order of five rows`, value: first, unit: 's', atMost: 2 }
    yield { name: '  the last order', value: await secondsUntil(FINISHED), unit: 's', atMost: 8 }
  }
}

export default (): AsyncIterable<Figure> =>
  inBrowser(async function* (bench) {
    for (const part of [advice, rankings]) yield* part(bench)
  })
