import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { chromium } from '@playwright/test'
import { build } from 'vite'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchOptions } from '../scripts/find-chromium.js'
import { fingerprints } from '../src/experiments/testing/fingerprints.ts'
import { startFirefox } from './firefox.ts'

const PAGE = `<script type="module">
  import('./fingerprints.js')
    .then(({ fingerprints }) => fingerprints())
    .catch(String)
    .then((result) => fetch('./result', { method: 'POST', body: JSON.stringify(result) }))
</script>`

let scripts
let inNode

beforeAll(async () => {
  const lib = { entry: 'src/experiments/testing/fingerprints.ts', formats: ['es'], fileName: 'fingerprints' }
  const [{ output }] = await build({ configFile: false, logLevel: 'error', build: { write: false, lib } })
  scripts = new Map(output.map(({ fileName, code }) => [`/${fileName}`, code]))
  inNode = await fingerprints()
})

/** Serves a page that works out the fingerprints, and gives what the browser posts back. */
async function resultOf(visit) {
  const server = createServer(async (request, response) => {
    if (request.url === '/result') server.emit('result', JSON.parse(await text(request)))
    const isScript = scripts.has(request.url)
    response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html')
    response.end(isScript ? scripts.get(request.url) : request.url === '/' ? PAGE : '')
  })
  onTestFinished(() => void server.close())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const [[result]] = await Promise.all([once(server, 'result'), visit(server.address().port)])
  return result
}

test('Chromium runs every preset, scheme, scheduler and script as Node does', async () => {
  const browser = await chromium.launch(launchOptions())
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  expect(await resultOf((port) => page.goto(`http://127.0.0.1:${port}/`))).toEqual(inNode)
})

test('Firefox runs every preset, scheme, scheduler and script as Node does', async () => {
  expect(await resultOf((port) => startFirefox(port, [`http://127.0.0.1:${port}/`]))).toEqual(inNode)
})
