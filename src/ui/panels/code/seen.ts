import type { SchedulerView } from '../../../run/scheduler-fields.ts'
import { formatNumber } from '../../../text/numbers.ts'

export interface SeenRow {
  name: string
  /** One for each path, or a single one of the flow. */
  values: string[]
  /** The code has its name in it. */
  isUsed: boolean
}

const show = (value: number | boolean | null): string =>
  typeof value === 'number' && Number.isFinite(value) ? formatNumber(value, 5) : String(value)

/** The arguments of a call as rows of a table. Whether a path has room always matters. */
export function seenRows({ paths, flow }: SchedulerView, code: string): SeenRow[] {
  const words = new Set([...(code.match(/\w+/g) ?? []), 'hasRoom'])
  const ofPaths = (Object.keys(paths[0]) as (keyof (typeof paths)[0])[]).map((name) => ({
    name,
    values: paths.map((path) => show(path[name])),
    isUsed: words.has(name),
  }))
  const ofFlow = Object.entries(flow).map(([name, value]) => ({
    name: `flow.${name}`,
    values: [show(value)],
    isUsed: words.has(name),
  }))
  return [...ofPaths, ...ofFlow]
}
