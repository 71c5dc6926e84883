import { type MessagePort, Worker } from 'node:worker_threads'
import { type Endpoint, wrap } from 'comlink'
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js'
import type { MarkingService } from '../worker/marking-pool.ts'
import type { JobService } from '../worker/job-pool.ts'
import type { Spawn } from '../worker/supervised.ts'

type Services = MarkingService & JobService

/** The adapter is CommonJS, and its types describe neither that nor Node's own ports. */
export const asEndpoint = nodeEndpoint as unknown as (port: MessagePort | Worker) => Endpoint

export const spawnSweepThread: Spawn<Services> = (onCrash) => {
  const worker = new Worker(new URL('./job-thread.js', import.meta.url))
  worker.on('error', (error) => onCrash(error.message))
  return { api: wrap<Services>(asEndpoint(worker)), stop: () => void worker.terminate() }
}
