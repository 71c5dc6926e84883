import { updateFlow, updateOptions } from '../../../../scenario/edits/flows.ts'
import { updateLink } from '../../../../scenario/edits/links.ts'
import { withScheme } from '../../../../scenario/edits/scheme.ts'
import {
  type FlowSettings,
  type LinkFigures,
  parallelPaths,
  type RunSettings,
} from '../../../../scenario/presets/parallel-paths.ts'
import type { FlowOptions, Scenario } from '../../../../scenario/types.ts'
import type { Condition, FirstMoment } from '../lesson.ts'

export const SCHEME = 'flows.main.scheme'
export const BUFFER = 'flows.main.receiveBufferBytes'
export const QUEUE = 'links.p1.queuePackets'
export const option = (name: keyof FlowOptions): string => `flows.main.options.${name}`

/** A phone that sends to a server. Cellular is always the first path, so that it keeps its colour. */
export function phone(paths: LinkFigures[], flow: FlowSettings, run: RunSettings): Scenario {
  return {
    ...parallelPaths(paths, { pathLabels: ['Cellular', 'Wi-Fi'].slice(0, paths.length), ...flow }, run),
    nodes: [
      { id: 'A', kind: 'host', label: 'Phone', icon: 'phone' },
      { id: 'B', kind: 'host', label: 'Server', icon: 'server' },
    ],
  }
}

export const withBuffer = (kib: number, scenario: Scenario): Scenario =>
  updateFlow(scenario, 'main', { receiveBufferBytes: kib * 1024 })

export const withOptions = (options: Partial<FlowOptions>, scenario: Scenario): Scenario =>
  updateOptions(scenario, 'main', options)

export const under = (scheme: string, scenario: Scenario): Scenario => withScheme(scenario, 'main', scheme)

/** The network of Khan 2017, with another rate for its first path. */
export const withCellularAt = (bandwidthMbps: number): Scenario =>
  phone(
    [bandwidthMbps, 1].map((rate) => ({ bandwidthMbps: rate, delayMs: 45 })),
    { profile: 'ns-2' },
    { title: bandwidthMbps === 1 ? 'Equal paths' : `Cellular at ${bandwidthMbps} Mbps`, durationSeconds: 20 },
  )

export const equal = withCellularAt(1)
export const unequal = withCellularAt(0.2)

export const losing = (link: string, packets: number[], scenario: Scenario): Scenario =>
  updateLink(scenario, link, { loss: { model: 'list', packets } })

/** The packet with this progress along its link is well inside its pipe. */
export const inTheClear = (along: string): Condition[] => [
  [along, '>', 0.1],
  [along, '<', 0.9],
]

/** The window has left Wi-Fi empty, while the packet that is needed crosses Cellular. */
export const stallAfter = (after: number, ...more: Condition[]): FirstMoment => ({
  after,
  where: [['blocked', '=', 1], ['crossing2', '=', 0], ...inTheClear('missingAlong1'), ...more],
})

/** Such a moment of `unequal`, at which every place in the buffer is taken or reserved. */
export const midStall = stallAfter(16.8, ['freePlaces', '=', 0])
