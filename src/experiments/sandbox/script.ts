import type { QuickJSContext, QuickJSHandle, QuickJSRuntime } from 'quickjs-emscripten-core'
import { RandomStream } from '../../engine/core/random.ts'
import { NS_PER_SECOND } from '../../engine/core/time.ts'
import {
  countArguments,
  Remedy,
  type Script,
  viewOf,
  writeArguments,
} from '../../engine/schemes/scheduler/scripted.ts'
import type { SenderState } from '../../engine/sctp/sender-state.ts'
import { NO_PATH } from '../../run/codes.ts'
import { SchedulerFault } from '../../run/scheduler-fault.ts'
import { isTransfer } from '../../scenario/flow-kinds.ts'
import { pathNames } from '../../scenario/names.ts'
import type { Scenario, SctpFlow } from '../../scenario/types.ts'
import { BUDGETS } from './budgets.ts'
import { CAUSES, explain, lineOfLoop, namesOnlyRead } from './causes.ts'
import type { Machine } from './machine.ts'
import { Output, printable } from './output.ts'
import { FIRST_ARGUMENT, preludeFor, Slot } from './prelude.ts'

const FILE_NAME = 'scheduler'
/** QuickJS asks whether to go on after this many steps. */
const STEPS_PER_CHECK = 10_000
const MOST_CAUSE_CHARACTERS = 300
const LOG_LINES_IN_REPORT = 5

type CallName = 'pick' | 'onBlocked'

/** One flow's code, in a context of its own. */
export class SandboxedScript implements Script {
  hasOnBlocked = false
  readonly output: Output
  private readonly context: QuickJSContext
  private readonly codeLines: string[]
  private readonly labels: string[]
  private readonly numbers: Float64Array
  private readonly args: Float64Array
  /** What the prelude gives. */
  private readonly inside: QuickJSHandle
  private readonly keys: Record<CallName, QuickJSHandle>
  private readonly lines: Partial<Record<CallName, number>> = {}
  private stepsLeft = BUDGETS.mostSteps
  /** An error made where the code was stopped. The one that stops it cannot be caught, and so not be read. */
  private stoppedAt: QuickJSHandle | undefined
  /** Null while the top level of the code runs. */
  private callName: CallName | null = null
  private state: SenderState | null = null
  private applyRemedy: Parameters<Script['onBlocked']>[1] | null = null

  constructor(
    private readonly machine: Machine,
    private readonly runtime: QuickJSRuntime,
    private readonly scenario: Scenario,
    private readonly flow: SctpFlow,
    /** Makes it the script that the runtime's steps are charged to. */
    private readonly onEnter: (script: SandboxedScript) => void,
  ) {
    const context = (this.context = runtime.newContext())
    this.codeLines = (flow.options.schedulerCode ?? '').split(/\r\n?|\n/)
    this.labels = pathNames(scenario, flow)
    this.output = new Output(scenario.durationSeconds)
    const { buffer, numbers } = machine.share(context, FIRST_ARGUMENT + countArguments(flow.paths.length))
    this.numbers = numbers
    this.args = numbers.subarray(FIRST_ARGUMENT)

    const seed = Math.floor(2 ** 32 * new RandomStream(scenario.seed, `scheduler/${flow.id}`).next())
    const onlyRead = namesOnlyRead(flow.options.schedulerCode ?? '')
    const settings = context.newString(JSON.stringify({ labels: this.labels, seed, onlyRead }))
    const prelude = context
      .evalCode(preludeFor(flow.paths.length), 'prelude', { type: 'global', strict: true })
      .unwrap()
    this.inside = context
      .callFunction(prelude, context.undefined, buffer, settings, this.createHost())
      .unwrap()
    this.keys = { pick: context.newString('pick'), onBlocked: context.newString('onBlocked') }
  }

  /** Runs the top level of the code. */
  load(): void {
    const { context, inside, lines } = this
    this.onEnter(this)
    const succeed = (result: ReturnType<QuickJSContext['evalCode']>): QuickJSHandle => {
      this.check(result.error)
      return result.unwrap()
    }
    succeed(context.evalCode(this.codeLines.join('\n'), FILE_NAME, { type: 'global' }))
    lines.pick = context.getNumber(succeed(context.callMethod(inside, 'lineOfPick')))
    lines.onBlocked = context.getNumber(succeed(context.callMethod(inside, 'lineOfOnBlocked')))
    this.hasOnBlocked = lines.onBlocked > 0
    if (!lines.pick) throw this.fault(CAUSES.noPick)
  }

  pick(state: SenderState): number {
    this.call('pick', state)
    const index = this.numbers[Slot.Answer]
    if (index === NO_PATH) {
      if (!state.outstanding.hasUnacked) throw this.fault(CAUSES.waitsForNothing)
    } else if (!state.paths[index]?.hasRoom) throw this.fault(CAUSES.noRoom(this.labels[index] ?? 'a path'))
    return index
  }

