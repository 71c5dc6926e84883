/** Each object that fields and elements lead to from `root`, itself included, other than through those in `shared`. */
export function reachableFrom(root: object, shared: object[]): object[] {
  const seen = new Set([root, ...shared])
  const found = [root]
  for (const part of found) {
    if (ArrayBuffer.isView(part)) continue
    for (const field of Object.values(part)) {
      if (typeof field !== 'object' || field === null || seen.has(field)) continue
      seen.add(field)
      found.push(field)
    }
  }
  return found
}
