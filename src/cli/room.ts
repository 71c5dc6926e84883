import { isIPv6 } from 'node:net'
import type { NetworkInterfaceInfo } from 'node:os'
import { encode } from 'uqr'

type Interfaces = NodeJS.Dict<Pick<NetworkInterfaceInfo, 'address' | 'family' | 'internal'>[]>

/** Adapters of containers, virtual machines and tunnels, which a phone in the room seldom reaches. */
const VIRTUAL_ADAPTER =
  /^(docker|br-|bridge|veth|virbr|vbox|virtualbox|vmnet|vmware|u?tun|tap|wg|tailscale|zt)/i
/** What an adapter gives itself when no network answers. */
const SELF_ASSIGNED = /^169\.254\./
const EVERY_ADDRESS = ['0.0.0.0', '::']
/** The standard's margin, in modules. */
const QUIET_ZONE = 4

export function pageAddress(host: string, port: number): string {
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}/`
}

/** The addresses at which others reach a server that listens on `bound`, the likeliest first. */
export function reachableHosts(bound: string, interfaces: Interfaces): string[] {
  if (!EVERY_ADDRESS.includes(bound)) return [bound]
  return Object.entries(interfaces)
    .sort(([a], [b]) => Number(VIRTUAL_ADAPTER.test(a)) - Number(VIRTUAL_ADAPTER.test(b)))
    .flatMap(([, addresses = []]) => addresses)
    .filter(({ family, internal, address }) => family === 'IPv4' && !internal && !SELF_ASSIGNED.test(address))
    .map(({ address }) => address)
}

/** Two rows of modules to a line. With colour it is black on white, which every camera reads, in any theme. */
export function qrCode(text: string, hasColour: boolean): string {
  const { data: rows } = encode(text, { border: QUIET_ZONE })
  const lines = rows.flatMap((row, y) =>
    y % 2 === 1 ? [] : row.map((isDark, x) => ' ▀▄█'[Number(isDark) + (rows[y + 1]?.[x] ? 2 : 0)]).join(''),
  )
  return lines.map((line) => (hasColour ? `\x1b[30;107m${line}\x1b[0m` : line)).join('\n')
}
