import { createHash } from 'node:crypto'
import { realpathSync } from 'node:fs'
import { readFile, realpath, stat } from 'node:fs/promises'
import { extname, join, sep } from 'node:path'
import { promisify } from 'node:util'
import { gzip } from 'node:zlib'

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
  ['.wasm', 'application/wasm'],
  ['.txt', 'text/plain; charset=utf-8'],
])
const ALREADY_COMPRESSED = ['.png', '.woff2']

export interface ServedFile {
  type: string
  bytes: Buffer
  /** Not Brotli, which browsers accept only over HTTPS or from their own computer. */
  gzipped: Buffer | undefined
  /** Changes with the contents. */
  digest: string
}

async function prepare(path: string, extension: string): Promise<ServedFile> {
  const bytes = await readFile(path)
  const gzipped = ALREADY_COMPRESSED.includes(extension)
    ? undefined
    : await promisify(gzip)(bytes, { level: 9 })
  return {
    type: CONTENT_TYPES.get(extension) ?? 'application/octet-stream',
    bytes,
    gzipped: gzipped && gzipped.length < bytes.length ? gzipped : undefined,
    digest: createHash('sha256').update(bytes).digest('base64url').slice(0, 16),
  }
}

/** The files inside one folder, and nothing else. Each is compressed once, however many phones ask for it. */
export class ServedFiles {
  private readonly root: string
  private readonly prepared = new Map<string, { stamp: string; file: Promise<ServedFile> }>()

  constructor(folder: string) {
    this.root = realpathSync(folder)
  }

  async find(target: string): Promise<ServedFile | undefined> {
    try {
      const path = decodeURIComponent(target.split('?')[0])
      const requested = join(this.root, path.endsWith('/') ? `${path}index.html` : path)
      if (!requested.startsWith(this.root + sep)) return undefined
      // A symbolic link inside the folder may still lead out of it.
      const real = await realpath(requested)
      return real.startsWith(this.root + sep) ? await this.current(real) : undefined
    } catch {
      // A malformed address, a missing file and a folder are all the same to the browser.
      return undefined
    }
  }

  private async current(path: string): Promise<ServedFile> {
    const { mtimeMs, size } = await stat(path)
    const stamp = `${mtimeMs} ${size}`
    const known = this.prepared.get(path)
    if (known?.stamp === stamp) return known.file
    const file = prepare(path, extname(path))
    this.prepared.set(path, { stamp, file })
    file.catch(() => this.prepared.delete(path))
    return file
  }
}
