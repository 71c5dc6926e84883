import { ONE_FILE } from './surroundings.ts'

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
