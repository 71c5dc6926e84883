import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { chromium } from '@playwright/test'
import { build } from 'vite'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchOptions } from '../scripts/find-chromium.js'
import { scratchFolder } from '../src/cli/testing/cli.ts'
import { fingerprints } from '../src/experiments/testing/fingerprints.ts'

const PAGE = `<script type="module">
  import('./fingerprints.js')
    .then(({ fingerprints }) => fingerprints())
    .catch(String)
    .then((result) => fetch('./result', { method: 'POST', body: JSON.stringify(result) }))
</script>`

let bundle
let inNode

beforeAll(async () => {
  const lib = { entry: 'src/experiments/testing/fingerprints.ts', formats: ['es'] }
  const [{ output }] = await build({ configFile: false, logLevel: 'error', build: { write: false, lib } })
  bundle = output[0].code
  inNode = await fingerprints()
})

/** Serves a page that works out the fingerprints, and gives what the browser posts back. */
async function resultOf(visit) {
  const server = createServer(async (request, response) => {
    if (request.url === '/result') server.emit('result', JSON.parse(await text(request)))
    const isScript = request.url === '/fingerprints.js'
    response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html')
    response.end(isScript ? bundle : request.url === '/' ? PAGE : '')
  })
  onTestFinished(() => void server.close())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const [[result]] = await Promise.all([once(server, 'result'), visit(server.address().port)])
  return result
}

test('Chromium runs every preset, scheme and scheduler as Node does', async () => {
  const browser = await chromium.launch(launchOptions())
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  expect(await resultOf((port) => page.goto(`http://127.0.0.1:${port}/`))).toEqual(inNode)
})

test('Firefox runs every preset, scheme and scheduler as Node does', async () => {
  const profile = scratchFolder()
  const visit = async (port) => {
    // With the test's own server for a proxy, Firefox cannot call home.
    const proxy = {
      type: 1,
      http: '127.0.0.1',
      http_port: port,
      ssl: '127.0.0.1',
      ssl_port: port,
      failover_direct: false,
      allow_bypass: false,
    }
    const preferences = Object.entries(proxy).map(
      ([name, value]) => `user_pref("network.proxy.${name}", ${JSON.stringify(value)});`,
    )
    writeFileSync(join(profile, 'user.js'), preferences.join('\n'))
    const firefox = spawn(
      'firefox-esr',
      ['--headless', '--no-remote', '--profile', profile, `http://127.0.0.1:${port}/`],
      {
        stdio: 'ignore',
        env: { ...process.env, HOME: profile },
      },
    )
    await once(firefox, 'spawn')
    onTestFinished(async () => {
      if (firefox.kill()) await once(firefox, 'exit')
    })
  }
  expect(await resultOf(visit)).toEqual(inNode)
})
