import type { Path } from '../../sctp/path.ts'
import { FULL_CHUNK_BYTES } from '../../../run/sizes.ts'

/** How hard coupled paths may push together, so that they take what one path would at best (RFC 6356 §3). */
export function aggressiveness(paths: Pick<Path, 'cwndBytes' | 'srttNs'>[]): number {
  let totalBytes = 0
  let totalRate = 0
  let steepest = 0
  for (const { cwndBytes, srttNs } of paths) {
    totalBytes += cwndBytes
    totalRate += cwndBytes / srttNs
    steepest = Math.max(steepest, cwndBytes / srttNs / srttNs)
  }
  return (totalBytes * steepest) / (totalRate * totalRate)
}

/** What a path adds to its window for a window of acks, in place of a whole packet. */
export function linkedIncreaseBytes(path: Path, paths: Path[]): number {
  const coupled = paths.filter((other) => other.carriesNewData || other === path)
  const totalBytes = coupled.reduce((total, { cwndBytes }) => total + cwndBytes, 0)
  const bytes = Math.ceil((FULL_CHUNK_BYTES * aggressiveness(coupled) * path.cwndBytes) / totalBytes)
  return Math.max(1, Math.min(bytes, FULL_CHUNK_BYTES))
}
