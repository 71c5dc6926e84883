import { RandomStream } from './random.ts'

type Fields = Record<string, unknown>

/** May give an object of the original's class, for its copy to overwrite. */
export type Blanks = (original: object) => object | undefined

function shallowCopy(original: object, blank: object | undefined): object {
  if (blank) return Object.assign(blank, original)
  // Spreading keeps the object in a fast layout, which adding its fields one by one would not.
  return Object.setPrototypeOf({ ...original }, Object.getPrototypeOf(original))
}

/**
 * Copies a running simulation, so that it can go on from here more than once. It relies on the engine's state
 * being objects, arrays and typed arrays whose functions close over nothing that changes.
 * Objects in `shared` are not copied.
 */
export function copyState<T extends object>(root: T, shared: object[] = [], blanks?: Blanks): T {
  const copies = new Map<object, object>(shared.map((value) => [value, value]))
  // A work list and not recursion, as packets and chunks form long chains.
  const unfilled: Fields[] = []

  function copyOf(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value
    let copy = copies.get(value)
    if (copy) return copy
    if (value instanceof RandomStream) copy = value.copy()
    else if (ArrayBuffer.isView(value)) copy = (value as Uint8Array).slice()
    else if (value instanceof Map || value instanceof Set)
      throw new Error('A checkpoint cannot copy a Map or Set')
    else {
      copy = Array.isArray(value) ? value.slice() : shallowCopy(value, blanks?.(value))
      unfilled.push(copy as Fields)
    }
    copies.set(value, copy as object)
    return copy
  }

  const result = copyOf(root) as T
  for (let copy = unfilled.pop(); copy; copy = unfilled.pop()) {
    for (const key of Object.keys(copy)) if (typeof copy[key] === 'object') copy[key] = copyOf(copy[key])
  }
  return result
}
