import type { Path } from '../../sctp/path.ts'

/** Of the paths that have room, the one that costs least; the first of equals. */
export function lowestCost(paths: Path[], cost: (path: Path) => number): Path | undefined {
  let best: Path | undefined
  for (const path of paths) if (path.hasRoom && (!best || cost(path) < cost(best))) best = path
  return best
}
