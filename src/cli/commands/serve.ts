import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { networkInterfaces } from 'node:os'
import { quote } from '../../scenario/quote.ts'
import { explainSystemError, InputError, isSystemError, numberFlag } from '../input-error.ts'
import { builtFile, PAGE_FOLDER } from '../installed.ts'
import { createPageServer } from '../page-server.ts'
import { pageAddress, qrCode, reachableHosts } from '../room.ts'

const LOOPBACK = '127.0.0.1'
const EVERY_NETWORK = '0.0.0.0'

interface Options {
  port: string
  /** `true` where the flag names no address. */
  host?: string | true
}

async function listen(host: string, port: number): Promise<AddressInfo> {
  const server = createPageServer(PAGE_FOLDER).listen(port, host)
  try {
    await once(server, 'listening')
    return server.address() as AddressInfo
  } catch (error) {
    if (isSystemError(error) && error.code === 'EADDRINUSE') {
      throw new InputError(
        `Port ${port} is in use, perhaps by another CMT Lab. Pick one with --port, or take any free one with --port 0.`,
      )
    }
    if (isSystemError(error) && (error.code === 'EADDRNOTAVAIL' || error.syscall === 'getaddrinfo'))
      throw new InputError(
        `--host: ${quote(host)} is no address of this computer. --host alone takes them all.`,
      )
    throw explainSystemError(error, `listen on port ${port}`)
  }
}

function inviteRoom({ address: bound, port }: AddressInfo): void {
  const [first, ...others] = reachableHosts(bound, networkInterfaces()).map((host) => pageAddress(host, port))
  console.log(`CMT Lab is at ${first ?? pageAddress(LOOPBACK, port)}`)
  if (first === undefined) return console.error('This computer is on no network, so no one else can open it.')
  console.log(qrCode(first, process.stdout.isTTY))
  if (others.length > 0) console.log(`If that does not answer, try ${others.join(' or ')}`)
  console.error('Anyone who reaches that address can load the page, and nothing else of this computer.')
}

export async function serve({ port: portText, host }: Options): Promise<void> {
  const port = numberFlag('--port', portText, { quantity: 'number', integer: true, min: 0, max: 65_535 })
  // To Node an empty name means every network, which an unset shell variable must not open.
  if (host === '') throw new InputError('--host: the address is empty.')
  builtFile('index.html')
  const bound = await listen(host === true ? EVERY_NETWORK : (host ?? LOOPBACK), port)
  if (host === undefined) console.log(`CMT Lab is at ${pageAddress(LOOPBACK, bound.port)}`)
  else inviteRoom(bound)
  console.error('Press Ctrl+C to stop it.')
}
