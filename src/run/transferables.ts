/** The buffers of all typed arrays within a value, each once, for handing it to another thread without a copy. */
export function transferablesOf(value: unknown): ArrayBuffer[] {
  const buffers = new Set<ArrayBuffer>()
  const visit = (part: unknown): void => {
    if (ArrayBuffer.isView(part)) buffers.add(part.buffer as ArrayBuffer)
    else if (typeof part === 'object' && part !== null) Object.values(part).forEach(visit)
  }
  visit(value)
  return [...buffers]
}

/** Empties the typed arrays within a value. Their memory passes to new objects, which the next minor collection frees. */
export function release(value: unknown): void {
  structuredClone(null, { transfer: transferablesOf(value) })
}

/** A copy of plain data in which each typed array has a buffer of its own, no longer than itself. */
export function copyArrays<Value>(value: Value, copies = new Map<unknown, Uint8Array>()): Value {
  if (ArrayBuffer.isView(value)) {
    if (!copies.has(value)) copies.set(value, (value as unknown as Uint8Array).slice())
    return copies.get(value) as Value
  }
  if (Array.isArray(value)) return value.map((part) => copyArrays(part, copies)) as Value
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => [key, copyArrays(part, copies)]),
  ) as Value
}
