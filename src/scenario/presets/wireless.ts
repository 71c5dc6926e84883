import { roundToFigures } from '../../text/numbers.ts'
import { DEFAULT_PACKET_SIZES } from '../parameters/flows.ts'
import type { ParetoFlow, Scenario, TcpFlow } from '../types.ts'
import { tcpFlow } from './parallel-paths.ts'
import { routedPaths, type RoutedPath } from './routed-paths.ts'

/** Cao et al. 2015, table 1, with the middle of each range. */
const ACCESS_LINKS = [
  { bandwidthMbps: 11, lossRate: 0.015 },
  { bandwidthMbps: 10, lossRate: 0.015 },
  { bandwidthMbps: 2, lossRate: 0.055 },
]
const BAD_SHARE = 0.01
const BAD_TO_GOOD = 0.25
/** Its background traffic takes up to half of a wireless link, and a tenth of that is UDP (section 4.1). */
const UDP_PEAK_SHARE = 0.05

/** What the background traffic is, for the preset's notes and the published claim. */
export const BACKGROUND_NOTE =
  'The paper’s background traffic takes up to half of each wireless link, and is 90% TCP and 10% UDP. Here each path has one TCP Reno flow over its core and wireless link, held back by their loss and not by a Pareto source, and Pareto bursts of 5% of the wireless link.'

const NOTES = `Random loss keeps every window small, and each loss leaves a hole in the receive buffer that holds up the other paths. Compare the schemes, and buffers of 32, 64 and 128 KiB.

From Cao et al. 2015, table 1: 11, 10 and 2 Mbps, a 50 ms core, 64 KiB, 120 s. Its ranges are taken at their middle: 15 ms of access delay; 1.5, 1.5 and 5.5% random loss, on top of 1% in bursts. Not in its text, and chosen here: one wireless hop a path, at the receiver; 100 Mbps wired links; bursts of 4 packets on average; Pareto traffic of shape 1.5, 0.5 s on and 0.5 s off. ${BACKGROUND_NOTE}`

function wirelessPath({ bandwidthMbps, lossRate }: (typeof ACCESS_LINKS)[number]): RoutedPath {
  const goodToBad = roundToFigures((BAD_TO_GOOD * BAD_SHARE) / (1 - BAD_SHARE), 3)
  return {
    entry: { bandwidthMbps: 100, delayMs: 0 },
    core: { bandwidthMbps: 100, delayMs: 50 },
    exit: {
      bandwidthMbps,
      delayMs: 15,
      loss: { model: 'burst', goodToBad, badToGood: BAD_TO_GOOD, rateGood: lossRate, rateBad: 1 },
    },
  }
}

function udpTraffic({ bandwidthMbps }: (typeof ACCESS_LINKS)[number], index: number): ParetoFlow {
  const n = index + 1
  return {
    id: `cross${n}`,
    kind: 'pareto',
    from: `R${n}b`,
    to: 'B',
    rateMbps: roundToFigures(UDP_PEAK_SHARE * bandwidthMbps, 3),
    onMs: 500,
    offMs: 500,
    shape: 1.5,
    packetSizes: DEFAULT_PACKET_SIZES,
    startSeconds: 0,
  }
}

function tcpTraffic(index: number): TcpFlow {
  return tcpFlow({ id: `tcp${index + 1}`, from: `R${index + 1}a`, congestionControl: 'reno' })
}

export function wirelessScenario(): Scenario {
  const run = { title: 'Three lossy wireless paths', notes: NOTES, durationSeconds: 120 }
  const scenario = routedPaths(ACCESS_LINKS.map(wirelessPath), { profile: 'ns-2' }, run)
  const background = [...ACCESS_LINKS.map(udpTraffic), ...ACCESS_LINKS.map((_, index) => tcpTraffic(index))]
  return { ...scenario, flows: [...scenario.flows, ...background] }
}
