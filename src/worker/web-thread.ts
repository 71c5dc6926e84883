import { wrap } from 'comlink'
import type { Spawn, Thread } from './supervised.ts'
import type { StudyService } from './study-service.ts'
import type { RunService } from './run-service.ts'

function webThread<Api>(worker: Worker, onCrash: (reason: string) => void): Thread<Api> {
  worker.addEventListener('error', (event) => {
    event.preventDefault()
    onCrash(event.message || 'its script could not be loaded')
  })
  worker.addEventListener('messageerror', () => onCrash('its answer could not be read'))
  return { api: wrap<Api>(worker), stop: () => worker.terminate() }
}

export const spawnStudyWorker: Spawn<StudyService> = (onCrash) =>
  webThread(new Worker(new URL('./study.worker.ts', import.meta.url), { type: 'module' }), onCrash)

export const spawnRunWorker: Spawn<RunService> = (onCrash) =>
  webThread(new Worker(new URL('./run.worker.ts', import.meta.url), { type: 'module' }), onCrash)
