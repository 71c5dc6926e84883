import type { CbrFlow, Scenario } from '../types.ts'
import { parallelPaths, type FlowSettings } from './parallel-paths.ts'
import { routedPaths } from './routed-paths.ts'

export type ThesisNetwork = 'direct' | 'routers' | 'cross-traffic'

const BANDWIDTHS_MBPS = [0.2, 1, 0.5]
const DELAY_MS = 45
const ACCESS = { bandwidthMbps: 10, delayMs: 1 }
const CROSS_SHARE = 0.25
/** Sources that start together lock their links in step, and then the order of exact ties steers the run. */
const CROSS_STAGGER_MS = 13.7

const LOOK_FOR: Record<ThesisNetwork, string> = {
  direct:
    'Chunks that are late on the slow path are sent again on a faster one, with no window cut. Switch to CMT to see the receive buffer block instead.',
  routers:
    'The queue now builds at the first router of a path, where the link narrows. Compare the goodput with the direct network, and with CMT.',
  'cross-traffic':
    'Other packets share the middle link of each path, so less is left for the transfer. Compare the goodput with CMT.',
}
const TITLES: Record<ThesisNetwork, string> = {
  direct: 'direct',
  routers: 'through routers',
  'cross-traffic': 'with cross traffic',
}
const FIGURES: Record<ThesisNetwork, string> = { direct: '4.3', routers: '4.4', 'cross-traffic': '4.5' }

/** One of the six networks of Khan 2017, section 4.2. */
export function thesisScenario(pathCount: 2 | 3, network: ThesisNetwork): Scenario {
  const bandwidths = BANDWIDTHS_MBPS.slice(0, pathCount)
  const crossed = network === 'cross-traffic'
  const flow: FlowSettings = { scheme: 'smt-mfr', profile: 'ns-2', startSeconds: crossed ? 0.5 : 0 }
  const title = `${pathCount === 2 ? 'Two' : 'Three'} paths, ${TITLES[network]}`
  const run = { title, notes: notes(pathCount, network), durationSeconds: 60 }
  if (network === 'direct')
    return parallelPaths(
      bandwidths.map((bandwidthMbps) => ({ bandwidthMbps, delayMs: DELAY_MS })),
      flow,
      run,
    )
  const delayMs = DELAY_MS - 2 * ACCESS.delayMs
  const scenario = routedPaths(
    bandwidths.map((bandwidthMbps) => ({ entry: ACCESS, core: { bandwidthMbps, delayMs }, exit: ACCESS })),
    flow,
    run,
  )
  return crossed ? { ...scenario, flows: [...scenario.flows, ...bandwidths.map(crossTraffic)] } : scenario
}

function crossTraffic(bandwidthMbps: number, index: number): CbrFlow {
  const n = index + 1
  return {
    id: `cross${n}`,
    kind: 'cbr',
    from: `R${n}a`,
    to: `R${n}b`,
    rateMbps: bandwidthMbps * CROSS_SHARE,
    packetBytes: 1000,
    startSeconds: Math.round(index * CROSS_STAGGER_MS * 1000) / 1e6,
  }
}

function notes(pathCount: number, network: ThesisNetwork): string {
  const ours = [
    '60 s',
    'queues of 50 packets',
    pathCount === 3 && 'a third path of 0.5 Mbps',
    network !== 'direct' && 'two routers a path behind 10 Mbps access links',
    network === 'cross-traffic' &&
      'cross traffic at a quarter of each link in 1000-byte packets, out of step and with a lead of about 0.5 s',
  ].filter(Boolean)
  return `${LOOK_FOR[network]}\n\nFrom Khan 2017, figure ${FIGURES[network]} and tables 4.1 and 4.2: SMT-MFR, 0.2 and 1 Mbps, 45 ms, 64 KiB. Not in its text, and chosen here: ${ours.join('; ')}.`
}
