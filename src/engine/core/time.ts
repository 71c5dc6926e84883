/** The engine counts whole nanoseconds, which a double holds exactly for 104 days. */
export const NS_PER_SECOND = 1e9
export const NS_PER_MS = 1e6

/**
 * The number 0, for a field that holds a time. Half the smallest double rounds to 0, but V8 keeps it as a double.
 * A field that starts as a small integer and then outgrows one changes the layout of its class, and a plain 0
 * here costs the benchmark's workloads about 7% of their speed.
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
