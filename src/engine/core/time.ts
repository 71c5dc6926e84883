/** The engine counts whole nanoseconds, which a double holds exactly for 104 days. */
export const NS_PER_SECOND = 1e9
export const NS_PER_MS = 1e6

/**
 * 0, held as a double. Times outgrow V8's small integers, and a field that starts as one then changes the layout
 * of its class, which makes every later use of that class slower.
 */
export const ZERO_NS = Number.MIN_VALUE / 2

export function secondsToNs(seconds: number): number {
  return Math.round(seconds * NS_PER_SECOND)
}

export function msToNs(ms: number): number {
  return Math.round(ms * NS_PER_MS)
}

export function transmitNs(bytes: number, rateMbps: number): number {
  return Math.round((bytes * 8000) / rateMbps)
}

export function toMbps(bytes: number, durationNs: number): number {
  return durationNs > 0 ? (bytes * 8000) / durationNs : 0
}
