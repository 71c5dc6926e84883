/** One way in which a round can end. */
export interface Outcome<State> {
  chance: number
  next: State
  seconds: number
}

export interface RoundChain<State> {
  start: State
  /** Equal for states that behave alike. */
  key(state: State): number
  meanPackets(state: State): number
  outcomes(state: State): Outcome<State>[]
}

interface Row {
  targets: Int32Array
  chances: Float64Array
  packets: number
  seconds: number
}

const SETTLED = 1e-11
/** Part of the distribution stays put at each step, so that a periodic chain settles too. */
const INERTIA = 0.1

/** Packets a second in the long run, from the stationary distribution of the states that can be reached. */
export function longRunThroughput<State>(chain: RoundChain<State>): number {
  const rows = explore(chain)
  const shares = settle(rows)
  const mean = (amount: 'packets' | 'seconds'): number =>
    rows.reduce((sum, row, index) => sum + shares[index] * row[amount], 0)
  return mean('packets') / mean('seconds')
}

function explore<State>(chain: RoundChain<State>): Row[] {
  const states = [chain.start]
  const indexes = new Map([[chain.key(chain.start), 0]])
  const rows: Row[] = []
  for (const state of states) {
    const chances = new Map<number, number>()
    let seconds = 0
    for (const outcome of chain.outcomes(state)) {
      if (outcome.chance <= 0) continue
      const key = chain.key(outcome.next)
      const target = indexes.get(key) ?? states.push(outcome.next) - 1
      indexes.set(key, target)
      chances.set(target, (chances.get(target) ?? 0) + outcome.chance)
      seconds += outcome.chance * outcome.seconds
    }
    const targets = new Int32Array([...chances.keys()])
    const packets = chain.meanPackets(state)
    rows.push({ targets, chances: new Float64Array([...chances.values()]), packets, seconds })
  }
  return rows
}

/** Moves each state's share on in place, so that one sweep carries it along a whole run of states. */
function settle(rows: Row[]): Float64Array {
  const waiting = new Float64Array(rows.length)
  const shares = new Float64Array(rows.length)
  waiting[0] = 1
  for (let change = 1; change > SETTLED;) {
    change = 0
    for (let index = 0; index < rows.length; index++) {
      const { targets, chances } = rows[index]
      const moving = waiting[index] * (1 - INERTIA)
      waiting[index] -= moving
      change += Math.abs(moving - shares[index])
      shares[index] = moving
      for (let at = 0; at < targets.length; at++) waiting[targets[at]] += moving * chances[at]
    }
  }
  return shares
}
