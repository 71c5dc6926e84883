// QuickJS, compiled to WebAssembly. Code that runs in it reaches only what it is handed.
import variant from '@jitl/quickjs-wasmfile-release-sync'
import {
  type CustomizeVariantOptions,
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
  type QuickJSRuntime,
  type QuickJSSyncVariant,
  type QuickJSWASMModule,
} from 'quickjs-emscripten-core'
import { BUDGETS } from './budgets.ts'

const PAGE_BYTES = 65_536
/** Above all that QuickJS holds before a scheduler is loaded. */
const LEVEL_ADDRESS = 6 * 2 ** 20
/** A call that is broken off from outside never gives its stack back. The module has room for many more than this. */
const MOST_BROKEN_CALLS = 32

/** The page as one file can fetch nothing, so it gives its workers the WebAssembly in base 64. */
function embeddedWasm(): CustomizeVariantOptions {
  const { quickJsWasm } = globalThis as { quickJsWasm?: string }
  if (!quickJsWasm) return {}
  const wasmBinary = Uint8Array.from(atob(quickJsWasm), (byte) => byte.charCodeAt(0)).buffer
  // The loader works out the file's address even when it has the bytes, and here there is none.
  return { wasmBinary, locateFile: (name) => name }
}

/** QuickJS's own limit on memory does not hold in this build. A memory that cannot grow does. */
class FixedMemory extends WebAssembly.Memory {
  isExhausted = false

  constructor() {
    const pages = BUDGETS.memoryBytes / PAGE_BYTES
    super({ initial: pages, maximum: pages })
  }

  override grow(): never {
    this.isExhausted = true
    throw new RangeError('The memory of the sandbox is full')
  }
}

/**
 * One instance of QuickJS, which serves one run at a time. A new instance would have to be awaited, so each run gets
 * this one with its memory as it was at first. Nothing of an earlier run is left to free, or to change a verdict.
 */
export class Machine {
  brokenCalls = 0
  private readonly unusedMemory: Uint8Array
  private runtime: QuickJSRuntime | undefined
  private isLevel = false

  private constructor(
    private readonly module: QuickJSWASMModule,
    private readonly memory: FixedMemory,
  ) {
    const words = new Uint32Array(memory.buffer)
    let used = words.length
    while (words[used - 1] === 0) used--
    this.unusedMemory = new Uint8Array(memory.buffer.slice(0, 4 * used + PAGE_BYTES))
  }

  static async load(): Promise<Machine> {
    const wasmMemory = new FixedMemory()
    const ours = newVariant(variant as unknown as QuickJSSyncVariant, {
      wasmMemory,
      ...embeddedWasm(),
    })
    return new Machine(await newQuickJSWASMModuleFromVariant(ours), wasmMemory)
  }

  get isOutOfMemory(): boolean {
    return this.memory.isExhausted
  }

  /** Ends the run before. */
  startRun(): QuickJSRuntime {
    if (this.brokenCalls >= MOST_BROKEN_CALLS)
      throw new Error('Many schedulers have had to be stopped. Await prepareSchedulers(scenario) again.')
    const bytes = new Uint8Array(this.memory.buffer)
    bytes.set(this.unusedMemory)
    this.memory.isExhausted = this.isLevel = false
    return (this.runtime = this.module.newRuntime({ maxStackSizeBytes: BUDGETS.stackBytes }))
  }

  isRunning(runtime: QuickJSRuntime): boolean {
    return runtime === this.runtime
  }

  /**
   * Numbers that both sides read and write in place, which is several times faster than passing them. The library
   * does not tell where it has put a buffer, so this looks for a mark in it.
   */
  share(context: QuickJSContext, length: number): { buffer: QuickJSHandle; numbers: Float64Array } {
    const mark = Math.PI
    const buffer = context.newArrayBuffer(new Float64Array(length).fill(mark).buffer)
    const all = new Float64Array(this.memory.buffer)
    for (let start = all.indexOf(mark); start >= 0; start = all.indexOf(mark, start + 1)) {
      const numbers = all.subarray(start, start + length)
      if (!numbers.every((number) => number === mark)) continue
      // The heap starts with the host's language and program name. Filling it to one level leaves every host as much.
      if (!this.isLevel) context.newArrayBuffer(new ArrayBuffer(LEVEL_ADDRESS - numbers.byteOffset))
      this.isLevel = true
      return { buffer, numbers: numbers.fill(0) }
    }
    throw new Error('The sandbox has lost its buffer')
  }
}
