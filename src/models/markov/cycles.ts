import { followFullRound, followTimeout, type Chain, type Ledger } from './chain.ts'

interface Cost {
  packets: number
  seconds: number
}

/**
 * The throughput under every largest window, in one pass; the index is the window.
 *
 * Congestion avoidance climbs one window at a time, so the way back to a window w never depends on the windows
 * above it. A cycle from w to w, with w as the limit, is one round and the climb back from wherever its losses
 * lead; its packets over its seconds are the throughput (the renewal-reward theorem). Without the limit, cycles
 * repeat until a round loses nothing, which gives the cost of the step from w to w + 1.
 */
export function throughputByWindow(chain: Chain): Float64Array {
  const { path, losses, firstWindow, lastWindow } = chain
  const climbs: Cost[] = Array.from({ length: firstWindow + 1 }, () => ({ packets: 0, seconds: 0 }))
  const restarts = new Map<number, Cost>()

  function costOfReaching(target: number, follow: (ledger: Ledger) => void): Cost {
    const cost = { packets: 0, seconds: 0 }
    const ledger: Ledger = {
      spend(_phase, _window, _rounds, packets, seconds) {
        cost.packets += packets
        cost.seconds += seconds
      },
      resume(window, chance) {
        cost.packets += chance * (climbs[target].packets - climbs[window].packets)
        cost.seconds += chance * (climbs[target].seconds - climbs[window].seconds)
      },
      timeOut(threshold, chance) {
        if (chance === 0) return
        const slowStartEnd = Math.max(threshold, firstWindow)
        const restart =
          restarts.get(threshold) ??
          costOfReaching(slowStartEnd, (inner) => followTimeout(chain, threshold, 1, inner))
        restarts.set(threshold, restart)
        cost.packets += chance * restart.packets
        cost.seconds += chance * restart.seconds
        ledger.resume(slowStartEnd, chance)
      },
    }
    follow(ledger)
    return cost
  }

  const throughputs = new Float64Array(path.maxWindowPackets + 1)
  for (let window = firstWindow; window <= lastWindow; window++) {
    const cycle = costOfReaching(window, (ledger) => followFullRound(chain, window, 1, ledger))
    throughputs[window] = cycle.packets / cycle.seconds
    climbs.push({
      packets: climbs[window].packets + cycle.packets / losses.none(window),
      seconds: climbs[window].seconds + cycle.seconds / losses.none(window),
    })
  }
  return throughputs.fill(throughputs[lastWindow], lastWindow)
}
