/** What the page that is one file knows of itself. scripts/one-file/loader.js provides it. */
interface OneFile {
  /** The fragment of the link that it opens on. The template has none. */
  link: string
  /** The address of the CMT Lab that wrote it, if others can reach that. */
  home: string
  /** Its own HTML, without the link. */
  template(): string
}

export const ONE_FILE = (globalThis as { oneFile?: OneFile }).oneFile

/** A sandbox without allow-same-origin has no storage. A file on disk has no origin either, but it has storage. */
export function isSandboxed(): boolean {
  return globalThis.origin === 'null' && (location.protocol !== 'file:' || top !== self)
}

const THIS_COMPUTER = /^(127\.[\d.]+|0\.0\.0\.0|\[::1\]|(.+\.)?localhost)$/

/** An address without its flags and link, or nothing if it leads nowhere from another computer. */
export function reachablePart(address: string): string {
  const { protocol, hostname, origin, pathname } = new URL(address)
  return /^https?:$/.test(protocol) && !THIS_COMPUTER.test(hostname) ? origin + pathname : ''
}

/** Where another person can open CMT Lab, if that is known. */
export function homeAddress(): string {
  return ONE_FILE?.home || reachablePart(location.href)
}

/** What stands before the "#" of a share link. A file on disk may have nothing to put there. */
export function pageAddress(): string {
  return ONE_FILE ? homeAddress() : location.href.split(/[?#]/)[0]
}

/** Private and link-local addresses, names that only a local network resolves, and names without a domain. */
const LOCAL_NETWORK =
  /^((10|192\.168|172\.(1[6-9]|2\d|3[01])|169\.254)(\.\d+)+|\[f[cde]\w\w:.*|.+\.(local|lan|internal|home\.arpa)|[\w-]+)$/

/** Who cannot open a link to the page at that address. Undefined if anyone can, or the link names no page. */
export function describeReach(page: string): string | undefined {
  if (page === '') return undefined
  const { hostname } = new URL(page)
  if (!reachablePart(page))
    return `This link opens only on this computer, as ${hostname || 'its address'} leads nowhere from another.`
  return LOCAL_NETWORK.test(hostname)
    ? `This link opens only within this local network, as ${hostname} is not on the internet.`
    : undefined
}
