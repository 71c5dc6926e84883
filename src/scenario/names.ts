import type { NetworkNode } from './types.ts'

export function nodeName(node: NetworkNode): string {
  return node.label?.trim() || node.id
}

/** People count paths from 1; scenarios and traces count them from 0. */
export function pathName(index: number): string {
  return `Path ${index + 1}`
}
