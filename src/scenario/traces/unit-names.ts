import { parseQuantity } from '../units.ts'

export const RATE_UNITS = ['Mbps', 'kbit/s', 'bit/s', 'Gbit/s', 'B/s', 'kB/s', 'MB/s']
export const AMOUNT_UNITS = ['B', 'kB', 'bit']
export const TIME_UNITS = ['s', 'ms', 'us', 'ns', 'min', 'h', 'd']

/** "mbit_s", "Mbits/sec" and "kilobytes per second" as `parseQuantity` knows them. */
function spelled(text: string): string {
  return text
    .replace(/(kilo|mega|giga) ?(?=bit|byte)/gi, (prefix) => prefix[0])
    .replace(/(?:\s*\/\s*|[ _]per[ _]|(?<=bits?|bytes?)[ _])s(?:ec|econd)?(?![a-z])/gi, '/s')
}

/** How many Mbps one of that unit is. */
export function mbpsPer(unit: string): number | undefined {
  const binary = /^([kmg])i(b.*)$/i.exec(unit)
  if (binary)
    return (mbpsPer(binary[2]) ?? NaN) * 1024 ** ('kmg'.indexOf(binary[1].toLowerCase()) + 1) || undefined
  return /^[a-z]/i.test(unit) ? parseQuantity(`1 ${spelled(unit)}`, 'mbps').value : undefined
}

/** The same for an amount of data. "kbit" and "Mbit" are rates, as in Linux's traffic control. */
export function kilobitsPer(unit: string): number | undefined {
  const isAmount = /^([kKMG]i?)?B$/.test(unit) || /^(([kmg]i?)?bytes?|bits?)$/i.test(unit)
  return isAmount ? 1000 * (mbpsPer(`${unit}/s`) as number) : undefined
}

export function msPer(unit: string): number | undefined {
  if (/^(ns|nanos(econds?)?)$/i.test(unit)) return 1e-6
  if (/^micros(econds?)?$/i.test(unit)) return 1e-3
  if (/^millis$/i.test(unit)) return 1
  if (/^(d|days?)$/i.test(unit)) return 86_400_000
  return /^\p{L}/u.test(unit) ? parseQuantity(`1 ${unit}`, 'ms').value : undefined
}

/** The words of a column's name, be it "DL_bitrate", "rateMbps" or "Time (s)". */
export function wordsOf(name: string): string[] {
  return spelled(name.replace(/([a-z]{2}|\bt)([A-Z])/g, '$1 $2')).match(/[\p{L}/]+/gu) ?? []
}

/** "Mb" and "bytes" are left out, as they may be amounts. */
export function rateUnitIn(name: string): string | undefined {
  return wordsOf(name)
    .map((word) => word.replace(/^\p{L}+\/(?=\p{L}{2})/u, ''))
    .find((word) => /(ps|\/s|^[kmg]bit)$/i.test(word) && mbpsPer(word) !== undefined)
}

export function timeUnitIn(name: string): string | undefined {
  const words = wordsOf(name).flatMap((word) => (/^t(ime)?\//i.test(word) ? word.split('/') : word))
  // "Time of day" is not in days, and "mm:ss" or "h:m:s" names a form.
  return /:|of.day/i.test(name) ? undefined : words.findLast((word) => msPer(word) !== undefined)
}
