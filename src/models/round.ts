/** Khan's round model (Khan 2017, chapter 5), completed as docs/models.md describes. */
import { checkChoice, checkNumber, ModelError } from './checks.ts'
import { longRunThroughput, type Outcome } from './long-run.ts'
import { checkWindowedPath, roundTripSeconds, timeoutSeconds, type WindowedPath } from './path.ts'

/**
 * What a gap caused by another path does. `default` is SMT's rule in Algorithm 4: nothing, as the packet is
 * resent. SCTP-CMT ignores the gap, at a cost that is not given: it halves the window, or it holds on to the buffer.
 */
export const ROUND_READINGS = ['default', 'halving', 'holding'] as const
export type RoundReading = (typeof ROUND_READINGS)[number]

/** The chain has states in the square of the buffer, and outcomes in its cube. */
const ROUND_MAX_WINDOW_PACKETS = 100

export interface RoundInputs extends Omit<WindowedPath, 'lossModel'> {
  reading: RoundReading
  /** The share of gaps that another path causes. */
  interPathShare: number
}

interface State {
  window: number
  threshold: number
  advertised: number
  timeouts: number
  /** True while an inter-path gap keeps what arrives in the buffer. */
  held: boolean
}

const MOST_TIMEOUTS = 10

/** Packets received a second, under independent loss. `maxWindowPackets` is the buffer. Throws `ModelError`. */
export function roundThroughput(inputs: RoundInputs): number {
  checkInputs(inputs)
  const { lossProbability: loss, maxWindowPackets: buffer } = inputs
  return longRunThroughput<State>({
    start: { window: Math.min(2, buffer), threshold: buffer, advertised: buffer, timeouts: 0, held: false },
    key: (state) => keyOf(state, buffer + 1),
    meanPackets: (state) => sentIn(state) * (1 - loss),
    outcomes: (state) => outcomesOf(state, inputs),
  })
}

function checkInputs(inputs: RoundInputs): void {
  checkWindowedPath(inputs)
  checkChoice('reading', inputs.reading, ROUND_READINGS)
  checkNumber('interPathShare', inputs.interPathShare, 'from 0 to 1', (share) => share >= 0 && share <= 1)
  if (inputs.maxWindowPackets <= ROUND_MAX_WINDOW_PACKETS) return
  throw new ModelError(
    `The round model takes buffers of up to ${ROUND_MAX_WINDOW_PACKETS} packets, and this one has ` +
      `${inputs.maxWindowPackets}.`,
  )
}

function sentIn(state: State): number {
  return Math.min(state.window, state.advertised)
}

/** A threshold that has been passed has no effect, nor has room beyond the window unless it is being used up. */
function keyOf(state: State, base: number): number {
  const threshold = state.window < state.threshold ? state.threshold : 0
  const room = state.held ? state.advertised : sentIn(state)
  return (((state.timeouts * base + threshold) * base + state.window) * base + room) * 2 + Number(state.held)
}

function outcomesOf(state: State, inputs: RoundInputs): Outcome<State>[] {
  const { lossProbability: loss, maxWindowPackets: buffer, interPathShare } = inputs
  const sent = sentIn(state)
  const allMissing = loss ** sent
  const timeout = {
    chance: allMissing,
    seconds: timeoutSeconds(inputs, sent, 2 ** state.timeouts),
    next: {
      window: 1,
      threshold: halfOf(state),
      advertised: buffer,
      timeouts: sent === 0 ? 0 : Math.min(state.timeouts + 1, MOST_TIMEOUTS),
      held: false,
    },
  }
  if (sent === 0) return [timeout]

  const seconds = roundTripSeconds(inputs, sent)
  const outcomes = [timeout]
  let noneYet = 1
  for (let first = 1; first <= sent; first++) {
    const chance = noneYet * loss - (first === 1 ? allMissing : 0)
    const room = buffer - (sent - first + 1)
    outcomes.push(
      { chance: chance * (1 - interPathShare), seconds, next: halved(state, room) },
      { chance: chance * interPathShare, seconds, next: afterInterPathGap(state, room, inputs.reading) },
    )
    noneYet *= 1 - loss
  }
  outcomes.push({ chance: noneYet, seconds, next: state.held ? stillHeld(state) : grown(state, buffer) })
  return outcomes
}

function afterInterPathGap(state: State, room: number, reading: RoundReading): State {
  if (state.held) return stillHeld(state)
  if (reading === 'halving') return halved(state, room)
  const held = reading === 'holding'
  return { ...state, advertised: held ? room : Math.max(1, room), timeouts: 0, held }
}

function halfOf(state: State): number {
  return Math.max(1, Math.floor(state.window / 2))
}

function halved(state: State, room: number): State {
  const half = halfOf(state)
  return { window: half, threshold: half, advertised: Math.max(1, room), timeouts: 0, held: false }
}

function grown(state: State, buffer: number): State {
  const window = Math.min(buffer, state.window < state.threshold ? 2 * state.window : state.window + 1)
  return { ...state, window, advertised: buffer, timeouts: 0 }
}

function stillHeld(state: State): State {
  return { ...state, advertised: state.advertised - sentIn(state) }
}
