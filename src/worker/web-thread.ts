import { wrap } from 'comlink'
import type { Spawn, Thread } from './supervised.ts'
import type { StudyService } from './study-service.ts'
import type { RunService } from './run-service.ts'
import RunWorker from './run.worker.ts?worker'
import StudyWorker from './study.worker.ts?worker'
import { watchForStuckScheduler } from './watchdog.ts'

let onMissing: (() => void) | undefined

/** Listens for any worker whose script does not arrive, as after the page's files have been replaced. */
export function whenWorkerIsMissing(listener: () => void): void {
  onMissing = listener
}

function webThread<Api>(worker: Worker, ...[onCrash, onStuck]: Parameters<Spawn<Api>>): Thread<Api> {
  watchForStuckScheduler(worker, onStuck)
  worker.addEventListener('error', (event) => {
    event.preventDefault()
    if (!event.message) onMissing?.()
    onCrash(event.message || 'its script could not be loaded')
  })
  worker.addEventListener('messageerror', () => onCrash('its answer could not be read'))
  return { api: wrap<Api>(worker), stop: () => worker.terminate() }
}

export const spawnStudyWorker: Spawn<StudyService> = (...listeners) =>
  webThread(new StudyWorker(), ...listeners)

/** Started before anyone listens to it, so one that fails meanwhile is forgotten. */
const startedAhead = new Set<Worker>()

/** Starts the worker that the first run will take. */
export function startRunWorkerAhead(): void {
  const worker = new RunWorker()
  startedAhead.add(worker)
  worker.addEventListener('error', () => startedAhead.delete(worker))
}

export const spawnRunWorker: Spawn<RunService> = (...listeners) => {
  const [worker = new RunWorker()] = startedAhead
  startedAhead.clear()
  return webThread(worker, ...listeners)
}
