import type { Path } from '../sctp/path.ts'

/** The usable path with the lowest smoothed RTT. */
export function fastestPath(paths: Path[]): Path {
  let fastest: Path | undefined
  for (const path of paths)
    if (path.carriesResends && (!fastest || path.srttNs < fastest.srttNs)) fastest = path
  return fastest ?? paths[0]
}
