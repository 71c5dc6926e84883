/** A short scheduler for the user to change. Lines are kept narrow enough for the editor. */
export interface StartingPoint {
  name: string
  code: string
}

export const STARTING_POINTS = {
  roundRobin: {
    name: 'Round robin',
    code: `// Round robin: the paths take turns.
let last = -1 // This lasts for the whole run.

// Called for each new chunk. Return its path.
function pick(paths, flow) {
  const open = paths.filter((p) => p.hasRoom)
  const later = open.find((p) => p.index > last)
  const path = later ?? open[0]
  last = path.index
  return path
}
`,
  },
  lowestRtt: {
    name: 'Lowest RTT',
    code: `// Lowest RTT: the quickest path that has room.

// Called for each new chunk. Return its path,
// or null to wait for the next acknowledgement.
function pick(paths, flow) {
  const open = paths.filter((p) => p.hasRoom)
  open.sort((a, b) => a.srttMs - b.srttMs)
  return open[0]
}
`,
  },
  weighted: {
    name: 'Weighted',
    code: `// Weighted: each path gets a fixed share.
// Try weights in the ratio of the bandwidths.
const weights = [1, 4]

const load = (p) =>
  p.sentBytes / (weights[p.index] ?? 1)

function pick(paths, flow) {
  // The path furthest behind its share is next.
  paths.sort((a, b) => load(a) - load(b))
  if (paths[0].hasRoom) return paths[0]

  // Wait for it, if an acknowledgement is due.
  if (paths[0].flightBytes > 0) return null
  return paths.find((p) => p.hasRoom)
}
`,
  },
  waiting: {
    name: 'Wait for the fast path',
    code: `// Leaves a slow path idle if using it would
// fill the receive buffer.
function pick(paths, flow) {
  paths.sort((a, b) => a.srttMs - b.srttMs)
  const fast = paths[0]
  const next = paths.find((p) => p.hasRoom)
  if (next === fast) return fast

  // With nothing in flight, we must not wait.
  if (flow.flightBytes === 0) return next

  // What the fast path sends while one chunk
  // crosses the slow one has to fit the buffer.
  const rounds = next.srttMs / fast.srttMs
  const needed = rounds * fast.cwndBytes
  const room =
    flow.receiveWindowBytes + fast.flightBytes
  plot('needed, KiB', needed / 1024)
  plot('room, KiB', room / 1024)
  return needed <= room ? next : null
}
`,
  },
  minRtt: {
    name: 'minRTT, with its rescue',
    code: `// The built-in minRTT: the lowest RTT, and a
// rescue when a slow path blocks the window.
let lastCutMs = -Infinity

function pick(paths) {
  const open = paths.filter((p) => p.hasRoom)
  open.sort((a, b) => a.srttMs - b.srttMs)
  return open[0]
}

// A buffer holds back a path that has room.
function onBlocked(paths, flow) {
  const fast = pick(paths)
  const slow = paths[flow.oldestPath]
  if (!fast || !slow || slow === fast) return

  // Halve the slow window, once in a round trip.
  const sinceMs = flow.nowMs - lastCutMs
  const isDue = sinceMs + 1e-9 >= fast.srttMs
  const isSlower = slow.srttMs > fast.srttMs
  if (isDue && isSlower && !slow.inRecovery) {
    halve(slow)
    lastCutMs = flow.nowMs
  }

  // Copy the awaited chunk onto the fast path.
  const isSmall = slow.cwndBytes <= 4 * 1468
  if (isSmall || slow.srttMs > 4 * fast.srttMs)
    resendOldest(fast)
}
`,
  },
} satisfies Record<string, StartingPoint>
