import { once } from 'node:events'
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { buffer, text } from 'node:stream/consumers'
import { gunzipSync } from 'node:zlib'
import { expect, onTestFinished, test } from 'vitest'
import { qrCode } from './room.ts'
import { createPageServer } from './page-server.ts'
import { cmtLab, scratchFolder, startCmtLab } from './testing/cli.ts'

/** Serves a page folder that has a private file beside it, and returns a way to ask for a path exactly as written. */
async function servePage() {
  const folder = scratchFolder()
  const page = join(folder, 'page')
  mkdirSync(join(page, 'assets'), { recursive: true })
  writeFileSync(join(page, 'index.html'), 'the page')
  writeFileSync(join(page, 'assets', 'a b.js'), 'a script')
  writeFileSync(join(folder, 'page-private.txt'), 'private')
  symlinkSync(join(folder, 'page-private.txt'), join(page, 'file-link.txt'))
  symlinkSync(folder, join(page, 'folder-link'))
  const server = createPageServer(page).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close())
  await once(server, 'listening')
  const ask = async (path, more = {}) =>
    (
      await once(request({ host: '127.0.0.1', port: server.address().port, path, ...more }).end(), 'response')
    )[0]
  const get = async (path, method = 'GET') => {
    const response = await ask(path, { method })
    return [response.statusCode, response.headers['content-type'].split(';')[0], await text(response)]
  }
  return { page, ask, get }
}

test("the page's files are served with their types", async () => {
  const { get } = await servePage()
  expect(await get('/?embed=1')).toEqual([200, 'text/html', 'the page'])
  expect(await get('/assets/a%20b.js')).toEqual([200, 'text/javascript', 'a script'])
  expect(await get('/', 'HEAD')).toEqual([200, 'text/html', ''])
  expect((await get('/', 'POST'))[0]).toBe(405)
})

test('text is compressed for a browser that accepts it, and only for one', async () => {
  const { page, ask } = await servePage()
  const script = 'repeat();'.repeat(1000)
  writeFileSync(join(page, 'assets', 'long.js'), script)
  const accepting = (codings) => ask('/assets/long.js', { headers: { 'accept-encoding': codings } })
  const compressed = await buffer(await accepting('deflate, gzip;q=0.5'))
  expect(compressed.length).toBeLessThan(200)
  expect(String(gunzipSync(compressed))).toBe(script)
  for (const codings of ['identity', 'gzip;q=0']) expect(await text(await accepting(codings))).toBe(script)
})

test('a script is kept for good, and the page until it changes', async () => {
  const { page, ask } = await servePage()
  expect((await ask('/assets/a%20b.js')).headers['cache-control']).toContain('immutable')
  expect((await ask('/assets/gone.js')).headers['cache-control']).toBe('no-cache')
  const { headers } = await ask('/')
  expect(headers['cache-control']).toBe('no-cache')
  const again = () => ask('/', { headers: { 'if-none-match': headers.etag } })
  expect((await again()).statusCode).toBe(304)
  writeFileSync(join(page, 'index.html'), 'a newer page')
  expect(await text(await again())).toBe('a newer page')
})

test.each([
  '/../page-private.txt',
  '/%2e%2e%2fpage-private.txt',
  '/assets/..%5c..%5cpage-private.txt',
  '/file-link.txt',
  '/folder-link/page-private.txt',
  '/assets',
  '/%00',
  '/%zz',
])('%s is not found', async (path) => {
  const { get } = await servePage()
  expect(await get(path)).toEqual([404, 'text/plain', 'Not found\n'])
})

test('serve gives the built page on loopback, and a second one says that the port is in use', async () => {
  const server = startCmtLab(['serve', '--port', '0'])
  const [line] = await Promise.race([once(server.stdout, 'data'), once(server, 'close')])
  expect(String(line), 'run "npm run build" first').toContain('http://127.0.0.1:')
  const url = new URL(/http\S+/.exec(line)[0])
  expect(await (await fetch(url)).text()).toBe(readFileSync('dist/page/index.html', 'utf8'))
  expect(cmtLab(['--port', url.port])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`Port ${url.port} is in use`),
  })
})

test('--host prints the address and its QR code', async () => {
  const server = startCmtLab(['--host', '127.0.0.1', '--port', '0'])
  let printed = ''
  server.stdout.on('data', (piece) => (printed += piece))
  await expect.poll(() => printed, { timeout: 20_000 }).toContain('█')
  const [url] = /http\S+/.exec(printed)
  await expect.poll(() => printed).toBe(`CMT Lab is at ${url}\n${qrCode(url, false)}\n`)
  expect((await fetch(url)).status).toBe(200)
})
