/** If the rest goes at the pace so far; undefined until there is a pace. */
export function secondsLeft(done: number, total: number, elapsedMs: number): number | undefined {
  return done > 0 ? Math.ceil((elapsedMs * (total - done)) / done / 1000) : undefined
}
