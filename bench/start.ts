import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { median, sum } from 'd3-array'
import { encodeLink } from '../src/scenario/link.ts'
import { SLOW_AND_FAST } from '../src/scenario/presets/index.ts'
import { type Bench, inBrowser, WATCH_PAINTING } from './browser.ts'
import { compareInTurn, wallSeconds } from './measure.ts'
import type { Figure } from './section.ts'

const VISITS = 5
const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true }
const BYTES_A_SECOND = 1.6e6 / 8
const SLOW_NETWORK = {
  offline: false,
  latency: 150,
  downloadThroughput: BYTES_A_SECOND,
  uploadThroughput: BYTES_A_SECOND,
}

interface Visit {
  paintedMs: number
  packetMs: number
  chartsMs: number
  /** The scripts that the page had asked for by the first packet. */
  scripts: string[]
}

async function visitOnSlowPhone({ browser, home }: Bench, fragment: string): Promise<Visit> {
  const page = await browser.newPage({ ...PHONE, serviceWorkers: 'block' })
  const session = await page.context().newCDPSession(page)
  await session.send('Network.enable')
  await session.send('Network.emulateNetworkConditions', SLOW_NETWORK)
  await session.send('Emulation.setCPUThrottlingRate', { rate: 4 })
  await page.addInitScript(WATCH_PAINTING)
  await page.addInitScript(
    `window.onPaint = (canvas) => canvas.closest('.charts-panel') && performance.mark('charts')`,
  )
  await page.goto(home + fragment, { waitUntil: 'commit' })
  await page.waitForFunction(
    () => window.firstPacketMs && performance.getEntriesByName('charts').length,
    null,
    {
      polling: 500,
    },
  )
  const visit = await page.evaluate(() => ({
    paintedMs: performance.getEntriesByName('first-contentful-paint')[0].startTime,
    packetMs: Number(window.firstPacketMs),
    chartsMs: performance.getEntriesByName('charts')[0].startTime,
    scripts: performance
      .getEntriesByType('resource')
      .filter(({ name, startTime }) => name.endsWith('.js') && startTime < Number(window.firstPacketMs))
      .map(({ name }) => new URL(name).pathname),
  }))
  await page.context().close()
  return visit
}

async function* phone(bench: Bench): AsyncIterable<Figure> {
  const links = { 'the opening page': '', 'a shared link': `#${encodeLink(SLOW_AND_FAST)}` }
  for (const [name, fragment] of Object.entries(links)) {
    const visits: Visit[] = []
    while (visits.length < VISITS) visits.push(await visitOnSlowPhone(bench, fragment))
    const seconds = (key: Exclude<keyof Visit, 'scripts'>): Pick<Figure, 'value' | 'unit'> => ({
      value: (median(visits, (visit) => visit[key]) ?? NaN) / 1000,
      unit: 's',
    })
    yield { name: `Slow phone, ${name}: first words and drawing`, ...seconds('paintedMs'), atMost: 1 }
    yield { name: '  first packet of the run', ...seconds('packetMs'), atMost: 3 }
    yield { name: '  its charts', ...seconds('chartsMs') }
    const workers = bench.requests.filter((path) => path.includes('run.worker'))
    const scripts = new Set([...visits[0].scripts, ...workers])
    yield {
      name: '  gzipped script before that packet, worker included',
      value: sum(scripts, (path) => gzipSync(readFileSync(`dist/page${path}`)).length) / 1000,
      unit: 'kB',
      atMost: 250,
    }
  }
}

export default async function* start(): AsyncIterable<Figure> {
  // Node reads these certificates as it starts, which would add to both figures.
  const { NODE_EXTRA_CA_CERTS, ...env } = process.env
  const timed = (args: string[]) => (): number =>
    wallSeconds(() => execFileSync(process.execPath, args, { env }))
  const { base, other } = compareInTurn(
    timed(['-e', '0']),
    timed(['dist/lib/cli/main.js', 'run', SLOW_AND_FAST.name]),
    20,
  )
  yield { name: `cmt-lab run ${SLOW_AND_FAST.name}`, value: other * 1000, unit: 'ms' }
  yield { name: '  bare Node', value: base * 1000, unit: 'ms' }
  yield* inBrowser(phone)
}
