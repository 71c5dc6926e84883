import { roundTripMs } from '../../../scenario/path-figures.ts'
import { LIMITS } from '../../../scenario/limits.ts'
import type { Path } from '../../sctp/path.ts'
import type { Scheduler } from '../../sctp/roles.ts'
import type { SenderState } from '../../sctp/sender-state.ts'
import { FULL_CHUNK_BYTES, MTU_BYTES } from '../../../run/sizes.ts'
import { CutCause } from '../../../run/codes.ts'

/** What the engine needs from the analytic models and the sandbox, which it may not import. */
export interface Services {
  /** The best split of a buffer among paths, in packets. */
  staticWindowLimits(
    paths: { bandwidthPacketsPerSecond: number; delaySeconds: number; lossProbability: number }[],
    bufferPackets: number,
  ): number[]
  /** Only for a scenario that has code. */
  scriptedScheduler?(state: SenderState): Scheduler
}

/** Every change to a cwnd passes through here, so that window management can refuse part of a rise. */
export interface WindowBudget {
  setWindow(path: Path, wantedBytes: number): void
}

class Unmanaged implements WindowBudget {
  setWindow(path: Path, wantedBytes: number): void {
    path.cwndBytes = wantedBytes
  }
}

function modelOf({ figures }: Path): Parameters<Services['staticWindowLimits']>[0][number] {
  return {
    bandwidthPacketsPerSecond: (Math.max(figures.bandwidthMbps, LIMITS.minMbps) * 1e6) / (8 * MTU_BYTES),
    delaySeconds: roundTripMs(figures) / 1000,
    lossProbability: figures.lossRate,
  }
}

/** The bandwidth-delay product, and the packet being sent. */
function pipeBytes(path: Path): number {
  const { bandwidthPacketsPerSecond, delaySeconds } = modelOf(path)
  return Math.ceil(bandwidthPacketsPerSecond * delaySeconds + 1 - 1e-9) * FULL_CHUNK_BYTES
}

/** Keeps each window within its pipe, and their sum within the receive buffer (Wallace and Shami 2014, §5). */
abstract class Managed implements WindowBudget {
  private readonly pipesBytes: number[]

  constructor(protected readonly state: SenderState) {
    this.pipesBytes = state.paths.map(pipeBytes)
    for (const path of state.paths) {
      path.cwndBytes = FULL_CHUNK_BYTES
      path.windowLimitBytes = Math.min(this.pipesBytes[path.index], state.flow.receiveBufferBytes)
    }
  }

  /** How much of its window one path must give up to another. */
  protected abstract yieldsBytes(giver: Path, taker: Path): number
  /** The window up to which a path may take from others. */
  protected abstract claimBytes(taker: Path): number
  /** The paths, in the order in which they give. */
  protected abstract readonly givers: Path[]

  setWindow(path: Path, wantedBytes: number): void {
    const { state } = this
    const wanted = Math.min(wantedBytes, this.pipesBytes[path.index])
    let roomBytes = state.flow.receiveBufferBytes
    for (const other of state.paths) if (other !== path) roomBytes -= other.cwndBytes
    for (const giver of this.givers) {
      const shortBytes = Math.min(wanted, this.claimBytes(path)) - roomBytes
      const givenBytes = giver === path ? 0 : Math.min(shortBytes, this.yieldsBytes(giver, path))
      if (givenBytes <= 0 || wanted <= path.cwndBytes) continue
      giver.cwndBytes -= givenBytes
      roomBytes += givenBytes
      state.noteCut(giver, CutCause.WindowManagement, giver.cwndBytes + givenBytes)
    }
    path.cwndBytes = Math.max(FULL_CHUNK_BYTES, Math.min(wanted, roomBytes))
  }
}

/** A path grows at the expense of those ranked below it: by bandwidth, then by delay. */
class Dynamic extends Managed {
  protected readonly givers = this.state.paths.toSorted(
    (a, b) =>
      a.figures.bandwidthMbps - b.figures.bandwidthMbps ||
      b.figures.delayMs - a.figures.delayMs ||
      b.index - a.index,
  )

  protected yieldsBytes(giver: Path, taker: Path): number {
    return this.givers.indexOf(giver) < this.givers.indexOf(taker) ? giver.cwndBytes - FULL_CHUNK_BYTES : 0
  }

  protected claimBytes(): number {
    return Infinity
  }
}

/** A path may pass its limit while there is room, and gives the excess back to one that is below its own. */
class Static extends Managed {
  protected readonly givers = this.state.paths

  constructor(state: SenderState, limitsPackets: number[]) {
    super(state)
    for (const path of state.paths) path.windowLimitBytes = limitsPackets[path.index] * FULL_CHUNK_BYTES
  }

  protected yieldsBytes(giver: Path): number {
    return giver.cwndBytes - giver.windowLimitBytes
  }

  protected claimBytes(taker: Path): number {
    return taker.windowLimitBytes
  }
}

function staticLimitsPackets({ options, paths, flow }: SenderState, services: Services): number[] {
  if (options.windowLimitsPackets.length > 0) return options.windowLimitsPackets
  return services.staticWindowLimits(paths.map(modelOf), Math.floor(flow.receiveBufferBytes / MTU_BYTES))
}

/** Also gives each path its initial window. */
export function createWindowBudget(state: SenderState, services: Services): WindowBudget {
  const { windowManagement } = state.options
  const budget =
    windowManagement === 'none'
      ? new Unmanaged()
      : windowManagement === 'dynamic'
        ? new Dynamic(state)
        : new Static(state, staticLimitsPackets(state, services))
  for (const path of state.paths) budget.setWindow(path, state.rules.initialCwndBytes)
  return budget
}
