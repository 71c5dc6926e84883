/**
 * The chain of Wallace and Shami 2014, section 4.3, whose step is one round. Every cycle in it passes through
 * a full window in congestion avoidance (or stays in the last back-off), so the chain is walked from one full
 * window to the next, and a ledger is told what happens on the way. No matrix is ever built.
 */
import {
  longestTimeoutSeconds,
  roundTripSeconds,
  timeoutDoublings,
  timeoutSeconds,
  type WindowedPath,
} from '../path.ts'
import { tabulateLosses, type Losses } from './losses.ts'

export const PHASES = ['avoidance', 'recovery', 'slowStart', 'backOff'] as const
export type Phase = (typeof PHASES)[number]

export interface Chain {
  path: WindowedPath
  losses: Losses
  /** Where slow start begins: 2, or 1 if that is the largest window. */
  firstWindow: number
  /** The largest window that the sender reaches often enough to matter. */
  lastWindow: number
}

/** Each amount is an expectation: it has been multiplied by the chance of getting there. */
export interface Ledger {
  spend(phase: Phase, window: number, rounds: number, packets: number, seconds: number): void
  /** The sender is back in congestion avoidance with this window full. */
  resume(window: number, chance: number): void
  /** The timer has expired; `followTimeout` tells the rest. */
  timeOut(threshold: number, chance: number): void
}

/** A window is out of reach when the climb to it from half its size is this unlikely. */
const NEGLIGIBLE_CLIMB = 1e-20

/** For a loss probability strictly between 0 and 1. */
export function buildChain(path: WindowedPath): Chain {
  const firstWindow = Math.min(2, path.maxWindowPackets)
  const lastWindow = lastWindowOf(path)
  const losses = tabulateLosses(path.lossModel ?? 'independent', path.lossProbability, lastWindow)
  return { path, losses, firstWindow, lastWindow }
}

function lastWindowOf({ lossProbability, maxWindowPackets }: WindowedPath): number {
  const allArrive = [1]
  let climb = 1
  for (let window = 1; window < maxWindowPackets; window++) {
    allArrive.push(allArrive[window - 1] * (1 - lossProbability))
    climb *= allArrive[window]
    if (window % 2 === 0) climb /= allArrive[window / 2]
    if (climb < NEGLIGIBLE_CLIMB) return window + 1
  }
  return maxWindowPackets
}

/** The largest power of two within half the window, and at least 1. */
function thresholdAfter(window: number): number {
  return window < 4 ? 1 : 1 << (30 - Math.clz32(window))
}

/** One round with a full window, and the recovery from its losses. A round without loss is not followed. */
export function followFullRound(chain: Chain, window: number, chance: number, ledger: Ledger): void {
  const byShortfall = spendRound(chain, 'avoidance', window, chance, ledger).slice(0, window)
  for (let lost = 1; lost < byShortfall.length; lost++) byShortfall[lost] *= chance
  followRecovery(chain, window, byShortfall, ledger)
}

/** From the first packet after a timeout, through back-off and slow start, to a full window or a new timeout. */
export function followTimeout(chain: Chain, threshold: number, chance: number, ledger: Ledger): void {
  const { path, firstWindow } = chain
  followBackOff(chain, chance, ledger)
  let window = firstWindow
  let climbing = chance * (1 - path.lossProbability)
  for (; window < threshold; window *= 2) {
    const byCount = spendRound(chain, 'slowStart', window, climbing, ledger)
    for (let lost = 1; lost < Math.min(window, byCount.length); lost++) {
      const byShortfall = new Float64Array(lost + 1)
      byShortfall[lost] = climbing * byCount[lost]
      followRecovery(chain, 2 * window - lost, byShortfall, ledger)
    }
    climbing *= byCount[0]
  }
  ledger.resume(window, climbing)
}

/** A round that sends its whole window times out only if it loses all of it. Returns `Losses.byCount`. */
function spendRound(
  chain: Chain,
  phase: Phase,
  window: number,
  chance: number,
  ledger: Ledger,
): Float64Array {
  const { path, losses } = chain
  const byCount = losses.byCount(window)
  const allLost = byCount.at(window) ?? 0
  const seconds = (1 - allLost) * roundTripSeconds(path, window) + allLost * timeoutSeconds(path, window)
  ledger.spend(phase, window, chance, chance * losses.meanDelivered(window), chance * seconds)
  ledger.timeOut(thresholdAfter(window), chance * allLost)
  return byCount
}

/** Each recovering round halves the window (upwards), and recovery goes on while rounds lose packets. */
function followRecovery(chain: Chain, window: number, byShortfall: Float64Array, ledger: Ledger): void {
  if (byShortfall.length < 2) return
  const { path, losses } = chain
  let rounds = 0
  let packets = 0
  for (let shortfall = 1; shortfall < byShortfall.length; shortfall++) {
    rounds += byShortfall[shortfall]
    packets += byShortfall[shortfall] * losses.meanDelivered(window - shortfall)
  }
  if (rounds === 0) return
  const half = Math.ceil(window / 2)
  const byCount = losses.repairable(byShortfall, window, half)
  let repaired = 0
  for (let lost = 0; lost < byCount.length; lost++) repaired += byCount[lost]
  const timedOut = Math.max(0, rounds - repaired)
  const seconds = repaired * roundTripSeconds(path, window) + timedOut * timeoutSeconds(path, window)
  ledger.spend('recovery', window, rounds, packets, seconds)
  ledger.timeOut(thresholdAfter(window), timedOut)
  ledger.resume(half, byCount[0])
  followRecovery(chain, half, byCount, ledger)
}

/** Single packets until one arrives. A second timeout in a row sets the threshold to 1: no slow start follows. */
function followBackOff({ path, firstWindow }: Chain, chance: number, ledger: Ledger): void {
  const loss = path.lossProbability
  const firstSeconds = timeoutSeconds(path, 1)
  const doublings = timeoutDoublings(path, firstSeconds)
  let reached = chance
  let doubledSeconds = firstSeconds
  for (let timeouts = 1; timeouts <= doublings; timeouts++) {
    doubledSeconds *= 2
    const waitSeconds = timeouts + 1 < doublings ? doubledSeconds : longestTimeoutSeconds(path)
    const rounds = timeouts < doublings ? reached : reached / (1 - loss)
    const seconds = (1 - loss) * roundTripSeconds(path, 1) + loss * waitSeconds
    ledger.spend('backOff', 1, rounds, rounds * (1 - loss), rounds * seconds)
    reached *= loss
  }
  ledger.resume(firstWindow, chance * loss)
}
