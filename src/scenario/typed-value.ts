import type { NumberRange } from './parameters.ts'
import { quote } from './quote.ts'
import { formatQuantity, parseQuantity, type Quantity, type Reading } from './units.ts'

/** Forms show these quantities in another unit than the stored one, so a bare number may mean either. */
const SHOWN_UNITS: Partial<Record<Quantity, string>> = { bytes: 'KiB', share: '%' }

export function isInRange(value: number, { min, max, integer }: NumberRange): boolean {
  return value >= min && value <= max && (!integer || Number.isInteger(value))
}

/** "0.001 Mbps to 10000 Mbps" */
export function describeRange({ quantity, min, max, integer }: NumberRange): string {
  const [least, most] = [min, max].map((value) => formatQuantity(value, quantity))
  const span = max === Number.MAX_SAFE_INTEGER ? `${least} up` : `${least} to ${most}`
  return integer ? `a whole number from ${span}` : span
}

/** Reads what was typed into a form's field or after a flag, and checks it against the parameter's range. */
export function parseTypedValue(text: string, range: NumberRange): Reading {
  const { quantity } = range
  const reading = parseQuantity(text, quantity)
  if (reading.problem !== undefined) return reading
  const shownUnit = SHOWN_UNITS[quantity]
  const asShown = shownUnit && parseQuantity(text + shownUnit, quantity).value
  const other = typeof asShown === 'number' && isInRange(asShown, range) ? asShown : undefined
  if (!isInRange(reading.value, range)) {
    const problem = `found ${quote(text)}; allowed: ${describeRange(range)}`
    if (other === undefined) return { problem }
    return { problem: `${problem}. Did you mean ${formatQuantity(other, quantity)}?`, choices: [other] }
  }
  if (quantity === 'share' && reading.value === 1 && other !== undefined) {
    return { problem: `${quote(text)} could mean 1% or 100%; write one of those`, choices: [other, 1] }
  }
  return reading
}

/** Nobody means this many KiB: it is a size in bytes, such as 65536. */
const LEAST_PLAIN_BYTES = 10_000

/** As `parseTypedValue`, for text that replaces `shown` in a field. A bare number keeps the unit that was shown. */
export function parseOverShown(text: string, shown: string, range: NumberRange): Reading {
  const bare = parseQuantity(text, 'number').value
  const unit = /(%|[KMGT]iB)$/.exec(shown)?.[0]
  if (bare === undefined || !unit || (unit !== '%' && bare >= LEAST_PLAIN_BYTES))
    return parseTypedValue(text, range)
  const inShownUnit = parseTypedValue(unit === '%' ? `${text}%` : `${text} ${unit}`, range)
  if (inShownUnit.problem === undefined) return inShownUnit
  const asStored = parseTypedValue(text, range)
  return asStored.problem === undefined ? asStored : inShownUnit
}
