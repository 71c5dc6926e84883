/** A number for reading: whole digits are all kept, and a fraction is cut to so many significant figures. */
export function formatNumber(value: number, figures = 3): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '–' : value > 0 ? '∞' : '−∞'
  const size = Math.abs(value)
  const rounded = size >= 10 ** figures ? Math.round(size) : Number(size.toPrecision(figures))
  const digits = rounded >= 10_000 ? rounded.toLocaleString('en-GB') : String(rounded)
  return value < 0 ? `−${digits}` : digits
}

/** Sums that are equal on paper differ by less than this, as a share or outright, through rounding alone. */
const ROUNDING = 1e-9

/** Against a base: "+12%", "same", or the value itself if the base is 0. */
export function formatDifference(value: number, base: number): string {
  if (Math.abs(value - base) <= ROUNDING * Math.max(1, Math.abs(base))) return 'same'
  const sign = value > base ? '+' : ''
  if (Math.abs(base) <= ROUNDING) return sign + formatNumber(value)
  return `${sign}${formatNumber(100 * (value / base - 1), 2)}%`
}

export function formatSeconds(seconds: number): string {
  return `${seconds.toFixed(3)} s`
}

export function formatMbps(mbps: number): string {
  return `${formatNumber(mbps)} Mbps`
}

export function formatMs(ms: number): string {
  return ms >= 1000 ? `${formatNumber(ms / 1000)} s` : `${formatNumber(ms)} ms`
}

export function formatSize(bytes: number): string {
  if (bytes < 1024) return counted(Math.round(bytes), 'byte')
  return bytes < 1024 ** 2 ? `${formatNumber(bytes / 1024)} KiB` : `${formatNumber(bytes / 1024 ** 2)} MiB`
}

export function formatPercent(share: number): string {
  return `${Math.round(share * 100)}%`
}

/** "1 packet", "2 packets". */
export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`
}
