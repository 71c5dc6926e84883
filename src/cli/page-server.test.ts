import { once } from 'node:events'
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test } from 'vitest'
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
  return async (path, method = 'GET') => {
    const [response] = await once(
      request({ host: '127.0.0.1', port: server.address().port, path, method }).end(),
      'response',
    )
    return [response.statusCode, response.headers['content-type'].split(';')[0], await text(response)]
  }
}

test("the page's files are served with their types", async () => {
  const get = await servePage()
  expect(await get('/?embed=1')).toEqual([200, 'text/html', 'the page'])
  expect(await get('/assets/a%20b.js')).toEqual([200, 'text/javascript', 'a script'])
  expect(await get('/', 'HEAD')).toEqual([200, 'text/html', ''])
  expect((await get('/', 'POST'))[0]).toBe(405)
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
  const get = await servePage()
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
