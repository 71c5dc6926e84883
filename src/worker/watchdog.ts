// A scheduler's code can get stuck where QuickJS counts no steps. Its worker then says nothing more, so the page times
// each piece of a scripted run, from the worker's message before it to the one after it.
import { SchedulerFault, STUCK, WATCHDOG_SECONDS } from '../run/scheduler-fault.ts'
import { formatSeconds } from '../text/numbers.ts'

const TICKS_PER_SECOND = 4

interface BusyMessage {
  /** The simulated time, or null once the piece is done. */
  schedulerBusyAt?: number | null
}

/** For the worker. */
export function tellWatchdog(seconds: number | null): void {
  postMessage({ schedulerBusyAt: seconds } satisfies BusyMessage)
}

/** It counts ticks and not time, as a page that was busy or asleep has not read its messages. */
export function watchForStuckScheduler(
  worker: Pick<Worker, 'addEventListener'>,
  onStuck: (fault: SchedulerFault) => void,
): void {
  let timer: ReturnType<typeof setInterval> | undefined
  worker.addEventListener('message', ({ data }: MessageEvent<BusyMessage>) => {
    const seconds = data.schedulerBusyAt
    if (seconds === undefined) return
    clearInterval(timer)
    if (seconds === null) return
    let ticks = 0
    timer = setInterval(() => {
      if (++ticks < WATCHDOG_SECONDS * TICKS_PER_SECOND) return
      clearInterval(timer)
      onStuck(
        new SchedulerFault({
          cause: seconds > 0 ? `${STUCK} It ran well up to ${formatSeconds(seconds)}.` : STUCK,
        }),
      )
    }, 1000 / TICKS_PER_SECOND)
  })
}
