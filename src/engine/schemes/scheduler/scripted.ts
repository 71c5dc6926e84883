import { NO_PATH, ResendCause } from '../../../run/codes.ts'
import { FLOW_FIELDS, PATH_FIELDS, PATH_FLAGS, type SchedulerView } from '../../../run/scheduler-fields.ts'
import { NS_PER_MS } from '../../core/time.ts'
import { ChunkState } from '../../sctp/chunk-list.ts'
import type { Path } from '../../sctp/path.ts'
import type { Scheduler } from '../../sctp/roles.ts'
import type { SenderState } from '../../sctp/sender-state.ts'
import { halveWindow } from './min-rtt.ts'

export const enum Remedy {
  Halve = 0x10,
  ResendOldest = 0x20,
}
const PATH_BITS = 0x0f

/** A user's code. Its functions throw to end the run. */
export interface Script {
  readonly hasOnBlocked: boolean
  /** The index of a path that has room, or `NO_PATH` to wait. */
  pick(state: SenderState): number
  onBlocked(state: SenderState, apply: (remedy: Remedy, pathIndex: number) => void): void
}

const FLOW_NUMBERS = Object.keys(FLOW_FIELDS).length
const PATH_NUMBERS = Object.keys(PATH_FIELDS).length

export const countArguments = (paths: number): number => FLOW_NUMBERS + paths * PATH_NUMBERS

/** Writes `FLOW_FIELDS` and then each path's `PATH_FIELDS`, in their order. Null is written as NaN. */
export function writeArguments(state: SenderState, numbers: Float64Array): void {
  const { paths, outstanding, layout, nowNs, lowestUnacked: oldest } = state
  let flightBytes = 0
  for (let index = 0, at = FLOW_NUMBERS; index < paths.length; index++) {
    const path = paths[index]
    numbers[at++] = Number(path.hasRoom)
    numbers[at++] = Number(path.isBackup)
    numbers[at++] = Number(path.inRecovery)
    numbers[at++] = path.srttNs / NS_PER_MS
    numbers[at++] = path.rto.rttVarNs / NS_PER_MS
    numbers[at++] = (path.rto.samples > 0 ? path.rto.lowestSampleNs : path.srttNs) / NS_PER_MS
    numbers[at++] = path.cwndBytes
    numbers[at++] = path.ssthreshBytes
    numbers[at++] = path.flightBytes
    numbers[at++] = path.sentBytes
    numbers[at++] = path.losses
    flightBytes += path.flightBytes
  }
  numbers[0] = nowNs / NS_PER_MS
  numbers[1] = state.peerWindowBytes
  numbers[2] = flightBytes
  numbers[3] = layout.bytesThrough(outstanding.lastTsn) - layout.bytesThrough(outstanding.nextTsn - 1)
  numbers[4] = oldest?.state === ChunkState.InFlight ? oldest.path.index : NaN
  numbers[5] = oldest ? (nowNs - oldest.firstSentNs) / NS_PER_MS : 0
}

/** The arguments by name, for people to read. */
export function viewOf(state: SenderState): SchedulerView {
  const numbers = new Float64Array(countArguments(state.paths.length))
  writeArguments(state, numbers)
  let at = 0
  const read = (fields: object): object =>
    Object.fromEntries(
      Object.keys(fields).map((name) => {
        const value = numbers[at++]
        return [name, PATH_FLAGS.includes(name) ? value === 1 : Number.isNaN(value) ? null : value]
      }),
    )
  return { flow: read(FLOW_FIELDS), paths: state.paths.map(() => read(PATH_FIELDS)) } as SchedulerView
}

/** Says whether it changed anything. */
function applyRemedy(state: SenderState, answer: number): boolean {
  const path = state.paths[answer & PATH_BITS]
  const oldest = state.lowestUnacked
  if (answer & Remedy.Halve) return halveWindow(state, path, oldest?.path === path ? oldest.tsn : undefined)
  if (oldest?.state !== ChunkState.InFlight || oldest.path === path || oldest.sentOnSeveralPaths) return false
  state.outstanding.mark(oldest, ResendCause.Rescue, 0, path)
  return true
}

/**
 * All that a script has answered in one run, a byte at a time. A checkpoint cannot copy the script's own state. So
 * the script is asked each question once, and a stretch that is simulated again reads the answers from here.
 */
export class Answers {
  /** If set, it is shown each path that is picked, before the chunk leaves. */
  onPick: ((state: SenderState) => void) | null = null
  private bytes = new Int8Array(4096)
  private length = 0

  constructor(private readonly script: Script) {}

  /** A scheduler that starts at the first answer. */
  createScheduler(state: SenderState): Scheduler {
    // A sender does more when its scheduler has `onBlocked`, even an empty one.
    const Type = this.script.hasOnBlocked ? ScriptedWithRemedies : Scripted
    return new Type(state, () => this)
  }

  pickAt(position: number, state: SenderState): Path | undefined {
    if (position === this.length) this.push(this.script.pick(state))
    const index = this.bytes[position]
    if (index === NO_PATH) return undefined
    this.onPick?.(state)
    return state.paths[index]
  }

  /** The remedies of one call end with `NO_PATH`. Gives the position after that. */
  applyRemediesAt(position: number, state: SenderState): number {
    if (position < this.length) {
      while (this.bytes[position] !== NO_PATH) applyRemedy(state, this.bytes[position++])
      return position + 1
    }
    this.script.onBlocked(state, (remedy, pathIndex) => {
      if (applyRemedy(state, remedy | pathIndex)) this.push(remedy | pathIndex)
    })
    this.push(NO_PATH)
    return this.length
  }

  private push(answer: number): void {
    if (this.length === this.bytes.length) {
      const longer = new Int8Array(2 * this.length)
      longer.set(this.bytes)
      this.bytes = longer
    }
    this.bytes[this.length++] = answer
  }
}

class Scripted implements Scheduler {
  protected position = 0

  constructor(
    protected readonly state: SenderState,
    /** Behind a function, so that checkpoints share the answers and do not copy them. */
    protected readonly answers: () => Answers,
  ) {}

  pick(): Path | undefined {
    return this.answers().pickAt(this.position++, this.state)
  }
}

class ScriptedWithRemedies extends Scripted {
  onBlocked(): void {
    this.position = this.answers().applyRemediesAt(this.position, this.state)
  }
}