  onBlocked(state: SenderState, apply: Parameters<Script['onBlocked']>[1]): void {
    this.applyRemedy = apply
    this.call('onBlocked', state)
    this.applyRemedy = null
  }

  /** Says whether the code must stop. */
  chargeSteps(): boolean {
    this.stepsLeft -= STEPS_PER_CHECK
    const mustStop = this.stepsLeft < 0 || this.machine.isOutOfMemory
    if (mustStop) this.stoppedAt ??= this.context.getProp(this.inside, 'here')
    return mustStop
  }

  /** Without a line of its own, a fault is put on the first line of the function that was called. */
  fault(cause: string, line = this.lineOfCall): SchedulerFault {
    const { callName, state, flow } = this
    const report = {
      cause,
      flowId: flow.id,
      line,
      ...(callName && state && { seconds: this.seconds, call: { name: callName, seen: viewOf(state) } }),
      logs: this.output.logs.slice(-LOG_LINES_IN_REPORT),
    }
    const isAlone = this.scenario.flows.filter(isTransfer).length === 1
    return new SchedulerFault(report, isAlone ? undefined : `the scheduler of the flow ${flow.id}`)
  }

  private get lineOfCall(): number | undefined {
    const line = this.callName ? this.lines[this.callName] : undefined
    return line && line <= this.codeLines.length ? line : undefined
  }

  private get seconds(): number {
    return (this.state?.nowNs ?? 0) / NS_PER_SECOND
  }

  private call(name: CallName, state: SenderState): void {
    const { context, numbers } = this
    this.onEnter(this)
    this.callName = name
    this.state = state
    this.stepsLeft = Math.min(BUDGETS.mostSteps, this.stepsLeft + BUDGETS.stepsPerCall)
    writeArguments(state, this.args)
    numbers[Slot.Answer] = NaN
    context.getProp(this.inside, this.keys[name]).dispose()
    this.check(Number.isNaN(numbers[Slot.Answer]) ? context.getProp(this.inside, 'thrown') : undefined)
    for (let index = 0, plotted = numbers[Slot.Plotted]; plotted !== 0; index++, plotted >>>= 1)
      if (plotted & 1) this.output.plot(index, this.seconds, numbers[Slot.FirstPlot + index])
    numbers[Slot.Plotted] = 0
  }

  /** Code can catch some errors of its budgets, so a call that returns may have passed one too. */
  private check(thrownValue: QuickJSHandle | undefined): void {
    const error = this.stoppedAt ?? thrownValue
    const passed = this.machine.isOutOfMemory ? CAUSES.memory : this.stepsLeft < 0 ? CAUSES.steps : undefined
    if (error || passed) {
      const { thrown = '', line = this.lineOfCall, column } = error ? this.describe(error) : {}
      if (passed === CAUSES.steps) throw this.fault(passed, lineOfLoop(this.codeLines, line ?? 1))
      throw this.fault(passed ?? explain(thrown, line ? this.codeLines[line - 1] : '', column), line)
    }
    if (this.runtime.hasPendingJob()) {
      const index = this.codeLines.findIndex((line) => /\bimport\s*\(|\bawait\b|\.then\b/.test(line))
      throw this.fault(CAUSES.later, index < 0 ? undefined : index + 1)
    }
  }

  /** Anything can be thrown, so reading it runs code, which may fail in its turn. */
  private describe(error: QuickJSHandle): { thrown: string; line?: number; column?: number } {
    const { context } = this
    this.stepsLeft = BUDGETS.mostSteps
    const described = context.callMethod(this.inside, 'describe', [error])
    if (described.error) return { thrown: 'The code threw something that cannot be read.' }
    const text = context.getString(described.value)
    const place = new RegExp(`${FILE_NAME}:(\\d+)(?::(\\d+))?`).exec(text.slice(text.lastIndexOf('\f')))
    const [line, column] = [Number(place?.[1]), Number(place?.[2] ?? 0)]
    return {
      thrown: printable(text.split('\f')[0], MOST_CAUSE_CHARACTERS),
      line: line >= 1 && line <= this.codeLines.length ? line : undefined,
      column,
    }
  }

  /** All that the prelude can ask of us. */
  private createHost(): QuickJSHandle {
    const { context, output } = this
    const functions: Record<string, (...args: QuickJSHandle[]) => QuickJSHandle | void> = {
      log: (text) => (output.log(this.seconds, context.getString(text)) ? context.true : context.false),
      addPlot: (name) => output.addPlot(this.seconds, context.getString(name)),
      remedy: (code, pathIndex) => {
        const [remedy, index] = [context.getNumber(code), context.getNumber(pathIndex)]
        if (!this.state?.paths[index]) return
        this.applyRemedy?.(remedy === Remedy.Halve ? Remedy.Halve : Remedy.ResendOldest, index)
        writeArguments(this.state, this.args)
      },
    }
    const host = context.newObject()
    for (const [name, answer] of Object.entries(functions))
      context.setProp(host, name, context.newFunction(name, answer))
    return host
  }
}
