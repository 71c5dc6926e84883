import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import { type ServedFile, ServedFiles } from './served-files.ts'

/** The build names each file in this folder after its contents, so it never changes. */
const LASTING_FOLDER = '/assets/'
const YEAR_SECONDS = 365 * 24 * 60 * 60

/** A server of the files inside one folder, and of nothing else. */
export function createPageServer(folder: string): Server {
  const files = new ServedFiles(folder)
  return createServer(async (request, response) => {
    response.setHeader('X-Content-Type-Options', 'nosniff')
    response.setHeader('Cache-Control', 'no-cache')
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.setHeader('Allow', 'GET, HEAD')
      return refuse(response, 405, 'Method not allowed')
    }
    const file = await files.find(request.url ?? '/')
    if (file) send(file, request, response)
    else refuse(response, 404, 'Not found')
  })
}

function acceptsGzip(header = ''): boolean {
  return header.split(',').some((entry) => /^\s*gzip\b(?!\s*;\s*q=0(\.0*)?\s*$)/i.test(entry))
}

function send(file: ServedFile, { url, headers }: IncomingMessage, response: ServerResponse): void {
  // Weak, as it stands for the file however it is compressed.
  const tag = `W/"${file.digest}"`
  response.setHeader('ETag', tag)
  response.setHeader('Vary', 'Accept-Encoding')
  // A sandboxed frame has no origin, and may load scripts only with this. The files are the same for everyone.
  response.setHeader('Access-Control-Allow-Origin', '*')
  if (url?.startsWith(LASTING_FOLDER))
    response.setHeader('Cache-Control', `max-age=${YEAR_SECONDS}, immutable`)
  if (headers['if-none-match']?.includes(tag)) return void response.writeHead(304).end()
  const gzipped = acceptsGzip(headers['accept-encoding']) ? file.gzipped : undefined
  if (gzipped) response.setHeader('Content-Encoding', 'gzip')
  const body = gzipped ?? file.bytes
  response.writeHead(200, { 'Content-Type': file.type, 'Content-Length': body.length }).end(body)
}

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${text}\n`)
}
