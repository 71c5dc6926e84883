import type { Phase } from '../markov/chain.ts'
import type { WindowedPath } from '../path.ts'

interface State {
  phase: Phase
  window: number
  sent: number
  threshold?: number
  timeouts?: number
}

/** The Markov model state by state, sharing no code with the solver: slow, and easy to check by eye. */
export function wholeChain(path: Required<WindowedPath>) {
  const { bandwidthPacketsPerSecond: b, delaySeconds: d, lossProbability: p, maxWindowPackets: limit } = path
  const rtt = (w: number) => Math.max(d + 1 / b, w / b)
  const rto = (w: number) => Math.min(3 * rtt(w), path.rtoMaxSeconds)
  const doublings = Math.max(1, Math.floor(Math.log2(path.rtoMaxSeconds / rto(1))))
  const choose = (n: number, k: number): number => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k)
  const chanceOf = (lost: number, sent: number) =>
    (1 - p) ** (sent - lost) *
    (path.lossModel === 'independent' ? choose(sent, lost) * p ** lost : lost === 0 ? 1 : p)

  const avoid = (window: number, sent = window): State => ({
    phase: sent < window ? 'recovery' : 'avoidance',
    window,
    sent,
  })
  const slowStart = (window: number, threshold: number): State =>
    window >= threshold ? avoid(window) : { phase: 'slowStart', window, sent: window, threshold }
  const backOff = (timeouts: number, threshold: number): State => ({
    phase: 'backOff',
    window: 1,
    sent: 1,
    threshold,
    timeouts,
  })

  function step({ phase, window: w, sent, threshold = 1, timeouts = 0 }: State, g: number): [State, number] {
    const half = Math.ceil(w / 2)
    if (phase === 'backOff') {
      if (g === 0) return [slowStart(Math.min(2, limit), threshold), rtt(1)]
      const wait = timeouts + 1 < doublings ? 2 ** timeouts * rto(1) : path.rtoMaxSeconds
      return [backOff(Math.min(timeouts + 1, doublings), 1), wait]
    }
    if (phase === 'avoidance' && g < w) return [g ? avoid(w, w - g) : avoid(Math.min(w + 1, limit)), rtt(w)]
    if (phase === 'recovery' && sent - g >= 4 && g < half) return [avoid(half, half - g), rtt(w)]
    if (phase === 'slowStart' && g < w) {
      return [g ? avoid(2 * w - g, 2 * (w - g)) : slowStart(2 * w, threshold), rtt(w)]
    }
    return [backOff(1, Math.max(1, 2 ** Math.floor(Math.log2(w / 2)))), rto(w)]
  }

  const states = [backOff(1, 1)]
  const indexes = new Map([[JSON.stringify(states[0]), 0]])
  const rows = []
  for (const state of states) {
    const row = Array.from({ length: state.sent + 1 }, (_, lost) => {
      const [next, seconds] = step(state, lost)
      const key = JSON.stringify(next)
      if (!indexes.has(key)) indexes.set(key, states.push(next) - 1)
      return { target: indexes.get(key)!, chance: chanceOf(lost, state.sent), seconds, lost }
    })
    rows.push(row)
  }
  return { states, rows }
}

/** Solves the chain by plain iteration. */
export function solveWholeChain(path: Required<WindowedPath>) {
  const { states, rows } = wholeChain(path)
  let shares = states.map(() => 1 / states.length)
  for (let change = 1; change > 1e-14;) {
    const next = shares.map((share) => share / 2)
    rows.forEach((row, from) => row.forEach((to) => (next[to.target] += (shares[from] * to.chance) / 2)))
    change = next.reduce((sum, share, index) => sum + Math.abs(share - shares[index]), 0)
    shares = next
  }
  let packets = 0
  let seconds = 0
  rows.forEach((row, from) => {
    for (const outcome of row) {
      packets += shares[from] * outcome.chance * (states[from].sent - outcome.lost)
      seconds += shares[from] * outcome.chance * outcome.seconds
    }
  })
  return { states, shares, throughput: packets / seconds }
}
