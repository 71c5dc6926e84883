import type { Scenario } from '../types.ts'
import { HOSTS, link, type LinkFigures } from './parallel-paths.ts'

/** The two paths from A to B. The rival goes from C to D over in3, the bottleneck and out3. */
export function dumbbellPaths(): string[][] {
  return [
    ['in1', 'bottleneck', 'out1'],
    ['in2', 'bottleneck', 'out2'],
  ]
}

/** A host with two paths and a rival with one, which all cross one link. */
export function dumbbell(
  rivalName: string,
  access: LinkFigures,
  bottleneck: LinkFigures,
): Pick<Scenario, 'nodes' | 'links'> {
  return {
    nodes: [
      ...HOSTS,
      { id: 'C', kind: 'host', label: `${rivalName} sender` },
      { id: 'D', kind: 'host', label: `${rivalName} receiver` },
      { id: 'R1', kind: 'router' },
      { id: 'R2', kind: 'router' },
    ],
    links: [
      link('in1', 'A', 'R1', access),
      link('in2', 'A', 'R1', access),
      link('in3', 'C', 'R1', access),
      link('bottleneck', 'R1', 'R2', bottleneck),
      link('out1', 'R2', 'B', access),
      link('out2', 'R2', 'B', access),
      link('out3', 'R2', 'D', access),
    ],
  }
}
