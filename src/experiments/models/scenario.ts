import { chunkBytes } from '../../engine/schemes/settings.ts'
import { roundTripSeconds } from '../../models/path.ts'
import { renewalThroughput } from '../../models/renewal.ts'
import { LIMITS } from '../../scenario/limits.ts'
import { PARAMETERS } from '../../scenario/parameters.ts'
import { parallelPaths, sctpFlow } from '../../scenario/presets/parallel-paths.ts'
import type { Scenario } from '../../scenario/types.ts'
import { packetsIn, toWindowedPath, type ModelInputs, type PathInputs } from './inputs.ts'

/** The models describe the steady state, so a run must dwarf its handshake and first slow start. */
const FEWEST_ROUNDS = 500

/**
 * The scenario that keeps to the models' assumptions: the SCTP of the papers, independent loss, a queue that
 * holds any window, no waiting in the receive buffer, an ack for each packet and a fast retransmit after four.
 */
export function matchingScenario({ paths, bufferBytes }: ModelInputs): Scenario {
  const bufferPackets = packetsIn(bufferBytes)
  const profile = 'ns-2'
  const receiveBufferBytes = Math.max(
    PARAMETERS.flow.receiveBufferBytes.min,
    bufferPackets * chunkBytes(sctpFlow([], { profile })),
  )
  const links = paths.map(({ bandwidthMbps, delayMs, lossRate }) => ({
    bandwidthMbps,
    delayMs,
    queuePackets: Math.min(2 * bufferPackets + 10, PARAMETERS.link.queuePackets.max),
    loss: { model: 'uniform' as const, rate: lossRate },
  }))
  const options = {
    unordered: true,
    delayedAcks: false,
    fastRetransmitThreshold: 4,
    heartbeatIntervalSeconds: 0,
  }
  const scheme = paths.length > 1 ? 'cmt' : 'sctp'
  return parallelPaths(
    links,
    { scheme, profile, receiveBufferBytes, options },
    { title: 'As the models assume' },
  )
}

/** One path alone, for long enough to carry about this many packets. */
export function measuringScenario(inputs: PathInputs, packets: number): Scenario {
  const path = toWindowedPath(inputs)
  const seconds = Math.max(packets / renewalThroughput(path), FEWEST_ROUNDS * roundTripSeconds(path, 1))
  const scenario = matchingScenario({ paths: [inputs], bufferBytes: inputs.bufferBytes })
  return { ...scenario, durationSeconds: Math.min(seconds, LIMITS.durationSeconds) }
}
