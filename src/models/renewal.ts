import {
  checkWindowedPath,
  longestTimeoutSeconds,
  losslessThroughput,
  NEGLIGIBLE_LOSS,
  roundTripSeconds,
  timeoutDoublings,
  timeoutSeconds,
  type WindowedPath,
} from './path.ts'
import { chanceOfAnyLoss, log2 } from './series.ts'

/**
 * Packets received a second, by the renewal model of Wallace and Shami 2014 (eq. 55): the mean cycle from one
 * loss to the next. It assumes correlated loss. Throws `ModelError`.
 */
export function renewalThroughput(path: WindowedPath): number {
  checkWindowedPath(path)
  const { lossProbability: loss, maxWindowPackets: limit } = path
  if (loss < NEGLIGIBLE_LOSS) return losslessThroughput(path, limit)
  if (loss === 1) return 0

  const packetsBeforeLoss = (1 - loss) / loss
  // Eq. 33 for the peak; eqs. 34 and 41 for the rounds, to which the round of recovery is added.
  const freePeak = Math.max(1, Math.sqrt((8 * packetsBeforeLoss) / 3 + 1 / 9) - 1 / 3)
  const peak = Math.min(freePeak, limit)
  const rounds = 1 + (freePeak < limit ? peak / 2 + 1 : packetsBeforeLoss / limit + limit / 8 + 3 / 4)
  const meanWindow = (packetsBeforeLoss + peak) / rounds
  const roundSeconds = roundTripSeconds(path, meanWindow)

  const timeouts = timeoutChance(loss, peak)
  const restartSeconds = backOffSeconds(path, meanWindow) + Math.max(1, log2(peak)) * roundSeconds
  const packets = packetsBeforeLoss + peak / 2 + timeouts * (peak - 1)
  return packets / (rounds * roundSeconds + timeouts * restartSeconds)
}

/** Eq. 44. With four packets or fewer, too few arrive for a fast retransmit. */
function timeoutChance(loss: number, peakPackets: number): number {
  if (peakPackets <= 4) return 1
  const inFour = chanceOfAnyLoss(loss, 4)
  const inWindow = chanceOfAnyLoss(loss, peakPackets)
  return (inFour * (1 - inFour + inWindow)) / inWindow
}

/** Eq. 46, with its geometric series summed term by term: the closed form is 0/0 at a loss of one half. */
function backOffSeconds(path: WindowedPath, windowPackets: number): number {
  const loss = path.lossProbability
  const firstSeconds = timeoutSeconds(path, windowPackets)
  let seconds = 0
  let reached = 1
  let waitSeconds = firstSeconds
  for (let left = timeoutDoublings(path, firstSeconds); left > 0; left--) {
    seconds += reached * (1 - loss) * waitSeconds
    reached *= loss
    waitSeconds *= 2
  }
  return seconds + (reached * longestTimeoutSeconds(path)) / (1 - loss)
}
