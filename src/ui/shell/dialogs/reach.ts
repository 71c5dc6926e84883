import { reachablePart } from '../../store/surroundings.ts'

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
