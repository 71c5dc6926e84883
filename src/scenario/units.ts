import { roundToFigures } from '../text/numbers.ts'
import { quote } from './quote.ts'

/** What a number measures, named after the unit in which a scenario stores it. A share runs from 0 to 1. */
export type Quantity = 'mbps' | 'ms' | 'seconds' | 'bytes' | 'share' | 'packets' | 'number'

/** A typed value, or why it is none. `choices` are what the user may have meant: ask which. */
export type Reading =
  | { value: number; problem?: undefined; choices?: undefined }
  | { value?: undefined; problem: string; choices?: number[] }

const SECONDS_BY_UNIT: [RegExp, number][] = [
  [/^[uµμ]s(ecs?)?$/i, 1e-6],
  [/^(ms(ecs?)?|milliseconds?)$/i, 1e-3],
  [/^(s|secs?|seconds?)$/i, 1],
  [/^(mins?|minutes?)$/i, 60],
  [/^(h|hours?)$/i, 3600],
]

interface Units {
  examples: string
  /** How many stored units one typed unit makes; undefined for a unit of something else. */
  factor: (unit: string) => number | undefined
}

const UNITS: Record<Quantity, Units> = {
  mbps: { examples: '0.2, 200 kbit/s or 1 Gbps', factor: rateFactor },
  ms: { examples: '45, 45 ms or 0.2 s', factor: (unit) => timeFactor(unit, 1000) },
  seconds: { examples: '30, 500 ms or 2 min', factor: (unit) => timeFactor(unit, 1) },
  bytes: { examples: '65536, 64K or 1.5 MB', factor: sizeFactor },
  share: { examples: '0.01 or 1%', factor: (unit) => (/^(%|percent)$/i.test(unit) ? 0.01 : undefined) },
  packets: { examples: '50', factor: (unit) => (/^(packets?|pkts?)$/i.test(unit) ? 1 : undefined) },
  number: { examples: '3', factor: () => undefined },
}

const LONGEST_VALUE = 64
const NUMBER_AND_UNIT = /^([+-]?)([\d.,]*\d[.,]?)(e[+-]?\d+)?\s*(\D*)$/i

/** From each full-width character of Unicode to its ASCII twin. */
const FULL_WIDTH_SHIFT = 0xfee0

/** A Japanese or Chinese keyboard types digits and letters at full width, and has its own point and comma. */
export function inAscii(text: string): string {
  return text
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_SHIFT))
    .replaceAll('。', '.')
    .replaceAll('、', ',')
}

/** Reads a number as people type it, with or without a unit. A bare number is in the stored unit. */
export function parseQuantity(text: string, quantity: Quantity): Reading {
  const { examples, factor } = UNITS[quantity]
  const unreadable = { problem: `found ${quote(text)}; expected a number such as ${examples}` }
  const tidy = inAscii(text).trim()
  if (tidy.length > LONGEST_VALUE) return unreadable
  const ungrouped = tidy.replace('−', '-').replace(/(?<=\d)[\s_'’](?=\d{3}(?!\d))/g, '')
  const match = NUMBER_AND_UNIT.exec(ungrouped)
  if (!match) return unreadable
  const [, sign, digits, exponent = '', unit] = match
  const scale = unit ? factor(unit.replace(/\s/g, '')) : 1
  if (scale === undefined) return unreadable
  const values = plainDigits(digits).map((plain) => rescale(Number(sign + plain + exponent), scale))
  if (values.length === 0 || !values.every(Number.isFinite)) return unreadable
  if (values.length === 1)
    return { value: quantity === 'bytes' && scale > 1 ? Math.round(values[0]) : values[0] }
  const [small, large] = values.map((value) => formatQuantity(value, quantity))
  return { problem: `${quote(tidy)} could mean ${small} or ${large}; write one of those`, choices: values }
}

/** Writes a value with its unit, to six figures, in a form that `parseQuantity` reads. */
export function formatQuantity(value: number, quantity: Quantity): string {
  switch (quantity) {
    case 'mbps':
      return `${figures(value)} Mbps`
    case 'ms':
      return `${figures(value)} ms`
    case 'seconds':
      return `${figures(value)} s`
    case 'bytes':
      return formatBytes(value)
    case 'share':
      return `${figures(value * 100)}%`
    case 'packets':
      return `${figures(value)} ${value === 1 ? 'packet' : 'packets'}`
    case 'number':
      return figures(value)
  }
}

function figures(value: number): string {
  return String(Number.isInteger(value) ? value : roundToFigures(value, 6))
}

/** Takes the largest unit that shows the size exactly with two decimals. */
function formatBytes(bytes: number): string {
  for (const [index, unit] of ['TiB', 'GiB', 'MiB', 'KiB'].entries()) {
    const size = bytes / 1024 ** (4 - index)
    if (size >= 1 && Number.isInteger(size * 4)) return `${size} ${unit}`
  }
  return `${figures(bytes)} ${bytes === 1 ? 'byte' : 'bytes'}`
}

/** Each way to read digits with commas and points, with a decimal point and no grouping. */
function plainDigits(digits: string): string[] {
  if (/^\d*\.?\d*$/.test(digits)) return [digits]
  const readings: string[] = []
  if (/^(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?$/.test(digits)) {
    readings.push(digits.replaceAll('.', '').replace(',', '.'))
  }
  if (/^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(digits)) readings.push(digits.replaceAll(',', ''))
  return readings
}

/** Rounds off the product's last bit, so that 0.7% is the very number 0.007. Adding 0 turns -0 into 0. */
function rescale(value: number, scale: number): number {
  return (scale === 1 ? value : roundToFigures(value * scale, 15)) + 0
}

function timeFactor(unit: string, perSecond: number): number | undefined {
  const found = SECONDS_BY_UNIT.find(([pattern]) => pattern.test(unit))
  return found && found[1] * perSecond
}

function prefixPower(prefix: string): number {
  return prefix ? 'kmgt'.indexOf(prefix.toLowerCase()) + 1 : 0
}

/** Rates are decimal. A capital B means bytes, unless the whole unit is in capitals (MBPS). */
function rateFactor(unit: string): number | undefined {
  const match = /^([kmg]?)(?:(b|bits?|bytes?)(\/s|\/sec|ps)?)?$/i.exec(unit)
  if (!match) return undefined
  const [, prefix, base = 'b', perSecond] = match
  const inBytes = /^byte/i.test(base) || (base === 'B' && perSecond !== 'PS')
  if (inBytes && !perSecond) return undefined
  return (1000 ** prefixPower(prefix) * (inBytes ? 8 : 1)) / 1e6
}

/** Sizes are binary, as buffers are in the literature: 64K, 64 KB and 64 KiB are all 65,536 bytes. */
function sizeFactor(unit: string): number | undefined {
  const match = /^(?:([kmgt])i?)?(?:b|bytes?)?$/i.exec(unit)
  return match ? 1024 ** prefixPower(match[1] ?? '') : undefined
}
