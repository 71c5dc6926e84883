import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { Supervised } from './supervised.ts'
import { watchForStuckScheduler } from './watchdog.ts'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

/** A supervised worker whose calls never end. `say` has its latest thread send a message. */
function hangingWorker() {
  const threads = []
  const worker = new Supervised((_, onStuck) => {
    const target = new EventTarget()
    watchForStuckScheduler(target, onStuck)
    threads.push({ target, stop: vi.fn() })
    return threads.at(-1)
  })
  const failures = []
  return {
    worker,
    threads,
    failures,
    call: () => worker.call(() => new Promise(() => {})).catch((error) => failures.push(error.message)),
    say: (data) => threads.at(-1).target.dispatchEvent(new MessageEvent('message', { data })),
  }
}

test('a piece of a run that does not end in 3 s ends its worker, however long the work before it took', async () => {
  const { call, say, threads, failures } = hangingWorker()
  call()
  say({ schedulerBusyAt: 0 })
  await vi.advanceTimersByTimeAsync(2900)
  say({ schedulerBusyAt: null })
  await vi.advanceTimersByTimeAsync(60_000)
  say({ schedulerBusyAt: 1.5 })
  say({ id: 'an answer to another call' })
  await vi.advanceTimersByTimeAsync(2900)
  expect(failures).toEqual([])
  await vi.advanceTimersByTimeAsync(100)
  expect(failures).toEqual([expect.stringMatching(/stopped after 3 s.*up to 1\.500 s/)])
  expect(threads[0].stop).toHaveBeenCalledOnce()
})

test('a worker that was cancelled in mid-piece does not take its successor with it', async () => {
  const { worker, call, say, threads } = hangingWorker()
  call()
  say({ schedulerBusyAt: 0 })
  worker.stop()
  call()
  await vi.advanceTimersByTimeAsync(10_000)
  expect(threads[1].stop).not.toHaveBeenCalled()
})
