import { wrap } from 'comlink'
import type { Thread } from './supervised.ts'

export function webThread<Api>(worker: Worker, onCrash: (reason: string) => void): Thread<Api> {
  worker.addEventListener('error', (event) => {
    event.preventDefault()
    onCrash(event.message || 'its script could not be loaded')
  })
  worker.addEventListener('messageerror', () => onCrash('its answer could not be read'))
  return { api: wrap<Api>(worker), stop: () => worker.terminate() }
}
