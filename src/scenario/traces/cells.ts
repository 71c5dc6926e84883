/** What loggers and spreadsheets write where they have no value. */
const MISSING = /^([-–—?.]+|n\/?a|nan|null|none|#[a-z/0]+[!?]?)?$/i
/** Nearly every cell of a long log, which is worth a shortcut. */
const PLAIN = /^\d+(\.\d+)?$/
const NUMBER = /^([+-]?(?:\d[\d.,]*|[.,]\d+)(?:e[+-]?\d+)?)\s*(\p{L}[\p{L}/ ]*)?$/iu
const WRITTEN = {
  point: { form: /^[+-]?(\d*|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?(e.*)?$/i, grouping: ',' },
  comma: { form: /^[+-]?(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?(e.*)?$/i, grouping: '.' },
}

export type DecimalMark = keyof typeof WRITTEN

export interface NumberCell {
  digits: string
  unit: string | undefined
}

export function isMissing(cell: string): boolean {
  return MISSING.test(cell)
}

export function splitNumber(cell: string): NumberCell | undefined {
  if (PLAIN.test(cell)) return { digits: cell, unit: undefined }
  const match =
    NUMBER.exec(cell) ??
    NUMBER.exec(
      cell
        .normalize('NFKC')
        .replace('−', '-')
        .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, ''),
    )
  return match ? { digits: match[1], unit: match[2] } : undefined
}

/** NaN if digits cannot be written so with that mark. */
export function numberWith(digits: string, mark: DecimalMark): number {
  if (PLAIN.test(digits) && (mark === 'point' || !digits.includes('.'))) return Number(digits)
  const { form, grouping } = WRITTEN[mark]
  return form.test(digits) ? Number(digits.replaceAll(grouping, '').replace(',', '.')) : NaN
}

const DATE = String.raw`(\d{1,4})[-./ ]+(\d{1,2}|[a-z]{3,9})[-./ ]+(\d{1,4})`
const CLOCK = String.raw`(\d{1,2})[:.](\d\d)(?:[:.](\d\d(?:[.,]\d+)?))? ?([ap]m)? ?(?:z|utc|gmt)?(?:([+-]\d\d):?(\d\d)?)?`
const STAMP = new RegExp(`^(?:${DATE}[t_ ,-]+)?${CLOCK}$`, 'i')
const DATE_ALONE = new RegExp(`^${DATE}$`, 'i')
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ')

export const DAY_MS = 86_400_000

export function isDate(cell: string): boolean {
  return DATE_ALONE.test(cell) && !/^\d{1,3}([. ]\d{3})+$/.test(cell)
}

/** A date with a time, or a time of day with its seconds. */
export function isStamp(cell: string): boolean {
  const match = STAMP.exec(cell)
  return match !== null && (match[1] !== undefined || /^\d+:\d\d:/.test(cell))
}

/** "12:30" as 750, in minutes or in seconds. */
export function sixtieths(cell: string): number | undefined {
  const match = /^(\d+):([0-5]\d(?:[.,]\d+)?)$/.exec(cell)
  return match ? 60 * Number(match[1]) + Number(match[2].replace(',', '.')) : undefined
}

/** Milliseconds, or NaN. A stamp without a zone is taken as UTC, so that every computer reads it alike. */
export function stampMs(cell: string, isDayFirst: boolean): number {
  const match = STAMP.exec(cell)
  if (!match) return NaN
  const [, first, second, third, hour, minute, seconds = '0', half, zoneHours = '+0', zoneMinutes = '0'] =
    match
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour)
  const zone = 60 * Number(zoneHours) + Number(zoneHours[0] + zoneMinutes)
  const clockMs = 60_000 * (60 * hours + Number(minute) - zone) + 1000 * Number(seconds.replace(',', '.'))
  if (first === undefined) return clockMs
  const named = MONTHS.indexOf(second.slice(0, 3).toLowerCase()) + 1
  const [a, b, c] = [Number(first), named || Number(second), Number(third)]
  const [year, month, day] = first.length === 4 ? [a, b, c] : isDayFirst || named ? [c, b, a] : [c, a, b]
  return month <= 12 && day <= 31 ? Date.UTC(year, month - 1, day) + clockMs : NaN
}
