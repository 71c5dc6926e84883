import { once } from 'node:events'
import { existsSync } from 'node:fs'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { explainSystemError, InputError, isSystemError, numberFlag } from '../input-error.ts'
import { createPageServer } from '../page-server.ts'

const LOOPBACK = '127.0.0.1'
const PAGE_FOLDER = fileURLToPath(new URL('../../../page/', import.meta.url))

export async function serve(options: { port: string }): Promise<void> {
  const port = numberFlag('--port', options.port, { quantity: 'number', integer: true, min: 0, max: 65_535 })
  if (!existsSync(join(PAGE_FOLDER, 'index.html')))
    throw new InputError('The page has not been built. Run "npm run build" first.')
  const server = createPageServer(PAGE_FOLDER).listen(port, LOOPBACK)
  try {
    await once(server, 'listening')
  } catch (error) {
    if (isSystemError(error) && error.code === 'EADDRINUSE') {
      throw new InputError(
        `Port ${port} is in use, perhaps by another CMT Lab. Pick one with --port, or take any free one with --port 0.`,
      )
    }
    throw explainSystemError(error, `listen on port ${port}`)
  }
  console.log(`CMT Lab is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`)
  console.error('Press Ctrl+C to stop it.')
}
