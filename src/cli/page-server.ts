import { realpathSync } from 'node:fs'
import { readFile, realpath } from 'node:fs/promises'
import { createServer, type Server, type ServerResponse } from 'node:http'
import { extname, join, sep } from 'node:path'

const CONTENT_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.json', 'application/json'],
  ['.webmanifest', 'application/manifest+json'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.ico', 'image/x-icon'],
  ['.woff2', 'font/woff2'],
  ['.txt', 'text/plain; charset=utf-8'],
])

/** A server of the files inside one folder, and of nothing else. */
export function createPageServer(folder: string): Server {
  const root = realpathSync(folder)
  return createServer(async (request, response) => {
    response.setHeader('X-Content-Type-Options', 'nosniff')
    response.setHeader('Cache-Control', 'no-cache')
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.setHeader('Allow', 'GET, HEAD')
      return refuse(response, 405, 'Method not allowed')
    }
    const file = await readInside(root, request.url ?? '/')
    if (!file) return refuse(response, 404, 'Not found')
    response
      .writeHead(200, { 'Content-Type': file.type, 'Content-Length': file.bytes.length })
      .end(file.bytes)
  })
}

async function readInside(
  root: string,
  target: string,
): Promise<{ bytes: Buffer; type: string } | undefined> {
  try {
    const path = decodeURIComponent(target.split('?')[0])
    const requested = join(root, path.endsWith('/') ? `${path}index.html` : path)
    if (!requested.startsWith(root + sep)) return undefined
    // A symbolic link inside the folder may still lead out of it.
    const real = await realpath(requested)
    if (!real.startsWith(root + sep)) return undefined
    return {
      bytes: await readFile(real),
      type: CONTENT_TYPES.get(extname(requested)) ?? 'application/octet-stream',
    }
  } catch {
    // A malformed address, a missing file and a folder are all the same to the browser.
    return undefined
  }
}

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${text}\n`)
}
