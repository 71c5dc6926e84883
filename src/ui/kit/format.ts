/** A number for reading: whole digits are all kept, and a fraction is cut to so many significant figures. */
export function formatNumber(value: number, figures = 3): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '–' : value > 0 ? '∞' : '−∞'
  const size = Math.abs(value)
  const rounded = size >= 10 ** figures ? Math.round(size) : Number(size.toPrecision(figures))
  const digits = rounded >= 10_000 ? rounded.toLocaleString('en-GB') : String(rounded)
  return value < 0 ? `−${digits}` : digits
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
