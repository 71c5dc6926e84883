import { readFileSync } from 'node:fs'
import type { MemoryBudget } from '../experiments/memory-budget.ts'

const MB = 1e6
const MIB = 2 ** 20
/** V8 gives up once a heap that is 80% full keeps its collector busy. */
const HEAP_SHARE = 0.75
/** The program itself. */
const OWN_HEAP_BYTES = 16 * MB
/** Of memory outside the heap's limit. The rest is for garbage and for other programs. */
const SYSTEM_SHARE = 0.6

/** Each thread has a heap of this size. V8's own figure adds the young generation, where nothing stays. */
function heapBytes(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ')
  const chosenMib = Number([...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1])
  return chosenMib * MIB || process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit
}

/** What `ulimit -v` and `ulimit -d` have left, on Linux. */
function bytesLeftByLimits(): number {
  try {
    const [limits, status] = ['limits', 'status'].map((name) => readFileSync(`/proc/self/${name}`, 'utf8'))
    const after = (label: string, text: string): number => Number(text.split(label)[1].match(/\S+/)?.[0])
    const left = (limit: string, used: string): number =>
      (after(limit, limits) || Infinity) - 1024 * after(used, status)
    return Math.min(left('Max address space', 'VmSize:'), left('Max data size', 'VmData:'))
  } catch {
    return Infinity
  }
}

function systemBytes(): number {
  const installed = process.getBuiltinModule('node:os').totalmem()
  return Math.min(installed, process.constrainedMemory() || Infinity, bytesLeftByLimits())
}

let room: { heap: number; system: number } | undefined

/** Looked up when a run first grows large, so that no command starts later for it. */
function roomBytes(): NonNullable<typeof room> {
  return (room ??= { heap: HEAP_SHARE * heapBytes() - OWN_HEAP_BYTES, system: SYSTEM_SHARE * systemBytes() })
}

export const PROCESS_BUDGET: MemoryBudget = {
  bytesEach: (sharers) => Math.min(roomBytes().heap, roomBytes().system / sharers),
  describe: (bytes) =>
    `the ${Math.max(0, Math.round(bytes / MB))} MB that ` +
    (bytes === roomBytes().heap
      ? 'Node’s heap has room for (NODE_OPTIONS=--max-old-space-size=MEGABYTES sets its size)'
      : 'this computer and the limits on this process leave for it'),
}
