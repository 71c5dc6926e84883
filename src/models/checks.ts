/** An argument that a model cannot take. The message names it and says what would do. */
export class ModelError extends RangeError {
  override name = 'ModelError'
}

function refuse(name: string, expected: string, found: unknown): never {
  const shown =
    typeof found === 'string'
      ? JSON.stringify(found.slice(0, 40))
      : typeof found === 'object' && found !== null
        ? 'an object'
        : String(found)
  throw new ModelError(`${name} must be ${expected}; found ${shown}`)
}

export function checkObject(name: string, value: unknown): void {
  if (typeof value !== 'object' || value === null) refuse(name, 'an object', value)
}

export function checkNumber(
  name: string,
  value: number,
  range: string,
  inRange: (value: number) => boolean,
): void {
  if (!Number.isFinite(value) || !inRange(value)) refuse(name, `a number ${range}`, value)
}

export function checkPackets(name: string, value: number): void {
  if (!Number.isSafeInteger(value) || value < 1) refuse(name, 'a whole number of packets, 1 or more', value)
}

export function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) refuse(name, choices.map((choice) => `"${choice}"`).join(' or '), value)
}
