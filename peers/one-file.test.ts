import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../src/cli/testing/cli.ts'
import { driveFirefox } from './firefox.ts'
import { CMT_LAB, output } from './program.ts'

const PATIENCE = { timeout: 60_000, interval: 250 }
const PRESET = 'two-paths'

test('Firefox runs the page as one file, from disk and in a strict sandbox', async () => {
  const file = join(scratchFolder(), 'page.html')
  await output('node', [CMT_LAB, 'export', 'html', PRESET, '--out', file])
  const { flows } = JSON.parse(await output('node', [CMT_LAB, 'run', PRESET, '--json']))
  const pages = {
    '/': '<link rel="icon" href="data:,"><iframe sandbox="allow-scripts" src="page.html" width="1200" height="700"></iframe>',
    '/page.html': readFileSync(file),
  }
  const server = createServer(({ url }, response) =>
    response.setHeader('Content-Type', 'text/html').end(pages[url]),
  )
  onTestFinished(() => void server.close())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const course = `http://127.0.0.1:${server.address().port}/`

  const { send, events } = await driveFirefox(server.address().port)
  const { context: tab } = await send('browsingContext.create', { type: 'tab' })
  let seen
  events.on('network.beforeRequestSent', ({ request }) => seen?.requests.push(request.url))
  events.on('script.realmCreated', ({ type }) => type === 'dedicated-worker' && seen && seen.workers++)
  events.on('log.entryAdded', ({ level, text }) => level === 'error' && seen?.errors.push(text))
  await send('session.subscribe', { events: events.eventNames(), contexts: [tab] })

  for (const [url, requests] of [
    [pathToFileURL(file).href, []],
    [course, [course, `${course}page.html`]],
  ]) {
    seen = { requests: [], workers: 0, errors: [] }
    await send('browsingContext.navigate', { context: tab, url, wait: 'complete' })
    const [{ children }] = (await send('browsingContext.getTree', { root: tab })).contexts
    const target = { context: children[0]?.context ?? tab }
    const valueOf = async (expression) =>
      (await send('script.evaluate', { expression, target, awaitPromise: true })).result?.value
    const textOf = (selector) => valueOf(`document.querySelector('${selector}')?.textContent`)

    await expect
      .poll(() => textOf('[aria-label="Goodput in Mbps"]'), PATIENCE)
      .toBe(flows[0].goodputMbps.toFixed(2))
    expect(await valueOf('origin')).toBe('null')
    expect(seen.workers).toBeGreaterThan(0)
    // A view that loads on demand, and the second worker.
    const workersBefore = seen.workers
    await valueOf(
      `[...document.querySelectorAll('nav button')].find((button) => button.textContent === 'Models').click()`,
    )
    await expect.poll(() => textOf('main'), PATIENCE).toMatch(/Markov \d\.\d+ Mbps/)
    expect(seen.workers).toBeGreaterThan(workersBefore)
    expect(
      seen.requests.filter((each) => !/^(blob|data):/.test(each) && each !== pathToFileURL(file).href),
    ).toEqual(requests)
    expect(seen.errors).toEqual([])
  }
})
