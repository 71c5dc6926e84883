import type { Link, NetworkNode, Scenario } from '../types.ts'
import {
  HOSTS,
  link,
  scenarioOf,
  sctpFlow,
  type FlowSettings,
  type LinkFigures,
  type RunSettings,
} from './parallel-paths.ts'

/** The three links of a path: from the sender to a router, between two routers, and on to the receiver. */
export type RoutedPath = Record<'entry' | 'core' | 'exit', LinkFigures>

/** Path n runs from A over links `in`n, `p`n and `out`n, through routers R`n`a and R`n`b, to B. */
export function routedPaths(paths: RoutedPath[], flow: FlowSettings, run: RunSettings): Scenario {
  const routers: NetworkNode[] = []
  const routes = paths.map(({ entry, core, exit }, index): Link[] => {
    const n = index + 1
    const [first, second] = [`R${n}a`, `R${n}b`]
    routers.push({ id: first, kind: 'router' }, { id: second, kind: 'router' })
    return [
      link(`in${n}`, 'A', first, entry),
      link(`p${n}`, first, second, core),
      link(`out${n}`, second, 'B', exit),
    ]
  })
  const main = sctpFlow(
    routes.map((route) => route.map(({ id }) => id)),
    flow,
  )
  return scenarioOf({ nodes: [...HOSTS, ...routers], links: routes.flat(), flows: [main] }, run)
}
