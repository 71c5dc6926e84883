// Every number that the page, the commands and their messages show is rounded and written here.

export function roundToFigures(value: number, figures: number): number {
  return Number(value.toPrecision(figures))
}

export function roundToDecimals(value: number, decimals: number): number {
  return Number(value.toFixed(decimals))
}

/** With trailing zeros, so that the numbers of a column line up. */
export function formatDecimals(value: number, decimals: number): string {
  return value.toFixed(decimals)
}

/** "1.25 ± 0.03", or the value alone if it has no margin. */
export function formatWithMargin(value: number, margin: number | null | undefined, decimals: number): string {
  return value.toFixed(decimals) + (margin ? ` ± ${margin.toFixed(decimals)}` : '')
}

/** "1,200", whatever the language of the browser. */
export function formatCount(count: number): string {
  return Math.round(count).toLocaleString('en-GB')
}

export const MOST_FIGURES = 12

/** A number that a user typed, with every digit of it and never an exponent. */
export function formatExactly(value: number): string {
  return value.toLocaleString('en-GB', {
    maximumSignificantDigits: MOST_FIGURES,
    useGrouping: value >= 10_000,
  })
}

/** A number for reading: whole digits are all kept, and a fraction is cut to so many significant figures. */
export function formatNumber(value: number, figures = 3): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '–' : value > 0 ? '∞' : '−∞'
  const size = Math.abs(value)
  const rounded = size >= 10 ** figures ? Math.round(size) : roundToFigures(size, figures)
  const digits = rounded >= 10_000 ? formatCount(rounded) : String(rounded)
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

export function formatPercent(share: number, decimals = 0): string {
  return `${decimals === 0 ? Math.round(share * 100) : (share * 100).toFixed(decimals)}%`
}

/** "1 packet", "2 packets". */
export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`
}

/** A goodput in Mbps, without its unit, to the same figures wherever it is shown. */
export function formatGoodput(mbps: number): string {
  return mbps >= 100 || mbps < 0.1 ? formatNumber(mbps) : formatDecimals(mbps, 2)
}
